package org.loopwright.ui;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A page of the loop editor, contributed to the extension point {@code org.loopwright.ui.pages}. */
public interface LoopPage {
    /** The editor adapts to the class of the control returned, which is how a command handler finds its page. */
    Control createControl(Composite parent, LoopDocument document);
}
