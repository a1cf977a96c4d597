package org.loopwright.ui;

import org.loopwright.ui.editors.OpenLoop;

/** Something that the diagram takes, when it is dragged as the one element of a {@code LocalSelectionTransfer}. */
public interface PortDrop {
    /** @param target a port as {@code block.port}, or a block */
    void dropOn(OpenLoop loop, String target);
}
