package org.loopwright.api;

/** A piecewise constant value over loop time in seconds. At a change it already has the new value. */
public interface Profile {
    double at(double time);

    /** The first change after {@code time}, or infinity. */
    double nextChange(double time);

    default double mean(double from, double to) {
        double next = nextChange(from);
        if (next >= to) {
            return at(from);
        }
        double area = at(from) * (next - from);
        while (next < to) {
            double end = Math.min(nextChange(next), to);
            area += at(next) * (end - next);
            next = end;
        }
        return area / (to - from);
    }

    static Profile constant(double value) {
        return steps(new double[] {0}, new double[] {value});
    }

    /** {@code values[k]} holds from {@code starts[k]}, which must rise. The first and last hold beyond the ends. */
    static Profile steps(double[] starts, double[] values) {
        return new StepProfile(starts.clone(), values.clone());
    }
}
