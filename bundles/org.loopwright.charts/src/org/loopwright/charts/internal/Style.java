package org.loopwright.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Stroke;

/** Colours, lines and text. */
public final class Style {
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 12);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    static final Color TEXT = new Color(0x222222);
    static final Color MUTED = new Color(0x555555);
    static final Color FRAME = new Color(0xb0b0b0);
    static final Color GRID = new Color(0xebebeb);
    static final Color LIMITS = new Color(0xb02020);
    static final Stroke THIN = new BasicStroke(1);
    static final Stroke LIMIT =
            new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {6, 4}, 0);

    static final Color FUTURE = new Color(0x14506e96, true);
    static final Stroke PLAN =
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {2, 2}, 0);

    /** The dashes of the run before this one, of the one before that, and so on. */
    private static final float[][] EARLIER = {{7, 3}, {2, 3}, {9, 3, 2, 3}};

    /** Okabe and Ito's palette for colour-blind readers, without the yellow that fades on white. */
    private static final int[] PALETTE = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    private static final int LONGEST_TEXT = 300;

    private Style() {}

    public static Color colour(int trace) {
        return new Color(PALETTE[trace % PALETTE.length]);
    }

    static Color faded(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }

    static Color earlier(Color colour) {
        return faded(colour, 0xa0);
    }

    /** @param age 1 for the run before this one */
    static Stroke earlierStroke(int age) {
        return new BasicStroke(
                1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, EARLIER[(age - 1) % EARLIER.length], 0);
    }

    /** Every second round through the palette is dotted. Round joins would look the same, and take twice as long. */
    static Stroke stroke(int trace) {
        return trace / PALETTE.length % 2 == 0
                ? new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_BEVEL)
                : new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {2, 2}, 0);
    }

    /** One line of at most {@code width} pixels. The middle goes first, as names differ at either end. */
    static String fit(String text, FontMetrics metrics, int width) {
        String line = text.replaceAll("\\p{Cntrl}+", " ");
        if (metrics.stringWidth(line) <= width) {
            return line;
        }
        int[] characters = line.codePoints().toArray();
        for (int kept = Math.min(characters.length - 1, LONGEST_TEXT); kept > 0; kept--) {
            int end = (kept + 1) / 2;
            String shorter =
                    new String(characters, 0, kept - end) + "…" + new String(characters, characters.length - end, end);
            if (metrics.stringWidth(shorter) <= width) {
                return shorter;
            }
        }
        return "";
    }
}
