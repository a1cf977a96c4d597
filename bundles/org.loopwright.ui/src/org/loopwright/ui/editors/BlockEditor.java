package org.loopwright.ui.editors;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Element;

/**
 * What Properties shows for blocks of one type, below their name, level and period and in place of the form made from the
 * type's description. For the extension point {@code org.loopwright.ui.blockEditors}. Each selection gets a new one.
 */
public interface BlockEditor {
    /** Makes one control. It gets the view's width, which may be as little as 300 pixels, and the height it asks for. */
    Control createControl(Composite parent, OpenLoop loop, ConfiguredBlock block);

    /**
     * Shows the cause of a problem.
     *
     * @param owner the block or one of its rows
     * @param field as in {@link OpenLoop#problems(Element, String)}
     */
    default void reveal(Element owner, String field) {
        // The block is selected, which is enough for a small editor.
    }
}
