package org.loopwright.numerics.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finite values at rising times, in seconds. As an input, each value holds until the next. The arrays are not copied. */
public record Samples(double[] seconds, double[] values) {
    /** Without the values that are not finite. */
    public static Samples of(double[] seconds, double[] values) {
        return new Samples(seconds, values).keep(i -> Double.isFinite(values[i]));
    }

    public int size() {
        return seconds.length;
    }

    /** The first value, and each that differs from the one before. */
    public Samples changes() {
        return keep(i -> i == 0 || values[i] != values[i - 1]);
    }

    /** The median time between samples; 0 if there is only one. */
    public double usualStep() {
        double[] steps = IntStream.range(1, size())
                .mapToDouble(i -> seconds[i] - seconds[i - 1])
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    /** The standard deviation. */
    public double spread() {
        double[] centred = centred();
        return Math.sqrt(Basis.dot(centred, centred) / size());
    }

    /** With another series at the same times. */
    public double correlation(Samples other) {
        return Basis.dot(centred(), other.centred()) / size() / spread() / other.spread();
    }

    double mean() {
        return Arrays.stream(values).average().orElse(0);
    }

    double[] centred() {
        double mean = mean();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    double end() {
        return seconds[size() - 1];
    }

    public Samples keep(IntPredicate wanted) {
        int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
        return new Samples(
                Arrays.stream(kept).mapToDouble(i -> seconds[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
    }
}
