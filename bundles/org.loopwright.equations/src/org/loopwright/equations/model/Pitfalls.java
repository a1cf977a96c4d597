package org.loopwright.equations.model;

import java.util.Optional;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;
import org.loopwright.equations.syntax.Expression;

/** Uses of degC, rpm and % whose dimensions agree, but whose value in SI units is seldom what the author meant. */
final class Pitfalls {
    private static final Set<String> ROUNDING = Set.of("floor", "ceil", "integer");

    private Pitfalls() {}

    static void ofSum(Term a, Term b, UnitCheck check) {
        Term other = isShifted(a) ? b : a;
        if (isShifted(a) != isShifted(b) && other.node().isConstant()) {
            Unit shifted = (isShifted(a) ? a : b).unit();
            if (Math.abs(other.node().value() * other.unit().scale() - shifted.offset()) < 0.2) {
                check.doubt("A value in " + shifted + " is converted to K by itself, and this shifts it by "
                        + other.unit().format(other.node().value()) + " once more. Leave the shift out.");
            }
        }
    }

    static void ofProduct(Term factor, Term other, UnitCheck check) {
        if (isShifted(factor) && factor.node().isConstant() && !other.isBare()) {
            check.doubt(absolute(factor, "product"));
        }
    }

    static void ofQuotient(Term above, Term below, UnitCheck check) {
        if (above.temperatures() == 0
                && above.kind() != Term.Kind.ZERO
                && isShifted(below)
                && below.node().isConstant()) {
            check.doubt(absolute(below, "quotient"));
        } else if (isShifted(above) && above.node().isConstant() && !below.isBare() && !isShifted(below)) {
            check.doubt(absolute(above, "quotient"));
        }
    }

    /** A bare weight may multiply it, as in a mean of two temperatures. */
    static void ofWrittenFactor(Expression factor, boolean divides, Value other) {
        if (factor instanceof Expression.Literal literal
                && Unit.parse(literal.unit()).offset() != 0
                && (divides || !other.items().stream().allMatch(Term::isBare))) {
            Unit unit = Unit.parse(literal.unit());
            throw new InputException(
                    literal.location(),
                    unit.format(literal.value()) + " is a temperature, and would enter here as "
                            + inKelvin(literal.value(), unit) + ". Write a difference as "
                            + Numbers.brief(literal.value()) + "'" + unit.unshifted() + "'. " + recipe(unit));
        }
    }

    static void ofComparison(Term a, Term b, UnitCheck check) {
        if (a.kind() == Term.Kind.ZERO && isShifted(b) || b.kind() == Term.Kind.ZERO && isShifted(a)) {
            check.complain("Beside a temperature a bare 0 has two meanings. Write 0'degC' or 0'K'.");
        }
    }

    static void ofConversion(Term term, Unit target, UnitCheck check) {
        if (term.kind() == Term.Kind.NUMBER && !term.isBare() && term.unit().losesTurns(target)) {
            check.doubt("Between " + term.unit() + " and " + target + " a turn counts as 2 pi radians. Divide by 1'rev'"
                    + " to count turns, or by 1'rad' if radians are meant.");
        }
    }

    static void ofArgument(String function, Term argument, UnitCheck check) {
        String unit = argument.unit().toString();
        if (ROUNDING.contains(function) && unit.matches("%|percent|pp[mb]")) {
            check.doubt(function + " takes a value in " + unit + " as a fraction of 1. To round to whole " + unit
                    + ", write " + function + "(x / 1'" + unit + "') * 1'" + unit + "'.");
        }
    }

    /** A setting in degC for a name in K is doubtful if the model's own value is nearer to it as a difference. */
    static Optional<String> ofSetting(Modifiers.Modifier setting, Expression declared, Unit unit) {
        if (unit.offset() != 0
                || !(declared instanceof Expression.Literal usual)
                || !usual.unit().isEmpty()) {
            return Optional.empty();
        }
        try {
            Quantity given = Quantity.parse(setting.text().replace('\'', ' '));
            double step = given.in(unit.difference());
            return Math.abs(step - usual.value()) < Math.abs(given.in(unit) - usual.value())
                    ? Optional.of(setting.name() + " becomes " + unit.format(given.in(unit)) + ", where the model has "
                            + unit.format(usual.value()) + ". If it is a difference, write " + unit.format(step) + ".")
                    : Optional.empty();
        } catch (InputException notAQuantity) {
            return Optional.empty();
        }
    }

    static String remedyForBare(Unit other) {
        return "A bare number has no unit: use a parameter with a unit, or write it as 1'" + other + "'."
                + (other.offset() == 0 ? "" : " " + recipe(other));
    }

    private static String recipe(Unit unit) {
        return "For the plain number of " + unit + ", write (T - 0'" + unit + "') / 1'" + unit.unshifted() + "'.";
    }

    private static String absolute(Term temperature, String place) {
        double value = temperature.node().value();
        return "The temperature " + temperature.unit().format(value) + " enters this " + place + " as "
                + inKelvin(value, temperature.unit()) + ". Declare it in K, whether it is a difference or meant so.";
    }

    private static String inKelvin(double value, Unit unit) {
        return unit.unshifted().format(unit.convert(value, unit.unshifted()));
    }

    private static boolean isShifted(Term term) {
        return term.unit().offset() != 0;
    }
}
