package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.syntax.Modification;

/** Reads {@code annotation(elements(C = 1, O = 2), boundary = "in")}. */
final class Amounts {
    private Amounts() {}

    static List<FlatModel.Amount> of(Declared declared, Instance model) {
        List<Modification> annotations = declared.declaration().annotations();
        List<Modification> elements = Modification.find(annotations, "elements")
                .map(Modification::nested)
                .orElse(List.of());
        Optional<Modification> boundary = Modification.find(annotations, "boundary");
        if (boundary.isPresent()
                && (elements.isEmpty()
                        || !List.of("in", "out").contains(boundary.get().text()))) {
            throw new InputException(
                    boundary.get().location(),
                    "A boundary needs a direction and elements. Write annotation(elements(C = 1), boundary = \"in\").");
        }
        Elaboration elaboration = model.elaboration();
        double sign = boundary.isPresent() && boundary.get().text().equals("out") ? -1 : 1;
        List<FlatModel.Amount> amounts = new ArrayList<>();
        for (Modification element : elements) {
            Translator translator = new Translator(elaboration);
            Arithmetic arithmetic = translator.arithmetic();
            Value content = translator.value(new Type.Attribute(element, model).value(), model);
            Term total = InputException.at(
                    element.location(),
                    () -> arithmetic.sum(declared.value()
                            .zip(content.spread(declared.shape()), arithmetic::multiply)
                            .items()));
            translator.finish(element.location());
            if (total.kind() != Term.Kind.ZERO) {
                // In a model without units a rate is per second.
                Unit unit = boundary.isPresent() && declared.type().unit().isAbsent()
                        ? total.unit().per(Unit.SECOND)
                        : total.unit();
                Node node = elaboration.graph().multiply(sign, total.node());
                amounts.add(new FlatModel.Amount(
                        elaboration.context().block(),
                        element.name(),
                        boundary.isPresent(),
                        node,
                        unit,
                        element.location()));
            }
        }
        return amounts;
    }
}
