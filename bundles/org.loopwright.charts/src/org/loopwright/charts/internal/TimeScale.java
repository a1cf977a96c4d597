package org.loopwright.charts.internal;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Optional;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Charts;

/** A time axis, in the largest unit of which it holds a few. */
public record TimeScale(
        double startSeconds, double endSeconds, String unit, double unitSeconds, Optional<ZoneId> clock) {
    private static final int[] ON_THE_CLOCK = {1, 2, 5, 10, 15, 30, 60};
    private static final int[] IN_THE_DAY = {1, 2, 3, 6, 12, 24};

    public TimeScale(double startSeconds, double endSeconds, String unit, double unitSeconds) {
        this(startSeconds, endSeconds, unit, unitSeconds, Optional.empty());
    }

    /** With the labels of a clock, if there is one. */
    public TimeScale on(Optional<ZoneId> zone) {
        return new TimeScale(startSeconds, endSeconds, unit, unitSeconds, zone);
    }

    /** Ticks are counted from a midnight of the clock. */
    private double offset() {
        return clock.map(zone -> ClockScale.offset(endSeconds, zone)).orElse(0);
    }

    public static TimeScale of(double start, double end) {
        double span = end - start;
        if (span > 3 * 86_400) {
            return new TimeScale(start, end, "d", 86_400);
        }
        if (span > 3 * 3600) {
            return new TimeScale(start, end, "h", 3600);
        }
        return span > 3 * 60 ? new TimeScale(start, end, "min", 60) : new TimeScale(start, end, "s", 1);
    }

    /** From 0 at the start to 1 at the end. */
    double share(double seconds) {
        return (seconds - startSeconds) / (endSeconds - startSeconds);
    }

    /** Whether it lies so far from 0 that its own unit would read badly, as in 144005 min. */
    boolean isLate() {
        return unitSeconds < of(0, endSeconds).unitSeconds;
    }

    /** In this scale's unit. */
    double start() {
        return (startSeconds + offset()) / unitSeconds;
    }

    /** In this scale's unit. */
    double end() {
        return (endSeconds + offset()) / unitSeconds;
    }

    /** In this scale's unit. */
    public Step step(int mostIntervals) {
        double least = (end() - start()) / Math.max(2, mostIntervals);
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
        if (clock.isPresent()) {
            return ClockScale.label(
                    step.nearest(value).doubleValue() * unitSeconds - offset(),
                    step.size() * unitSeconds,
                    value - step.size() < start(),
                    clock.get());
        }
        if (isLate()) {
            return Charts.time(step.nearest(value).doubleValue() * unitSeconds);
        }
        return value == 0 ? "0" : Numbers.brief(step.nearest(value).doubleValue()) + " " + unit;
    }
}
