package org.loopwright.equations.model;

import java.util.List;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Definition;
import org.loopwright.equations.syntax.Modification;

/** Writes out {@code extends}: the base's contents come first, with the values and attributes that the heir gives them. */
record Inheritance(ModelFile file) {
    private static final int MAX_DEPTH = 20;

    Definition expand(Definition model) {
        return expand(model, 0);
    }

    private Definition expand(Definition model, int depth) {
        Definition whole = Definition.empty(model.location(), model.kind(), model.name(), model.description());
        for (Modification clause : model.bases()) {
            if (depth == MAX_DEPTH) {
                throw new InputException(
                        clause.location(),
                        "This 'extends' goes round in a circle, or over " + MAX_DEPTH + " models. Break it.");
            }
            Definition base = expand(file.base(clause), depth + 1);
            List<String> names =
                    base.declarations().stream().map(Declaration::name).toList();
            for (Modification change : clause.nested()) {
                if (!names.contains(change.name())) {
                    throw new InputException(
                            change.location(),
                            base.name() + " has no " + change.name() + ". " + Names.suggest(change.name(), names));
                }
            }
            base.declarations()
                    .replaceAll(declaration -> Modification.find(clause.nested(), declaration.name())
                            .map(change -> modified(declaration, change))
                            .orElse(declaration));
            // What stands beside the base in its own file must stay visible to it.
            file.imported(clause.name())
                    .ifPresent(root -> whole.imports().add(new Definition.Import(clause.location(), clause.name())));
            append(whole, base);
        }
        append(whole, model);
        whole.annotations().addAll(model.annotations());
        return whole;
    }

    private static void append(Definition to, Definition from) {
        to.imports().addAll(from.imports());
        to.definitions().addAll(from.definitions());
        to.declarations().addAll(from.declarations());
        to.body().addAll(from.body());
        to.initial().addAll(from.initial());
    }

    /** An input that is given a value is no input any more. */
    private static Declaration modified(Declaration declaration, Modification change) {
        Modification old = declaration.modification();
        List<Modification> attributes = Stream.concat(
                        old.nested().stream()
                                .filter(attribute -> Modification.find(change.nested(), attribute.name())
                                        .isEmpty()),
                        change.nested().stream())
                .toList();
        Modification valued = change.value().isPresent() ? change : old;
        boolean bound = change.value().isPresent() && declaration.prefix() == Declaration.Prefix.INPUT;
        return new Declaration(
                bound ? Declaration.Prefix.NONE : declaration.prefix(),
                declaration.type(),
                declaration.sizes(),
                new Modification(valued.location(), old.name(), attributes, valued.value(), valued.written()),
                declaration.description(),
                declaration.annotations(),
                declaration.hidden());
    }
}
