package org.loopwright.diagram.sheet;

import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.model.loop.Block;

/** The outline of a block, to which the diagram adds the name, the description and the ports. */
public interface Emblem {
    /** What it needs around the block's name and description. */
    record Room(int beside, int above, int below) {}

    Room room();

    /** Draws the outline first, with the stroke that the pen has: it shows selection and errors. */
    void draw(Pen pen, Box area, Block block);
}
