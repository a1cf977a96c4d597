package org.loopwright.ui.internal.properties;

import org.eclipse.swt.widgets.Composite;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** The properties of what is selected in the active loop. */
public final class PropertiesView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        new PropertyTable(parent, document);
    }
}
