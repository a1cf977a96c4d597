package org.loopwright.diagram.figure;

import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Pen;

/** A figure that draws in the sheet's coordinates. */
public abstract class SheetFigure {
    /** Room for line widths, arrowheads and badges. */
    private static final int OVERHANG = 16;

    private final Box bounds;

    SheetFigure(Box extent) {
        bounds = extent.grown(OVERHANG, OVERHANG);
    }

    public final boolean reaches(Box area) {
        return bounds.overlaps(area);
    }

    public abstract void draw(Pen pen);
}
