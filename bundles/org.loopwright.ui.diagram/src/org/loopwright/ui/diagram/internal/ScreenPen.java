package org.loopwright.ui.diagram.internal;

import java.util.Objects;
import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.Graphics;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.widgets.Display;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;

/** Draws on the screen or on an image. */
final class ScreenPen extends Pen {
    private final Detail detail;
    private final Graphics graphics;

    ScreenPen(Graphics graphics, double scale) {
        detail = Detail.at(scale);
        this.graphics = graphics;
    }

    @Override
    public Detail detail() {
        return detail;
    }

    @Override
    public Pen stroke(Colour colour, double width, float... dashes) {
        graphics.setForegroundColor(swt(colour));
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
    public void polygon(Colour fill, int... xy) {
        graphics.setBackgroundColor(swt(fill));
        graphics.fillPolygon(xy);
        graphics.drawPolygon(xy);
    }

    @Override
    public void rounded(Colour fill, Box box, int rx, int ry) {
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
            graphics.setBackgroundColor(swt(fill));
            graphics.fillPath(path);
            graphics.drawPath(path);
        } finally {
            path.dispose();
        }
    }

    @Override
    public void fill(Colour colour, Box box) {
        graphics.setBackgroundColor(swt(colour));
        graphics.fillRectangle(box.x(), box.y(), box.width(), box.height());
    }

    @Override
    public void text(String text, Type type, Colour colour, Box box, double align) {
        if (!showsDetail()) {
            return;
        }
        Font font = font(type);
        var size = FigureUtilities.getStringExtents(text, font);
        graphics.setFont(font);
        graphics.setForegroundColor(swt(colour));
        graphics.drawString(
                text, box.x() + (int) (align * (box.width() - size.width)), box.y() + (box.height() - size.height) / 2);
    }

    private static Color swt(Colour colour) {
        return new Color(colour.red(), colour.green(), colour.blue());
    }

    private static Font font(Type type) {
        String key = Type.class.getName() + type.name();
        if (!JFaceResources.getFontRegistry().hasValueFor(key)) {
            int points =
                    (int) Math.round(type.pixels * 72.0 / Display.getCurrent().getDPI().y);
            FontData face = JFaceResources.getDefaultFont().getFontData()[0];
            JFaceResources.getFontRegistry()
                    .put(key, new FontData[] {new FontData(face.getName(), points, type.bold ? SWT.BOLD : SWT.NORMAL)});
        }
        return Objects.requireNonNull(JFaceResources.getFontRegistry().get(key));
    }
}
