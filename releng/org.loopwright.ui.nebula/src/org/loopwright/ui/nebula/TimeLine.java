package org.loopwright.ui.nebula;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;

/**
 * What a time axis counts, so that Nebula's round ticks are round times.
 *
 * @param originSeconds 0 for loop time, and a midnight for the clock
 */
record TimeLine(double originSeconds, double unitSeconds, String unit, Optional<ZoneId> clock) {
    private static final double[] SECONDS = {86_400, 3600, 60, 1};
    private static final String[] UNITS = {"d", "h", "min", "s"};

    /** In the largest unit of which the span holds a few. */
    static TimeLine of(Chart chart) {
        int place = 0;
        while (place + 1 < SECONDS.length && chart.endSeconds() - chart.startSeconds() <= 3 * SECONDS[place]) {
            place++;
        }
        long origin = chart.clock()
                .map(zone -> at(chart.startSeconds(), zone)
                        .truncatedTo(ChronoUnit.DAYS)
                        .toEpochSecond())
                .orElse(0L);
        return new TimeLine(origin, SECONDS[place], UNITS[place], chart.clock());
    }

    private static ZonedDateTime at(double seconds, ZoneId zone) {
        return Instant.ofEpochMilli(Math.round(seconds * 1000)).atZone(zone);
    }

    double onAxis(double seconds) {
        return (seconds - originSeconds) / unitSeconds;
    }

    /** @param rounded the same place on the axis, as a number */
    String label(double onAxis, String rounded) {
        String pattern = unitSeconds > 60 ? "d MMM HH:mm" : "HH:mm:ss";
        return onClock(originSeconds + onAxis * unitSeconds, pattern).orElse(rounded + " " + unit);
    }

    String inFull(double seconds) {
        return onClock(seconds, "d MMM HH:mm:ss")
                .orElseGet(() -> Charts.time(Double.parseDouble(Numbers.format(seconds, 6))));
    }

    private Optional<String> onClock(double seconds, String pattern) {
        return clock.map(
                zone -> DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(at(seconds, zone)));
    }
}
