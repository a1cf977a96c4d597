package org.loopwright.ui.nebula;

import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.charts.Chart;
import org.loopwright.ui.trends.TrendRenderer;

/** The panels as XYGraphs, one above the other. */
public final class NebulaTrends implements TrendRenderer {
    private Optional<Pane> pane = Optional.empty();

    @Override
    public Control createControl(Composite parent, TimeAxis axis) {
        Pane made = new Pane(parent, axis);
        pane = Optional.of(made);
        return made;
    }

    @Override
    public void show(Chart chart) {
        pane.orElseThrow().show(chart);
    }

    @Override
    public OptionalInt panelAt(int x, int y) {
        return pane.orElseThrow().panelAt(y);
    }
}
