package org.loopwright.diagram.sheet;

import java.util.Optional;
import java.util.Set;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.model.loop.Block;

/** The small boxes of the library's signal blocks, each with a sign of what it does above its name. */
final class Glyphs implements Emblem {
    private static final int SIGN = 24;

    private static final Set<String> TYPES = Set.of(
            "valve", "lag", "dead-time", "state-space", "sensor", "sum", "gain", "limit", "selector", "expression");

    private final String type;

    private Glyphs(String type) {
        this.type = type;
    }

    static Optional<Emblem> of(String type) {
        return TYPES.contains(type) ? Optional.of(new Glyphs(type)) : Optional.empty();
    }

    @Override
    public Room room() {
        return new Room(4, SIGN + 2, 4);
    }

    @Override
    public void draw(Pen pen, Box area, Block block) {
        pen.rounded(Colour.PAPER, area, 3, 3);
        int x = area.x() + area.width() / 2;
        int y = area.y() + 3 + SIGN / 2;
        pen.stroke(Colour.FAINT, 1.4);
        switch (type) {
            case "lag" ->
                pen.line(x - 14, y + 7, x - 9, y + 7, x - 7, y + 1, x - 3, y - 4, x + 3, y - 6, x + 14, y - 7);
            case "dead-time" -> pen.line(x - 14, y + 7, x + 2, y + 7, x + 2, y - 7, x + 14, y - 7);
            case "limit" -> pen.line(x - 14, y + 7, x - 6, y + 7, x + 6, y - 7, x + 14, y - 7);
            case "gain" -> pen.polygon(Colour.PAPER, x - 8, y - 8, x + 10, y, x - 8, y + 8);
            case "valve" -> pen.polygon(Colour.PAPER, x - 13, y - 7, x + 13, y + 7, x + 13, y - 7, x - 13, y + 7);
            case "sum" -> pen.line(x + 7, y - 8, x - 7, y - 8, x + 1, y, x - 7, y + 8, x + 7, y + 8);
            case "selector" -> {
                pen.line(x - 14, y - 6, x - 6, y - 6, x + 6, y, x + 14, y);
                pen.line(x - 14, y + 6, x - 6, y + 6);
            }
            case "sensor" -> {
                pen.rounded(Colour.PAPER, new Box(x - 9, y - 9, 18, 18), 9, 9);
                pen.line(x - 9, y, x + 9, y);
            }
            default ->
                pen.text(
                        type.equals("state-space") ? "Ax+Bu" : "f(x)",
                        Pen.Type.PLAIN,
                        Colour.FAINT,
                        new Box(area.x(), area.y() + 3, area.width(), SIGN),
                        0.5);
        }
    }
}
