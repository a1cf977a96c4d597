package org.loopwright.base;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as a user types it: {@code 20}, {@code 2 L/h}, {@code 6min}.
 *
 * @param unit empty when the text carries none
 * @hidden
 */
public record Quantity(double value, Optional<Unit> unit) {
    private static final Pattern FORM =
            Pattern.compile("((?>" + Numbers.PATTERN + "))\\s*((?:[\\p{L}%°(]|1?\\s*/\\s*[\\p{L}(]|1$).*)?");

    /** @throws InputException if the text is no finite number, or its unit is unknown */
    public static Quantity parse(String text) {
        Matcher form =
                FORM.matcher(text.replace('\u00a0', ' ').replace('\u2212', '-').strip());
        if (!form.matches()) {
            throw new InputException(Names.quote(text) + " is not a number. Write it with a decimal point and,"
                    + " if you like, a unit: 2.5 or 2.5 L/h.");
        }
        double value = Double.parseDouble(form.group(1));
        if (!Double.isFinite(value)) {
            throw new InputException(Names.quote(text) + " is too large. Keep numbers below 1e308.");
        }
        String unit = form.group(2);
        return new Quantity(value, unit == null ? Optional.empty() : Optional.of(Unit.parse(unit)));
    }

    /**
     * The value in {@code target}. A bare number is taken to be in that unit already.
     *
     * @throws InputException if the units measure different things
     */
    public double in(Unit target) {
        if (unit.isEmpty()) {
            return value;
        }
        Unit given = unit.get();
        String shown = Numbers.brief(value) + " " + given;
        if (target.isAbsent() && !given.isDimensionless()) {
            throw new InputException(shown + " has a unit, but the name has none. Give the bare number.");
        }
        if (!given.converts(target) || given.losesTurns(target)) {
            throw new InputException(shown + " cannot be converted to " + target + ". Give the value in " + target
                    + " or in another unit of the same kind.");
        }
        return Numbers.tidy(given.convert(value, target));
    }
}
