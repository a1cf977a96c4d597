package org.loopwright.charts.internal;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Labels of times that are seconds since 1970. */
public final class ClockScale {
    private ClockScale() {}

    public static String format(double seconds, ZoneId zone, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(at(seconds, zone));
    }

    private static ZonedDateTime at(double seconds, ZoneId zone) {
        return Instant.ofEpochMilli(Math.round(seconds * 1000)).atZone(zone);
    }

    /** What must be added to a time for midnight to be a whole day. */
    static int offset(double seconds, ZoneId zone) {
        return at(seconds, zone).getOffset().getTotalSeconds();
    }

    /** @param first whether it is the axis's first, which tells the date */
    static String label(double seconds, double stepSeconds, boolean first, ZoneId zone) {
        if (at(seconds, zone).toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return format(seconds, zone, "d MMM");
        }
        String time = stepSeconds >= 60 ? "HH:mm" : stepSeconds >= 1 ? "HH:mm:ss" : "HH:mm:ss.SSS";
        return format(seconds, zone, first || stepSeconds >= 86_400 ? "d MMM " + time : time);
    }
}
