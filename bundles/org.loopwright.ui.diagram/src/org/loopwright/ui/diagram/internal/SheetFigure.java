package org.loopwright.ui.diagram.internal;

import java.util.Objects;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.ui.diagram.internal.sheet.Box;

/** A figure that draws in the sheet's coordinates. */
abstract class SheetFigure extends Figure {
    /** Room for line widths, arrowheads and badges. */
    private static final int OVERHANG = 16;

    private final Box home;

    SheetFigure(Box extent) {
        home = extent.grown(OVERHANG, OVERHANG);
        shift(0, 0);
    }

    /** Shows it this far from where the sheet has it. */
    final void shift(int dx, int dy) {
        setBounds(new Rectangle(home.x() + dx, home.y() + dy, home.width(), home.height()));
    }

    abstract void draw(Pen pen);

    @Override
    @NonNullByDefault({})
    protected final void paintFigure(Graphics graphics) {
        graphics.translate(bounds.x - home.x(), bounds.y - home.y());
        draw(new Pen(Objects.requireNonNull(graphics)));
    }
}
