package org.loopwright.ui.operate.internal.faces;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.loopwright.base.Unit;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.Feed.Badge.Tone;

/** The page's colours and ways of writing. All is grey, and a colour or a filled label means that something is abnormal. */
record Brush(GC gc) {
    static final Color WALL = new Color(208, 210, 213);
    static final Color PLATE = new Color(232, 233, 235);
    static final Color EDGE = new Color(150, 154, 160);
    static final Color TRACK = new Color(248, 248, 249);
    static final Color FILL = new Color(132, 139, 148);
    static final Color DULL = new Color(78, 84, 92);
    /** A mode other than that of normal operation, which is no fault. */
    static final Color UNUSUAL = new Color(28, 92, 168);

    private static final int LONGEST = 200;

    static Font bold() {
        return Objects.requireNonNull(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    }

    static Font plain() {
        return Objects.requireNonNull(JFaceResources.getDefaultFont());
    }

    static Font small() {
        String key = Brush.class.getName();
        if (!JFaceResources.getFontRegistry().hasValueFor(key)) {
            JFaceResources.getFontRegistry()
                    .put(
                            key,
                            JFaceResources.getDefaultFontDescriptor()
                                    .increaseHeight(-2)
                                    .getFontData());
        }
        return Objects.requireNonNull(JFaceResources.getFontRegistry().get(key));
    }

    static Color of(Tone tone) {
        return switch (tone) {
            case ERROR -> Colours.ERROR;
            case WARNING -> Colours.WARNING;
            case GOOD, NEUTRAL -> DULL;
        };
    }

    /** Empty for a value of which there is nothing to say. */
    static Optional<Color> of(Value value) {
        return switch (value.grade()) {
            case GOOD, ABSENT -> Optional.empty();
            case FORCED, UNCERTAIN -> Optional.of(Colours.WARNING);
            case OLD -> Optional.of(DULL);
            case BAD -> Optional.of(Colours.ERROR);
        };
    }

    Brush with(Font font, Color ink) {
        gc.setFont(font);
        gc.setForeground(ink);
        return this;
    }

    int width(String text) {
        return gc.stringExtent(text).x;
    }

    /** A name loses its middle, since names differ at either end, and a sentence its end. */
    String fit(String text, int room) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        int full = width(line);
        if (full <= room) {
            return line;
        }
        for (int kept = Math.min(LONGEST, line.length() * room / Math.max(1, full)); kept > 0; kept--) {
            int end = line.contains(" ") ? 0 : kept / 2;
            String shorter = line.substring(0, kept - end) + "\u2026" + line.substring(line.length() - end);
            if (width(shorter) <= room) {
                return shorter;
            }
        }
        return "";
    }

    /**
     * One line, in the middle of the box's height. Returns its width.
     *
     * @param side {@link SWT#LEFT}, {@link SWT#CENTER} or {@link SWT#RIGHT}
     */
    int write(String text, Rectangle box, int side) {
        String line = fit(text, box.width);
        Point size = gc.stringExtent(line);
        gc.drawString(line, left(box, size.x, side), box.y + (box.height - size.y) / 2, true);
        return size.x;
    }

    private static int left(Rectangle box, int width, int side) {
        return box.x + (side == SWT.LEFT ? 0 : (box.width - width) / (side == SWT.CENTER ? 2 : 1));
    }

    /** The same in white on a colour. */
    int label(String text, Rectangle box, int side, Color ground) {
        int width = width(fit(text, box.width - 8)) + 8;
        Rectangle label = new Rectangle(left(box, width, side), box.y + 1, width, box.height - 2);
        gc.setBackground(ground);
        gc.fillRoundRectangle(label.x, label.y, label.width, label.height, 4, 4);
        gc.setForeground(Colours.PAPER);
        write(text, new Rectangle(label.x + 4, box.y, width - 8, box.height), SWT.LEFT);
        return width;
    }

    /** A number is never cut short, since what is left would be another number. It gets smaller instead. */
    int value(Value value, Unit unit, Rectangle box, int side) {
        String text = value.text(unit);
        boolean absent = value.grade() == Value.Grade.ABSENT;
        with(absent ? plain() : bold(), absent ? DULL : Colours.INK);
        if (width(text) + 8 > box.width) {
            gc.setFont(small());
        }
        return of(value).map(ground -> label(text, box, side, ground)).orElseGet(() -> write(text, box, side));
    }

    /** Crosses out an instrument that has nothing to show. */
    void hatch(Rectangle box) {
        gc.setForeground(EDGE);
        for (int x = -box.height; x < box.width; x += 7) {
            int from = Math.max(0, -x);
            int to = Math.min(box.height, box.width - x);
            gc.drawLine(box.x + x + from, box.y + box.height - from, box.x + x + to, box.y + box.height - to);
        }
    }

    /** Around a tile: thick if it has a colour. */
    void frame(Rectangle box, Optional<Color> colour) {
        gc.setForeground(colour.orElse(EDGE));
        for (int i = 0; i < (colour.isPresent() ? 3 : 1); i++) {
            gc.drawRectangle(box.x + i, box.y + i, box.width - 1 - 2 * i, box.height - 1 - 2 * i);
        }
    }
}
