package org.loopwright.diagram.figure;

import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.sheet.Band;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Tier;

/** The background of a tier, with its title and periods. */
final class BandFigure extends SheetFigure {
    private static final Colour CONTROL = new Colour(238, 243, 251);
    private static final Colour CONTROL_GUTTER = new Colour(218, 228, 245);
    private static final Colour OTHER = new Colour(248, 248, 245);
    private static final Colour OTHER_GUTTER = new Colour(233, 233, 226);

    private final Band band;

    BandFigure(Band band) {
        super(band.box());
        this.band = band;
    }

    @Override
    public void draw(Pen pen) {
        Box box = band.box();
        boolean control = band.tier().kind() == Tier.Kind.CONTROL;
        if (band.patch()) {
            pen.fill(control ? CONTROL_GUTTER : OTHER_GUTTER, box);
            Box title = new Box(box.x() + 8, box.y() + 3, box.width(), Node.LINE_HEIGHT);
            String periods = band.periods().isEmpty() ? "" : ", " + String.join(" ", band.periods());
            pen.text(band.tier().title() + periods, Pen.Type.PLAIN, Colour.INK, title, 0);
            return;
        }
        pen.fill(control ? CONTROL : OTHER, box);
        pen.fill(control ? CONTROL_GUTTER : OTHER_GUTTER, new Box(box.x(), box.y(), Band.GUTTER, box.height()));
        int y = box.y() + 8;
        pen.text(
                band.tier().title(),
                Pen.Type.NAME,
                Colour.INK,
                new Box(box.x(), y, Band.GUTTER, Node.NAME_HEIGHT),
                0.5);
        y += Node.NAME_HEIGHT + 2;
        for (String period : band.periods()) {
            pen.text(period, Pen.Type.PLAIN, Colour.INK, new Box(box.x(), y, Band.GUTTER, Node.LINE_HEIGHT), 0.5);
            y += Node.LINE_HEIGHT;
        }
    }
}
