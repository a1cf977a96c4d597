package org.loopwright.ui.diagram.internal;

import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;

/** A gesture from the first move of the mouse to its release. It changes the loop only at its end. Spots are on the sheet. */
interface Drag {
    void moveTo(Spot spot);

    /** The button was released, just after {@link #close}. */
    void finish();

    /** Takes back what it showed, whether it is finished or given up. */
    default void close() {}

    void draw(Pen pen);
}
