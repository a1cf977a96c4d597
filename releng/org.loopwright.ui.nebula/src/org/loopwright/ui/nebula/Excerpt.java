package org.loopwright.ui.nebula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;

/** Reads what is in sight of a chart. That may go to the disk, so it is not done on the UI thread. */
final class Excerpt {
    private Excerpt() {}

    /** The same chart with an end, in which every series is {@link Points}. */
    static Chart of(Chart chart, int pixels) {
        double start = chart.startSeconds();
        boolean ended = Double.isFinite(chart.endSeconds()) && chart.endSeconds() > start;
        double end = ended ? chart.endSeconds() : Math.max(start + 1, last(chart));
        List<Panel> panels = new ArrayList<>();
        for (Panel panel : chart.panels()) {
            List<Trace> traces = new ArrayList<>();
            for (Trace trace : panel.traces()) {
                UnaryOperator<Series> cut =
                        series -> series.points(start, end, pixels).clipped(start, end, trace.stepped());
                traces.add(new Trace(
                        trace.name(),
                        trace.unit(),
                        trace.stepped(),
                        cut.apply(trace.series()),
                        trace.earlier().stream().map(cut).toList(),
                        trace.plan().clipped(start, end, trace.stepped())));
            }
            panels.add(new Panel(panel.title(), traces, panel.limits()));
        }
        return new Chart(chart.title(), start, end, panels, chart.runs(), chart.clock());
    }

    private static double last(Chart chart) {
        return chart.panels().stream()
                .flatMap(panel -> panel.traces().stream())
                .flatMapToDouble(trace -> Arrays.stream(trace.series()
                        .points(chart.startSeconds(), Double.MAX_VALUE, 1)
                        .seconds()))
                .max()
                .orElse(0);
    }
}
