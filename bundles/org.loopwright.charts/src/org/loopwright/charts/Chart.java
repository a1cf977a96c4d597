package org.loopwright.charts;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.loopwright.charts.internal.ClockScale;

/**
 * Panels over one time axis.
 *
 * @param title may be empty, which leaves more room for the panels
 * @param endSeconds where the time axis ends; unless it is finite and after the start, the axis ends at the last point
 * @param runs what to call the present run and then each of {@link Trace#earlier}; empty for no such key
 * @param clock if present, times are seconds since 1970, and are labelled in this zone
 */
public record Chart(
        String title,
        double startSeconds,
        double endSeconds,
        List<Panel> panels,
        List<String> runs,
        Optional<ZoneId> clock) {
    public Chart {
        panels = List.copyOf(panels);
        runs = List.copyOf(runs);
    }

    /** In loop time. */
    public Chart(String title, double startSeconds, double endSeconds, List<Panel> panels, List<String> runs) {
        this(title, startSeconds, endSeconds, panels, runs, Optional.empty());
    }

    /** A time on its axis, in words. */
    public String time(double seconds) {
        return clock.map(zone -> ClockScale.format(seconds, zone, "d MMM HH:mm:ss.SSS"))
                .orElseGet(() -> Charts.time(seconds));
    }

    /** One run, from time 0. */
    public Chart(String title, double endSeconds, List<Panel> panels) {
        this(title, 0, endSeconds, panels, List.of());
    }
}
