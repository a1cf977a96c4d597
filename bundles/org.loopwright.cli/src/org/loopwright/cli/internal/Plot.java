package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Decimator;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Trace;
import org.loopwright.engine.Column;
import org.loopwright.engine.PlotPanel;
import org.loopwright.engine.Simulation;

/** Gathers the plotted signals of a run, in bounded memory. */
final class Plot {
    private final String title;
    private final Map<Integer, Decimator> series = new LinkedHashMap<>();
    private final List<Panel> panels = new ArrayList<>();

    Plot(Simulation simulation) {
        title = simulation.title();
        List<Column> columns = simulation.columns();
        for (PlotPanel panel : simulation.plots()) {
            var shown = new ArrayList<Trace>();
            for (int place : panel.columns()) {
                Column column = columns.get(place);
                shown.add(new Trace(
                        column.name(),
                        column.unit(),
                        column.stepped(),
                        series.computeIfAbsent(place, key -> new Decimator())));
            }
            panels.add(new Panel(panel.title(), shown, panel.limits()));
        }
    }

    void add(double seconds, double[] values) {
        series.forEach((place, points) -> points.add(seconds, values[place]));
    }

    byte[] png(double endSeconds) {
        return Charts.png(new Chart(title, endSeconds, panels));
    }
}
