package org.loopwright.ui.diagram.internal;

import java.util.List;
import org.eclipse.swt.graphics.Color;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Node;
import org.loopwright.ui.diagram.internal.sheet.Territory;

/** The tinted ground of an agent. Its title tells it from others where the tints repeat. */
final class TerritoryFigure extends SheetFigure {
    private static final List<Color> TINTS = List.of(
            new Color(253, 236, 214),
            new Color(234, 226, 248),
            new Color(250, 245, 200),
            new Color(250, 224, 232),
            new Color(218, 238, 248),
            new Color(228, 242, 214));

    private final Territory territory;

    TerritoryFigure(Territory territory) {
        super(territory.box());
        this.territory = territory;
    }

    Territory territory() {
        return territory;
    }

    @Override
    void draw(Pen pen) {
        Box box = territory.box();
        Color tint = TINTS.get(territory.number() % TINTS.size());
        pen.stroke(tint, 1).rounded(tint, box, 10, 10);
        pen.text(
                territory.title(),
                Pen.Type.VALUE,
                Colours.FAINT,
                new Box(box.x() + 8, box.y() + 3, box.width(), Node.LINE_HEIGHT),
                0);
    }
}
