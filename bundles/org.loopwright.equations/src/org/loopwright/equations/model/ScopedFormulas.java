package org.loopwright.equations.model;

import java.util.function.UnaryOperator;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.syntax.ExpressionParser;

/** @param resolve replaces the names' symbols by their equations */
record ScopedFormulas(Elaboration elaboration, Scope scope, UnaryOperator<Node> resolve) implements Formulas {
    @Override
    public Formula formula(String text, Location location) {
        return InputException.at(location, () -> {
            Translator translator = new Translator(elaboration);
            Term term = translator
                    .value(ExpressionParser.parse(text, location), scope)
                    .single();
            Node node = translator.arithmetic().in(term, term.unit(), "");
            translator.finish(location);
            return new Formula(
                    resolve.apply(node), term.temperatures() == 0 ? term.unit().difference() : term.unit());
        });
    }

    @Override
    public Node formula(String text, Location location, Unit unit) {
        Modifiers.Modifier setting = new Modifiers.Modifier("", text, location);
        return InputException.at(
                location,
                () -> resolve.apply(SettingText.evaluate(elaboration, scope, setting, unit)
                        .single()
                        .node()));
    }

    @Override
    public Node nominal(Node formula) {
        return elaboration.nominal(formula);
    }
}
