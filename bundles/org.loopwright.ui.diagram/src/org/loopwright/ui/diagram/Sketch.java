package org.loopwright.ui.diagram;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Rectangle;

/** The strokes that a figure is made of. They look the same on the screen, in a PNG and in an SVG. */
public interface Sketch {
    /** @param dashes lengths on and off; none for a solid line */
    Sketch stroke(Color colour, double width, float... dashes);

    /** @param xy pairs of coordinates */
    void line(int... xy);

    void polygon(Color fill, int... xy);

    /** A box whose corners are quarters of an ellipse with these half axes. */
    void rounded(Color fill, Rectangle area, int rx, int ry);

    /** One line in the middle of the area. Set the stroke anew after it. */
    void text(String text, Color colour, Rectangle area);
}
