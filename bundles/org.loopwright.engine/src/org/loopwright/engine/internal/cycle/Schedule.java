package org.loopwright.engine.internal.cycle;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.api.Profile;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;

/** Piecewise constant values: {@code 20.8, 3d: 30, 12d: 17.5}, or {@code 18, 12h: 10, repeat 24h}. */
public final class Schedule implements Profile {
    private static final String FORM = "Write a schedule as 20.8, 3d: 30, 12d: 17.5, with decimal points.";

    private final long[] starts;
    private final double[] values;

    /** 0 if it does not repeat. */
    private final long period;

    private Schedule(long[] starts, double[] values, long period) {
        this.starts = starts;
        this.values = values;
        this.period = period;
    }

    /** Each value is in {@code unit} unless it carries its own. */
    public static Schedule parse(String text, Unit unit) {
        String[] entries = text.split("[,;]", -1);
        String last = entries[entries.length - 1].strip();
        boolean repeats = entries.length > 1 && last.startsWith("repeat");
        long period = repeats
                ? Durations.parsePositive(last.substring("repeat".length())).toNanos()
                : 0;
        long[] starts = new long[entries.length - (repeats ? 1 : 0)];
        double[] values = new double[starts.length];
        for (int i = 0; i < starts.length; i++) {
            int colon = entries[i].indexOf(':');
            if (colon < 0 && i > 0) {
                throw new InputException(
                        Names.quote(entries[i].strip()) + " has no time in " + Names.quote(text) + ". " + FORM);
            }
            starts[i] = colon < 0
                    ? 0
                    : Durations.parse(entries[i].substring(0, colon).strip()).toNanos();
            if (i == 0 ? starts[i] != 0 : starts[i] <= starts[i - 1]) {
                throw new InputException("The times in " + Names.quote(text) + " must start at 0 and rise. " + FORM);
            }
            values[i] = value(entries[i].substring(colon + 1).strip(), unit);
        }
        if (repeats && period <= starts[starts.length - 1]) {
            throw new InputException(
                    Names.quote(text) + " repeats before its last change. Give a longer time after 'repeat'.");
        }
        return new Schedule(starts, values, period);
    }

    /** Holds each value from its time on. The times rise from 0. */
    public static Schedule of(double[] seconds, double[] values) {
        int[] changes = IntStream.range(0, values.length)
                .filter(i -> i == 0 || values[i] != values[i - 1])
                .toArray();
        if (seconds[seconds.length - 1] > Durations.LONGEST.toSeconds()) {
            throw new InputException("The data span more than 100 years. Check the unit of their times.");
        }
        return new Schedule(
                Arrays.stream(changes)
                        .mapToLong(i -> Math.round(seconds[i] * 1e9))
                        .toArray(),
                Arrays.stream(changes).mapToDouble(i -> values[i]).toArray(),
                0);
    }

    private static double value(String text, Unit unit) {
        return switch (text) {
            case "true" -> 1;
            case "false" -> 0;
            default -> Quantity.parse(text).in(unit);
        };
    }

    public DoubleStream values() {
        return Arrays.stream(values);
    }

    /** About how often it changes within the span. */
    double changes(long nanos) {
        return period == 0 ? starts.length : (double) nanos / period * starts.length;
    }

    public double valueAt(long nanos) {
        return values[index(nanos)];
    }

    /** {@link Long#MAX_VALUE} if there is none. */
    long changeAfter(long nanos) {
        int next = index(nanos) + 1;
        if (period == 0) {
            return next < starts.length ? starts[next] : Long.MAX_VALUE;
        }
        return nanos - nanos % period + (next < starts.length ? starts[next] : period);
    }

    @Override
    public double at(double time) {
        return valueAt(nanos(time));
    }

    @Override
    public double nextChange(double time) {
        long next = changeAfter(nanos(time));
        return next == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : Math.max(Durations.seconds(next), Math.nextUp(time));
    }

    @Override
    public String toString() {
        return Arrays.toString(starts) + Arrays.toString(values) + period;
    }

    /** Rounds up by the error that a time in seconds can carry, so that the time of a change is not read as just before. */
    private static long nanos(double time) {
        return Math.max(0, Math.round((time + 2 * Math.ulp(time)) * 1e9));
    }

    private int index(long nanos) {
        int found = Arrays.binarySearch(starts, period == 0 ? nanos : nanos % period);
        return found >= 0 ? found : -found - 2;
    }
}
