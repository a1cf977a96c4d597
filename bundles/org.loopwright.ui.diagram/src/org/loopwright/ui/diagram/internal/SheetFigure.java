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

    SheetFigure(Box extent) {
        Box home = extent.grown(OVERHANG, OVERHANG);
        setBounds(new Rectangle(home.x(), home.y(), home.width(), home.height()));
    }

    abstract void draw(Pen pen);

    @Override
    @NonNullByDefault({})
    public final void paint(Graphics graphics) {
        draw(new ScreenPen(Objects.requireNonNull(graphics), getParent() instanceof Stage stage ? stage.scale() : 1));
    }
}
