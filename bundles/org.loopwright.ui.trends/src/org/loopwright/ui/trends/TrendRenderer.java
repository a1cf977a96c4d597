package org.loopwright.ui.trends;

import java.util.OptionalInt;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.charts.Chart;

/**
 * Draws the plots of the Trends view, and turns the user's gestures into zooming and panning. The view chooses the signals
 * and the runs, takes drops, exports, and gives the control its context menu.
 *
 * <p>An instance is made for each control, and is called on the UI thread. It frees what it holds when that is disposed.
 */
public interface TrendRenderer {
    /** The time axis that all panels share. Each call is answered by {@link TrendRenderer#show}. */
    interface TimeAxis {
        /** Asks for this span. It is moved or cut to lie within the runs. */
        void zoom(double fromSeconds, double toSeconds);

        /** Asks for the whole of the runs. */
        void fit();
    }

    /** Called once, before all else. */
    Control createControl(Composite parent, TimeAxis axis);

    /**
     * Replaces what is shown. It is called up to ten times a second during a run, and at each step of a gesture, so slow
     * drawing belongs on another thread. The chart's series may be read there, and go on growing while the run lasts.
     */
    void show(Chart chart);

    /** The place among the chart's panels of the one at a point of the control, for a drop or the context menu. */
    OptionalInt panelAt(int x, int y);
}
