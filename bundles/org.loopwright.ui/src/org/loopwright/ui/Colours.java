package org.loopwright.ui;

import org.eclipse.swt.graphics.Color;
import org.loopwright.base.Problem;

/** The colours that mean the same in every view. Drawings are on white paper, whatever the desktop's theme. */
public final class Colours {
    public static final Color PAPER = new Color(255, 255, 255);
    public static final Color INK = new Color(28, 35, 44);
    public static final Color FAINT = new Color(92, 102, 114);
    public static final Color SHADE = new Color(236, 240, 245);
    public static final Color GOOD = new Color(22, 120, 58);
    public static final Color WARNING = new Color(170, 98, 0);
    public static final Color ERROR = new Color(196, 30, 30);

    private Colours() {}

    public static Color of(Problem problem) {
        return problem.isError() ? ERROR : WARNING;
    }
}
