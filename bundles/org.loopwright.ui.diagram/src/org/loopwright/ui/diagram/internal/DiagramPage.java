package org.loopwright.ui.diagram.internal;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopPage;

/** Contributes the diagram to the loop editor. */
public final class DiagramPage implements LoopPage {
    @Override
    public Control createControl(Composite parent, LoopDocument document) {
        return new Diagram(parent, document);
    }
}
