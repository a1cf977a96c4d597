package org.loopwright.study.internal;

import java.math.BigDecimal;
import java.time.Duration;
import org.loopwright.base.Durations;

/** A fault that begins at an uncertain time. Its value is that time, in seconds. */
public record Outage(Law start, Duration length) implements Law {
    /** A schedule that is 1 for a while. */
    static String schedule(Duration from, Duration length) {
        return (from.isZero() ? "1" : "0, " + exactly(from) + ": 1") + ", " + exactly(from.plus(length)) + ": 0";
    }

    /** In the unit that reads best, unless that would round it. */
    public static String exactly(Duration time) {
        String brief = Durations.format(time);
        return Durations.parse(brief).equals(time)
                ? brief
                : BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString() + " s";
    }

    @Override
    public String quantile(double share) {
        return start.quantile(share);
    }

    @Override
    public String across(double share) {
        return start.across(share);
    }

    @Override
    public String unit() {
        return "s";
    }

    @Override
    public String setting(String value) {
        return schedule(Durations.parse(value), length);
    }
}
