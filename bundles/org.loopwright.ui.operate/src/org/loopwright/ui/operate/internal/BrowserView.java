package org.loopwright.ui.operate.internal;

import org.eclipse.swt.widgets.Composite;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** The tags of a deployment's endpoints. It connects only when it is told to, and never writes. */
public final class BrowserView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Station.of(document).ifPresent(station -> new Browser(Parts.view(parent), station));
    }
}
