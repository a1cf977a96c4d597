package org.loopwright.ui.diagram.internal;

import java.util.Optional;
import org.eclipse.swt.graphics.Color;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.editors.Feed.Badge.Tone;

/**
 * A short text over the sheet.
 *
 * @param tone for a value or a badge, which has a frame; empty for a name
 */
public record Mark(String text, Optional<Tone> tone, Box box) {
    private static final Color GOOD = new Color(226, 246, 230);
    private static final Color DOUBTFUL = new Color(255, 243, 205);
    private static final Color BAD = new Color(255, 226, 226);

    /** @param type of a framed text */
    void draw(Pen pen, Pen.Type type) {
        if (tone.isEmpty()) {

            pen.text(text, Pen.Type.SMALL, Colours.INK, box, 0.5);
            return;
        }
        switch (tone.get()) {
            case GOOD -> pen.stroke(Colours.GOOD, 0.8).rounded(GOOD, box, 3, 3);
            case WARNING -> pen.stroke(Colours.WARNING, 0.8).rounded(DOUBTFUL, box, 3, 3);
            case ERROR -> pen.stroke(Colours.ERROR, 0.8).rounded(BAD, box, 3, 3);
            case NEUTRAL -> pen.stroke(BlockFigure.TAG_EDGE, 0.8).rounded(Colours.SHADE, box, 3, 3);
        }
        pen.text(text, type, tone.get() == Tone.NEUTRAL ? Colours.FAINT : Colours.INK, box, 0.5);
    }
}
