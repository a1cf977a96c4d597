package org.loopwright.ui.operate.internal.faces;

import java.util.Optional;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A faceplate or a gauge on the {@link Wall}. It has widgets only while it is in sight. */
interface Tile {
    /** What the filter looks in. */
    String words();

    /** In the wall's columns: 1 or 2. */
    int span();

    /** @param line the height of a line of text */
    int height(int line);

    /** The colour of what is most wrong with it, if anything is. */
    Optional<Color> alert();

    /** Makes its widgets, which last until the control is disposed. */
    Control create(Composite parent, int line);

    /** Shows the newest readings in them. */
    void refresh();
}
