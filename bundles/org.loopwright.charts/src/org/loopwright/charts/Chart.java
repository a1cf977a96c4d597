package org.loopwright.charts;

import java.util.List;

/**
 * Panels over one time axis.
 *
 * @param title may be empty, which leaves more room for the panels
 * @param endSeconds where the time axis ends; unless it is finite and after the start, the axis ends at the last point
 * @param runs what to call the present run and then each of {@link Trace#earlier}; empty for no such key
 */
public record Chart(String title, double startSeconds, double endSeconds, List<Panel> panels, List<String> runs) {
    public Chart {
        panels = List.copyOf(panels);
        runs = List.copyOf(runs);
    }

    /** One run, from time 0. */
    public Chart(String title, double endSeconds, List<Panel> panels) {
        this(title, 0, endSeconds, panels, List.of());
    }
}
