package org.loopwright.ui.operate;

import java.util.List;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.base.Range;

/**
 * Draws one gauge or tank of the Operator page, for the extension point {@code org.loopwright.ui.operate.gauges}. The page
 * writes the name, the number and the quality around it, so the renderer draws only the instrument.
 *
 * <p>An instance is made for each control when that is scrolled into sight, and is called on the UI thread. It frees what
 * it holds when the control is disposed.
 */
public interface GaugeRenderer {
    enum Kind {
        DIAL,
        TANK
    }

    /**
     * @param value NaN if it is bad, old or unknown; no needle or liquid may then be drawn. It may lie outside the scale
     * @param scale finite, and wider than a point
     * @param limits those within the scale, in rising order
     * @param ink for the needle or the liquid: grey unless something is abnormal
     */
    record Indication(double value, Range scale, List<Double> limits, Color ink) {
        public Indication {
            limits = List.copyOf(limits);
        }

        /** Where a value lies, from 0 at the low end of the scale to 1 at the high end, and never beyond them. */
        public double share(double number) {
            return (scale.clamp(number) - scale.min()) / (scale.max() - scale.min());
        }
    }

    /** Called once, before all else. The control should take the background of {@code parent}. */
    Control createControl(Composite parent, Kind kind);

    /** Replaces what is shown. It is called on each change, up to ten times a second. */
    void show(Indication indication);
}
