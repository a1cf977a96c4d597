package org.loopwright.charts;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import org.loopwright.charts.internal.Style;

/**
 * A chart as it was drawn.
 *
 * @param image of {@link BufferedImage#TYPE_INT_RGB}
 * @param areas for each panel, the frame that its time and value axes span
 * @hidden
 */
public record Picture(BufferedImage image, List<Rectangle> areas) {
    /** The height of the strip at the bottom that holds the time axis's labels. */
    public static final int TIME_AXIS_HEIGHT = 20;

    /** The colour of a panel's trace, as 0xRRGGBB. */
    public static int colour(int trace) {
        return Style.colour(trace).getRGB() & 0xffffff;
    }
}
