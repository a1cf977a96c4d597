package org.loopwright.ui.diagram.internal;

import java.util.Optional;
import org.loopwright.diagram.figure.BlockFigure;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.ui.editors.Feed.Badge.Tone;

/**
 * A short text over the sheet.
 *
 * @param tone for a value or a badge, which has a frame; empty for a name
 */
public record Mark(String text, Optional<Tone> tone, Box box) {
    private static final Colour GOOD = new Colour(226, 246, 230);
    private static final Colour DOUBTFUL = new Colour(255, 243, 205);
    private static final Colour BAD = new Colour(255, 226, 226);

    /** @param type of a framed text */
    void draw(Pen pen, Pen.Type type) {
        if (tone.isEmpty()) {

            pen.text(text, Pen.Type.SMALL, Colour.INK, box, 0.5);
            return;
        }
        switch (tone.get()) {
            case GOOD -> pen.stroke(Colour.GOOD, 0.8).rounded(GOOD, box, 3, 3);
            case WARNING -> pen.stroke(Colour.WARNING, 0.8).rounded(DOUBTFUL, box, 3, 3);
            case ERROR -> pen.stroke(Colour.ERROR, 0.8).rounded(BAD, box, 3, 3);
            case NEUTRAL -> pen.stroke(BlockFigure.TAG_EDGE, 0.8).rounded(Colour.SHADE, box, 3, 3);
        }
        pen.text(text, type, tone.get() == Tone.NEUTRAL ? Colour.FAINT : Colour.INK, box, 0.5);
    }
}
