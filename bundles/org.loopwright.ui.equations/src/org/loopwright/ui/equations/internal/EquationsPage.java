package org.loopwright.ui.equations.internal;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** Contributes the equation editor to the loop editor. */
public final class EquationsPage implements LoopPage {
    @Override
    public Control createControl(Composite parent, OpenLoop loop) {
        return new Equations(parent, loop);
    }
}
