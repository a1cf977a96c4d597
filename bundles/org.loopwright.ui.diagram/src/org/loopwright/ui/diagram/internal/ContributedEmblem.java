package org.loopwright.ui.diagram.internal;

import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Rectangle;
import org.loopwright.diagram.figure.BlockFigure;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.sheet.Emblem;
import org.loopwright.model.loop.Block;
import org.loopwright.ui.diagram.BlockSymbol;
import org.loopwright.ui.diagram.Sketch;

/** Lets a contributed figure, which speaks SWT, draw one block with any pen. One that fails gives way to a plain box. */
final class ContributedEmblem implements Emblem {
    private final BlockSymbol figure;
    private boolean failed;

    ContributedEmblem(BlockSymbol figure) {
        this.figure = figure;
    }

    @Override
    public Emblem.Room room() {
        BlockSymbol.Room room = figure.room();
        return new Emblem.Room(room.beside(), room.above(), room.below());
    }

    @Override
    public void draw(Pen pen, Box area, Block block) {
        if (!failed) {
            try {
                figure.draw(new Strokes(pen), new Rectangle(area.x(), area.y(), area.width(), area.height()), block);
                return;
            } catch (RuntimeException e) {
                failed = true;
                ILog.of(ContributedEmblem.class).error("The figure of " + block.getName() + " failed", e);
            }
        }
        BlockFigure.plain(pen, area);
    }

    private record Strokes(Pen pen) implements Sketch {
        @Override
        public Sketch stroke(Color colour, double width, float... dashes) {
            pen.stroke(colour(colour), width, dashes);
            return this;
        }

        @Override
        public void line(int... xy) {
            pen.line(xy);
        }

        @Override
        public void polygon(Color fill, int... xy) {
            pen.polygon(colour(fill), xy);
        }

        @Override
        public void rounded(Color fill, Rectangle area, int rx, int ry) {
            pen.rounded(colour(fill), box(area), rx, ry);
        }

        @Override
        public void text(String text, Color colour, Rectangle area) {
            pen.text(text, Pen.Type.PLAIN, colour(colour), box(area), 0.5);
        }

        private static Colour colour(Color colour) {
            return new Colour(colour.getRed(), colour.getGreen(), colour.getBlue());
        }

        private static Box box(Rectangle area) {
            return new Box(area.x, area.y, area.width, area.height);
        }
    }
}
