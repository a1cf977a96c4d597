package org.loopwright.ui.diagram;

import org.eclipse.swt.graphics.Rectangle;
import org.loopwright.model.loop.Block;

/**
 * The figure of a block type or of a symbol, contributed to the extension point {@code org.loopwright.ui.diagram.figures}.
 * The diagram adds the name, the description and the ports. One instance draws all such blocks, on the UI thread.
 */
public interface BlockSymbol {
    /** What the figure needs around the block's name and description, in pixels at a zoom of 100 %. */
    record Room(int beside, int above, int below) {}

    Room room();

    /** Draws the outline first, with the stroke that the sketch has: it shows selection and errors. */
    void draw(Sketch sketch, Rectangle area, Block block);
}
