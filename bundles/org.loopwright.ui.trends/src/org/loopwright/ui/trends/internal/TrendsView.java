package org.loopwright.ui.trends.internal;

import org.eclipse.swt.widgets.Composite;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** The plots of the active loop's last run. */
public final class TrendsView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        new TrendCanvas(parent, document);
    }
}
