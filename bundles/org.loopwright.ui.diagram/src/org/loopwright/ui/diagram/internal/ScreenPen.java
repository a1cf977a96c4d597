package org.loopwright.ui.diagram.internal;

import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.Graphics;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.widgets.Display;
import org.loopwright.ui.diagram.internal.sheet.Box;

/** Draws on the screen or on an image. */
final class ScreenPen extends Pen {
    private final Detail detail;
    private final Graphics graphics;

    ScreenPen(Graphics graphics, double scale) {
        detail = Detail.at(scale);
        this.graphics = graphics;
    }

    @Override
    Detail detail() {
        return detail;
    }

    @Override
    public Pen stroke(Color colour, double width, float... dashes) {
        graphics.setForegroundColor(colour);
        graphics.setLineWidthFloat((float) (detail == Detail.OVERVIEW ? Math.max(width, 2.2) : width));
        graphics.setLineDash(dashes.length == 0 ? null : dashes);
        graphics.setLineStyle(dashes.length == 0 ? SWT.LINE_SOLID : SWT.LINE_CUSTOM);
        return this;
    }

    @Override
    public void line(int... xy) {
        graphics.drawPolyline(xy);
    }

    @Override
    public void polygon(Color fill, int... xy) {
        graphics.setBackgroundColor(fill);
        graphics.fillPolygon(xy);
        graphics.drawPolygon(xy);
    }

    @Override
    void rounded(Color fill, Box box, int rx, int ry) {
        Path path = new Path(Display.getCurrent());
        try {
            float kx = 0.45f * rx; // Where the handles of a cubic curve make it follow the ellipse.
            float ky = 0.45f * ry;
            int x = box.x();
            int y = box.y();
            int right = box.right();
            int bottom = box.bottom();
            path.moveTo(x + rx, y);
            path.lineTo(right - rx, y);
            path.cubicTo(right - kx, y, right, y + ky, right, y + ry);
            path.lineTo(right, bottom - ry);
            path.cubicTo(right, bottom - ky, right - kx, bottom, right - rx, bottom);
            path.lineTo(x + rx, bottom);
            path.cubicTo(x + kx, bottom, x, bottom - ky, x, bottom - ry);
            path.lineTo(x, y + ry);
            path.cubicTo(x, y + ky, x + kx, y, x + rx, y);
            path.close();
            graphics.setBackgroundColor(fill);
            graphics.fillPath(path);
            graphics.drawPath(path);
        } finally {
            path.dispose();
        }
    }

    @Override
    void fill(Color colour, Box box) {
        graphics.setBackgroundColor(colour);
        graphics.fillRectangle(box.x(), box.y(), box.width(), box.height());
    }

    @Override
    void text(String text, Type type, Color colour, Box box, double align) {
        if (!showsDetail()) {
            return;
        }
        var size = FigureUtilities.getStringExtents(text, type.font());
        graphics.setFont(type.font());
        graphics.setForegroundColor(colour);
        graphics.drawString(
                text, box.x() + (int) (align * (box.width() - size.width)), box.y() + (box.height() - size.height) / 2);
    }
}
