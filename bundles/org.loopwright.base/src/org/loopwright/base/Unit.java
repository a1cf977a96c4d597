package org.loopwright.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.Nullable;

/** A unit of measurement: the value in SI units is {@code value * scale() + offset()}. */
public final class Unit {
    /** Metre, kilogram, second, ampere, kelvin, mole and candela, in this order. */
    static final int DIMENSIONS = 7;

    /** Of a name that declares no unit. It converts as {@link #ONE} does. */
    public static final Unit ABSENT = new Unit("", Map.of(), new double[DIMENSIONS], 1, 0);

    public static final Unit ONE = new Unit("1", Map.of(), new double[DIMENSIONS], 1, 0);
    public static final Unit SECOND = symbol("s", new double[] {0, 0, 1, 0, 0, 0, 0}, 1, 0);

    /** Powers such as 1/3 do not add up exactly. */
    private static final double POWER_TOLERANCE = 1e-6;

    private static final int MOST_PARSED = 1000;
    private static final Map<String, Unit> PARSED = new ConcurrentHashMap<>();

    private final @Nullable String text;
    private final Map<String, Double> symbols;
    private final double[] powers;
    private final double scale;
    private final double offset;
    private final boolean ofDifferences;

    private Unit(@Nullable String text, Map<String, Double> symbols, double[] powers, double scale, double offset) {
        this(text, symbols, powers, scale, offset, false);
    }

    private Unit(
            @Nullable String text,
            Map<String, Double> symbols,
            double[] powers,
            double scale,
            double offset,
            boolean ofDifferences) {
        this.ofDifferences = ofDifferences;
        this.text = text;
        this.symbols = symbols;
        this.powers = powers;
        this.scale = scale;
        this.offset = offset;
    }

    static Unit symbol(String symbol, double[] powers, double scale, double offset) {
        return new Unit(symbol, Map.of(symbol, 1.0), powers, scale, offset);
    }

    /**
     * Reads {@code mL/min}, {@code W/(m2.K)}, {@code m^0.5/s}. Empty text is {@link #ABSENT}.
     *
     * @throws InputException if a symbol is unknown or the text is malformed
     */
    public static Unit parse(String text) {
        Unit unit = text.isBlank() ? ABSENT : PARSED.get(text);
        if (unit == null) {
            unit = UnitParser.parse(text.strip(), UnitTable::find);
            if (PARSED.size() < MOST_PARSED) {
                PARSED.put(text, unit);
            }
        }
        return unit;
    }

    Unit written(String as) {
        return new Unit(as, symbols, powers, scale, offset);
    }

    /** A new symbol for {@code factor} of this unit. */
    Unit define(String symbol, double factor, double zero) {
        return symbol(symbol, powers, Numbers.tidy(scale * factor), zero);
    }

    public double scale() {
        return scale;
    }

    /** Zero but for temperature scales such as degC. Products and powers have none. */
    public double offset() {
        return offset;
    }

    public boolean isAbsent() {
        return this == ABSENT;
    }

    public boolean isDimensionless() {
        return converts(ONE);
    }

    /** Whether both measure the same kind of thing. */
    public boolean converts(Unit other) {
        for (int i = 0; i < DIMENSIONS; i++) {
            if (Math.abs(powers[i] - other.powers[i]) > POWER_TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    /** What a difference in this unit is multiplied by to be in {@code target}. */
    public double factorTo(Unit target) {
        return scale == target.scale ? 1 : Numbers.tidy(scale / target.scale);
    }

    /** What is added after {@link #factorTo} to a value, as opposed to a difference. */
    public double shiftTo(Unit target) {
        return offset == target.offset || target.ofDifferences
                ? 0
                : Numbers.tidy((offset - target.offset) / target.scale);
    }

    public double convert(double value, Unit target) {
        return value * factorTo(target) + shiftTo(target);
    }

    /** The same steps on a scale that starts at zero: K for degC. */
    public Unit unshifted() {
        return offset == 0 ? this : symbol(scale == 1 ? "K" : "degR", powers, scale, 0);
    }

    /** The unit of a difference between two values: K for degC, and such that 2 degC converts to 2 K. */
    public Unit difference() {
        Unit plain = unshifted();
        return isDimensionless() ? this : new Unit(plain.text, plain.symbols, powers, scale, 0, true);
    }

    /** Whether converting would take turns for radians, as from rpm to Hz, where a user expects to count them. */
    public boolean losesTurns(Unit target) {
        String[] angles = {"rev", "rpm", "rad", "deg", "°"};
        return (power("rev", "rpm") != 0 || target.power("rev", "rpm") != 0) && power(angles) != target.power(angles);
    }

    private double power(String... ofSymbols) {
        double sum = 0;
        for (String symbol : ofSymbols) {
            sum += symbols.getOrDefault(symbol, 0.0);
        }
        return sum;
    }

    public Unit times(Unit other) {
        return combine(other, 1);
    }

    public Unit per(Unit other) {
        return combine(other, -1);
    }

    public Unit pow(double exponent) {
        return ONE.combine(this, exponent);
    }

    private Unit combine(Unit other, double exponent) {
        if (other.symbols.isEmpty() && !isAbsent()) {
            return unshifted();
        }
        double[] sum = new double[DIMENSIONS];
        Arrays.setAll(sum, i -> powers[i] + exponent * other.powers[i]);
        Map<String, Double> merged = new LinkedHashMap<>(unshifted().symbols);
        other.unshifted().symbols.forEach((symbol, power) -> merged.merge(symbol, exponent * power, Double::sum));
        merged.values().removeIf(power -> Math.abs(power) < POWER_TOLERANCE);
        double factor = exponent == -1 ? scale / other.scale : scale * StrictMath.pow(other.scale, exponent);
        return new Unit(null, merged, sum, merged.isEmpty() ? 1 : factor, 0);
    }

    /** Equal units have the same kind, scale and offset, however they are written. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Unit unit
                && isAbsent() == unit.isAbsent()
                && converts(unit)
                && factorTo(unit) == 1
                && offset == unit.offset;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(offset) + 31 * (int) Math.round(powers[0] * 6 + powers[2] * 60);
    }

    /** As the user wrote it, or as it follows from what they wrote. */
    @Override
    public String toString() {
        String written = text;
        if (written != null) {
            return written;
        }
        List<String> above = factors(1);
        List<String> below = factors(-1);
        String top = above.isEmpty() ? "1" : String.join(".", above);
        String bottom = String.join(".", below);
        return below.isEmpty() ? top : top + "/" + (below.size() > 1 ? "(" + bottom + ")" : bottom);
    }

    /** A value with this unit, for messages. */
    public String format(double value) {
        String unit = toString();
        return Numbers.brief(value) + (unit.isEmpty() || unit.equals("1") ? "" : " " + unit);
    }

    private List<String> factors(int sign) {
        List<String> factors = new ArrayList<>();
        symbols.forEach((symbol, signed) -> {
            double power = signed * sign;
            if (power > 0) {
                String shown = Numbers.format(power, 8);
                factors.add(symbol + (shown.equals("1") ? "" : shown.contains(".") ? "^" + shown : shown));
            }
        });
        return factors;
    }
}
