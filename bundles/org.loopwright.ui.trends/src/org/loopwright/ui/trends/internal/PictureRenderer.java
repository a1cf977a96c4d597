package org.loopwright.ui.trends.internal;

import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.charts.Chart;
import org.loopwright.ui.trends.TrendRenderer;

/** The standard renderer, which draws as the command line does. */
public final class PictureRenderer implements TrendRenderer {
    private Optional<TrendCanvas> canvas = Optional.empty();

    @Override
    public Control createControl(Composite parent, TimeAxis axis) {
        canvas = Optional.of(new TrendCanvas(parent, axis));
        return canvas.get();
    }

    @Override
    public void show(Chart chart) {
        canvas.orElseThrow().show(chart);
    }

    @Override
    public OptionalInt panelAt(int x, int y) {
        return canvas.orElseThrow().panelAt(y);
    }
}
