package org.loopwright.base;

/** The values allowed for something, ends included. An end may be infinite. */
public record Range(double min, double max) {
    public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    public double clamp(double value) {
        return Math.max(min, Math.min(max, value));
    }

    /** "0 to 100 %", "at least 2 s", or empty for all values. */
    public String describe(Unit unit) {
        if (Double.isInfinite(min)) {
            return Double.isInfinite(max) ? "" : "at most " + unit.format(max);
        }
        return Double.isInfinite(max) ? "at least " + unit.format(min) : Numbers.brief(min) + " to " + unit.format(max);
    }

    /** A sentence for a value outside. */
    public String remedy(Unit unit) {
        return "Give " + describe(unit) + ".";
    }
}
