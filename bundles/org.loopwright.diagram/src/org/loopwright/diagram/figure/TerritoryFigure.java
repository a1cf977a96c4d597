package org.loopwright.diagram.figure;

import java.util.List;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Territory;

/** The tinted ground of an agent. Its title tells it from others where the tints repeat. */
public final class TerritoryFigure extends SheetFigure {
    private static final List<Colour> TINTS = List.of(
            new Colour(253, 236, 214),
            new Colour(234, 226, 248),
            new Colour(250, 245, 200),
            new Colour(250, 224, 232),
            new Colour(218, 238, 248),
            new Colour(228, 242, 214));

    private final Territory territory;

    TerritoryFigure(Territory territory) {
        super(territory.box());
        this.territory = territory;
    }

    public Territory territory() {
        return territory;
    }

    @Override
    public void draw(Pen pen) {
        Box box = territory.box();
        Colour tint = TINTS.get(territory.number() % TINTS.size());
        pen.stroke(tint, 1).rounded(tint, box, 10, 10);
        pen.text(
                territory.title(),
                Pen.Type.VALUE,
                Colour.FAINT,
                new Box(box.x() + 8, box.y() + 3, box.width(), Node.LINE_HEIGHT),
                0);
    }
}
