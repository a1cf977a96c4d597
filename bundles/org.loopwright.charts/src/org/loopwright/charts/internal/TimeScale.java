package org.loopwright.charts.internal;

import java.math.BigDecimal;
import org.loopwright.base.Numbers;

/** The time axis from 0 to {@code endSeconds}, in the largest unit of which it holds a few. */
public record TimeScale(double endSeconds, String unit, double unitSeconds) {
    private static final int[] ON_THE_CLOCK = {1, 2, 5, 10, 15, 30, 60};
    private static final int[] IN_THE_DAY = {1, 2, 3, 6, 12, 24};

    public static TimeScale until(double endSeconds) {
        if (endSeconds > 3 * 86_400) {
            return new TimeScale(endSeconds, "d", 86_400);
        }
        if (endSeconds > 3 * 3600) {
            return new TimeScale(endSeconds, "h", 3600);
        }
        return endSeconds > 3 * 60 ? new TimeScale(endSeconds, "min", 60) : new TimeScale(endSeconds, "s", 1);
    }

    /** In this scale's unit. */
    double end() {
        return endSeconds / unitSeconds;
    }

    /** In this scale's unit. */
    public Step step(int mostIntervals) {
        double least = end() / Math.max(2, mostIntervals);
        if (least > 1 && !unit.equals("d")) {
            for (int size : unit.equals("h") ? IN_THE_DAY : ON_THE_CLOCK) {
                if (size >= least) {
                    return new Step(BigDecimal.valueOf(size));
                }
            }
        }
        return Step.atLeast(least);
    }

    public String label(double value, Step step) {
        return value == 0 ? "0" : Numbers.brief(step.nearest(value).doubleValue()) + " " + unit;
    }
}
