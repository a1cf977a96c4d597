package org.loopwright.ui.history.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.swt.widgets.Control;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Trace;
import org.loopwright.history.Span;
import org.loopwright.runtime.Legend;

/** A page beside the plots. */
interface Tab {
    /**
     * What the user is looking at.
     *
     * @param moment UTC in microseconds
     * @param legend of the loop that ran then, if it can be read and made here
     */
    record Sight(Archive archive, long moment, Span span, Optional<Legend> legend) {}

    Control control();

    /** Called while the page is in front, whenever the sight changes or the history has grown into it. */
    void see(Sight sight);

    /** The history is another, or none. */
    void clear();

    /** What the plots show while the page is in front. */
    Chart decorate(Chart recorded);

    /** The same chart with other panels. */
    static Chart with(Chart chart, List<Panel> panels, List<String> key) {
        return new Chart("", chart.startSeconds(), chart.endSeconds(), panels, key, chart.clock());
    }

    static List<Panel> map(Chart chart, UnaryOperator<Trace> change) {
        return chart.panels().stream()
                .map(panel -> new Panel(
                        panel.title(), panel.traces().stream().map(change).toList(), panel.limits()))
                .toList();
    }
}
