package org.loopwright.base;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spans of loop time as text. Loop time counts whole nanoseconds, so that periods never drift apart. */
public final class Durations {
    /** The longest span: 100 years, so that the sum of two still fits a long in nanoseconds. */
    public static final Duration LONGEST = Duration.ofDays(36_525);

    private static final Pattern PART = Pattern.compile("\\s*((?>" + Numbers.PATTERN + ")\\s*\\p{L}+)");

    private Durations() {}

    /**
     * Reads {@code 10d}, {@code 6 min}, {@code 1h 30min}, or a bare number of seconds.
     *
     * @throws InputException unless it is a time from 0 to {@link #LONGEST}
     */
    public static Duration parse(String text) {
        double seconds = 0;
        try {
            Matcher part = PART.matcher(text.strip());
            int end = 0;
            while (part.region(end, text.strip().length()).lookingAt()) {
                seconds += Quantity.parse(part.group(1)).in(Unit.SECOND);
                end = part.end();
            }
            if (end == 0 || end < text.strip().length()) {
                seconds = Quantity.parse(text).in(Unit.SECOND);
            }
        } catch (InputException e) {
            throw new InputException(
                    Names.quote(text) + " is not a time. Write a number with ms, s, min, h or d, such as 6min.");
        }
        if (seconds < 0 || seconds > LONGEST.toSeconds()) {
            throw new InputException(Names.quote(text) + " is out of range. Give a time from 0 to 100 years.");
        }
        return of(seconds);
    }

    /** As {@link #parse}, for a span that cannot be zero. */
    public static Duration parsePositive(String text) {
        Duration duration = parse(text);
        if (duration.isZero()) {
            throw new InputException(Names.quote(text) + " is no time at all. Give a time of 1 ns or more.");
        }
        return duration;
    }

    public static Duration of(double seconds) {
        return Duration.ofNanos(BigDecimal.valueOf(seconds)
                .movePointRight(9)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValueExact());
    }

    public static double seconds(Duration duration) {
        return seconds(duration.toNanos());
    }

    public static double seconds(long nanos) {
        return nanos < 1L << 53 ? nanos / 1e9 : nanos / 1_000_000_000 + nanos % 1_000_000_000 / 1e9;
    }

    /** For messages, in the unit that reads best: {@code 36 s}, {@code 6 min}, {@code 14.25 d}. */
    public static String format(double seconds) {
        if (seconds >= 2 * 86_400) {
            return Numbers.brief(seconds / 86_400) + " d";
        }
        if (seconds >= 2 * 3600 || seconds == 3600) {
            return Numbers.brief(seconds / 3600) + " h";
        }
        boolean minutes = seconds >= 600 || seconds >= 120 && seconds % 60 == 0;
        return minutes ? Numbers.brief(seconds / 60) + " min" : Numbers.brief(seconds) + " s";
    }

    public static String format(Duration duration) {
        return format(seconds(duration));
    }
}
