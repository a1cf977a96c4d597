package org.loopwright.ui.diagram.internal;

import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.graphics.Rectangle;
import org.loopwright.model.loop.Block;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.BlockSymbol;
import org.loopwright.ui.diagram.Sketch;

/** The small boxes of the library's signal blocks, each with a sign of what it does above its name. */
public final class Glyphs implements BlockSymbol, IExecutableExtension {
    private static final int SIGN = 24;

    private String type = "";

    @Override
    @NonNullByDefault({})
    public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
        type = String.valueOf(element.getAttribute("type"));
    }

    @Override
    public Room room() {
        return new Room(4, SIGN + 2, 4);
    }

    @Override
    public void draw(Sketch pen, Rectangle area, Block block) {
        pen.rounded(Colours.PAPER, area, 3, 3);
        int x = area.x + area.width / 2;
        int y = area.y + 3 + SIGN / 2;
        pen.stroke(Colours.FAINT, 1.4);
        switch (type) {
            case "lag" ->
                pen.line(x - 14, y + 7, x - 9, y + 7, x - 7, y + 1, x - 3, y - 4, x + 3, y - 6, x + 14, y - 7);
            case "dead-time" -> pen.line(x - 14, y + 7, x + 2, y + 7, x + 2, y - 7, x + 14, y - 7);
            case "limit" -> pen.line(x - 14, y + 7, x - 6, y + 7, x + 6, y - 7, x + 14, y - 7);
            case "gain" -> pen.polygon(Colours.PAPER, x - 8, y - 8, x + 10, y, x - 8, y + 8);
            case "valve" -> pen.polygon(Colours.PAPER, x - 13, y - 7, x + 13, y + 7, x + 13, y - 7, x - 13, y + 7);
            case "sum" -> pen.line(x + 7, y - 8, x - 7, y - 8, x + 1, y, x - 7, y + 8, x + 7, y + 8);
            case "selector" -> {
                pen.line(x - 14, y - 6, x - 6, y - 6, x + 6, y, x + 14, y);
                pen.line(x - 14, y + 6, x - 6, y + 6);
            }
            case "sensor" -> {
                pen.rounded(Colours.PAPER, new Rectangle(x - 9, y - 9, 18, 18), 9, 9);
                pen.line(x - 9, y, x + 9, y);
            }
            default ->
                pen.text(
                        type.equals("state-space") ? "Ax+Bu" : "f(x)",
                        Colours.FAINT,
                        new Rectangle(area.x, area.y + 3, area.width, SIGN));
        }
    }
}
