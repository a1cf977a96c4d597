package org.loopwright.ui.diagram.internal;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** Contributes the diagram to the loop editor. */
public final class DiagramPage implements LoopPage {
    @Override
    public Control createControl(Composite parent, OpenLoop loop) {
        return new Diagram(parent, loop);
    }
}
