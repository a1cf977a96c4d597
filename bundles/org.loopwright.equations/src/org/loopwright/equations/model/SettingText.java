package org.loopwright.equations.model;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.syntax.Expression;
import org.loopwright.equations.syntax.ExpressionParser;

/** The text of a setting: a number with or without a unit, or an expression that may name other blocks. */
final class SettingText {
    private static final Pattern STARTS_AS_NUMBER = Pattern.compile("\\s*" + Numbers.PATTERN + ".*");

    private SettingText() {}

    static Value evaluate(Elaboration elaboration, Scope own, Modifiers.Modifier setting, Unit unit) {
        return evaluate(elaboration, own, setting, new Type("Real", unit, Map.of()));
    }

    /** A problem in the text itself is led by the setting's name, since a form has no line numbers. */
    static Value evaluate(Elaboration elaboration, Scope own, Modifiers.Modifier setting, Type type) {
        try {
            return read(elaboration, own, setting, type);
        } catch (InputException e) {
            throw new InputException(e.problems().stream()
                    .map(problem -> problem.location().equals(setting.location())
                                    && problem.block().isEmpty()
                                    && !setting.name().isEmpty()
                                    && !problem.message().startsWith(setting.name())
                            ? Problem.error(problem.location(), setting.name() + ": " + problem.message())
                            : problem)
                    .toList());
        }
    }

    private static Value read(Elaboration elaboration, Scope own, Modifiers.Modifier setting, Type type) {
        Graph graph = elaboration.graph();
        Neighbours neighbours = elaboration.context().neighbours();
        Scope scope = new Scope.Layered(
                own,
                name -> own.value(name).or(() -> neighbours.find(name).map(found -> Value.of(found, graph))),
                neighbours::near);
        String text = setting.text();
        Optional<Expression> expression = Optional.empty();
        try {
            expression = Optional.of(ExpressionParser.parse(text, setting.location()));
            return new Translator(elaboration).bound(expression.get(), scope, type.unit(), type.isTruth());
        } catch (InputException asExpression) {
            // "2 L/h" is no expression, and "3/h" is one only if there is a parameter h.
            if (type.isTruth()
                    || !STARTS_AS_NUMBER.matcher(text).matches()
                    || expression.isPresent() && !isQuantity(text)) {
                throw asExpression;
            }
            double value = InputException.at(
                    setting.location(), () -> Quantity.parse(text).in(type.unit()));
            return Value.of(type.term(graph.constant(value)));
        }
    }

    private static boolean isQuantity(String text) {
        try {
            Quantity.parse(text);
            return true;
        } catch (InputException e) {
            return false;
        }
    }
}
