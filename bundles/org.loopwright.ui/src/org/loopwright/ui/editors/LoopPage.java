package org.loopwright.ui.editors;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.model.loop.Element;

/** A page of the loop editor, for the extension point {@code org.loopwright.ui.pages}. Each open loop gets its own. */
public interface LoopPage {
    /** The editor adapts to the class of the control returned, which is how a command handler finds its page. */
    Control createControl(Composite parent, OpenLoop loop);

    /**
     * Shows the cause of a problem, if this page edits it. The page is then brought to the front and asked again, so that
     * it can take the keyboard.
     *
     * @param field as in {@link OpenLoop#problems(Element, String)}
     */
    default boolean reveal(Element owner, String field) {
        return false;
    }
}
