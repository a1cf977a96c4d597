package org.loopwright.charts.internal;

import java.math.BigDecimal;

/** The distance between ticks, in decimal so that labels show no rounding error. */
public record Step(BigDecimal exact) {
    /** The next of 1, 2 and 5 times a power of ten. */
    static Step atLeast(double least) {
        int exponent = (int) Math.floor(Math.log10(least));
        for (int digit : new int[] {1, 2, 5}) {
            Step step = new Step(BigDecimal.valueOf(digit, -exponent));
            if (step.size() >= least) {
                return step;
            }
        }
        return new Step(BigDecimal.valueOf(1, -exponent - 1));
    }

    public double size() {
        return exact.doubleValue();
    }

    BigDecimal nearest(double value) {
        return exact.multiply(BigDecimal.valueOf(Math.round(value / size())));
    }
}
