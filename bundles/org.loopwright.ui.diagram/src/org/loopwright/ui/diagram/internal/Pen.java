package org.loopwright.ui.diagram.internal;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.loopwright.ui.diagram.Sketch;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Lettering;
import org.loopwright.ui.diagram.internal.sheet.Spot;

/** The few strokes that the diagram is made of. */
abstract class Pen implements Sketch {
    static final Color SELECTED = new Color(224, 104, 0);

    enum Type {
        PLAIN(Lettering.SIZE, SWT.NORMAL),
        SMALL(11, SWT.NORMAL),
        VALUE(12, SWT.BOLD),
        NAME(15, SWT.BOLD);

        final int pixels;
        final int style;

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

    /** How much of a drawing can be made out. */
    enum Detail {
        /** Plain boxes and lines. */
        MAP,
        /** Symbols and kinds of wire. Names are added in a size of their own. */
        OVERVIEW,
        FULL;

        /** Ordinary text is left out once it would be lower than this. */
        private static final double LEAST_PIXELS = 8.4;

        static Detail at(double scale) {
            return scale * Lettering.SIZE >= LEAST_PIXELS ? FULL : scale >= 0.2 ? OVERVIEW : MAP;
        }
    }

    Detail detail() {
        return Detail.FULL;
    }

    final boolean showsDetail() {
        return detail() == Detail.FULL;
    }

    @Override
    public abstract Pen stroke(Color colour, double width, float... dashes);

    final void line(List<Spot> spots) {
        line(spots.stream()
                .flatMapToInt(spot -> IntStream.of(spot.x(), spot.y()))
                .toArray());
    }

    final void frame(Box box) {
        line(
                box.x(),
                box.y(),
                box.right(),
                box.y(),
                box.right(),
                box.bottom(),
                box.x(),
                box.bottom(),
                box.x(),
                box.y());
    }

    final void dot(Color fill, Spot centre, int radius) {
        rounded(fill, Box.between(centre, centre).grown(radius, radius), radius, radius);
    }

    abstract void rounded(Color fill, Box box, int rx, int ry);

    @Override
    public final void rounded(Color fill, Rectangle area, int rx, int ry) {
        rounded(fill, new Box(area.x, area.y, area.width, area.height), rx, ry);
    }

    abstract void fill(Color colour, Box box);

    /**
     * One line of text in the middle of the box's height.
     *
     * @param align 0 for left, 0.5 for centred, 1 for right
     */
    abstract void text(String text, Type type, Color colour, Box box, double align);

    @Override
    public final void text(String text, Color colour, Rectangle area) {
        text(text, Type.PLAIN, colour, new Box(area.x, area.y, area.width, area.height), 0.5);
    }
}
