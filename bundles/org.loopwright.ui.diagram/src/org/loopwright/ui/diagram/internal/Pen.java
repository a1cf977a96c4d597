package org.loopwright.ui.diagram.internal;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.Graphics;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.widgets.Display;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Lettering;
import org.loopwright.ui.diagram.internal.sheet.Spot;

/** The few strokes that the diagram is made of. */
final class Pen {
    static final Color SELECTED = new Color(224, 104, 0);

    enum Type {
        PLAIN(Lettering.SIZE, SWT.NORMAL),
        NAME(15, SWT.BOLD);

        private final int pixels;
        private final int style;

        Type(int pixels, int style) {
            this.pixels = pixels;
            this.style = style;
        }

        Font font() {
            String key = Type.class.getName() + name();
            if (!JFaceResources.getFontRegistry().hasValueFor(key)) {
                int points =
                        (int) Math.round(pixels * 72.0 / Display.getCurrent().getDPI().y);
                FontData face = JFaceResources.getDefaultFont().getFontData()[0];
                JFaceResources.getFontRegistry().put(key, new FontData[] {new FontData(face.getName(), points, style)});
            }
            return Objects.requireNonNull(JFaceResources.getFontRegistry().get(key));
        }
    }

    private final Graphics graphics;

    Pen(Graphics graphics) {
        this.graphics = graphics;
    }

    /** @param dashes lengths on and off; none for a solid line */
    Pen stroke(Color colour, double width, float... dashes) {
        graphics.setForegroundColor(colour);
        graphics.setLineWidthFloat((float) width);
        graphics.setLineDash(dashes.length == 0 ? null : dashes);
        graphics.setLineStyle(dashes.length == 0 ? SWT.LINE_SOLID : SWT.LINE_CUSTOM);
        return this;
    }

    /** @param xy pairs of coordinates */
    void line(int... xy) {
        graphics.drawPolyline(xy);
    }

    void line(List<Spot> spots) {
        line(coordinates(spots));
    }

    static int[] coordinates(List<Spot> spots) {
        return spots.stream()
                .flatMapToInt(spot -> IntStream.of(spot.x(), spot.y()))
                .toArray();
    }

    void polygon(Color fill, int... xy) {
        graphics.setBackgroundColor(fill);
        graphics.fillPolygon(xy);
        graphics.drawPolygon(xy);
    }

    /** A box whose corners are quarters of an ellipse with these half axes. */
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

    void fill(Color colour, Box box) {
        graphics.setBackgroundColor(colour);
        graphics.fillRectangle(box.x(), box.y(), box.width(), box.height());
    }

    /**
     * One line of text in the middle of the box's height.
     *
     * @param align 0 for left, 0.5 for centred, 1 for right
     */
    void text(String text, Type type, Color colour, Box box, double align) {
        var size = FigureUtilities.getStringExtents(text, type.font());
        graphics.setFont(type.font());
        graphics.setForegroundColor(colour);
        graphics.drawString(
                text, box.x() + (int) (align * (box.width() - size.width)), box.y() + (box.height() - size.height) / 2);
    }
}
