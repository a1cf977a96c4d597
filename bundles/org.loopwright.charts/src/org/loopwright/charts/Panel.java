package org.loopwright.charts;

import java.util.List;

/**
 * Traces that share a unit and an axis.
 *
 * @param limits drawn as dashed lines; one so far away that it would flatten the traces is noted at the edge instead
 */
public record Panel(String title, List<Trace> traces, List<Double> limits) {
    public Panel {
        traces = List.copyOf(traces);
        limits = List.copyOf(limits);
    }
}
