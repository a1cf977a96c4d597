package org.loopwright.charts;

import java.util.List;

/**
 * Panels over one time axis.
 *
 * @param title may be empty, which leaves more room for the panels
 * @param endSeconds where the time axis ends; unless it is positive and finite, the axis ends at the last point
 */
public record Chart(String title, double endSeconds, List<Panel> panels) {
    public Chart {
        panels = List.copyOf(panels);
    }
}
