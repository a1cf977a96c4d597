package org.loopwright.ui.diagram.internal;

import org.eclipse.swt.graphics.Color;
import org.loopwright.ui.diagram.internal.sheet.Link;
import org.loopwright.ui.diagram.internal.sheet.Route;

/** A wire along its route. */
final class WireFigure extends SheetFigure {
    private final Route route;
    private final Color colour;

    WireFigure(Route route, Color colour) {
        super(route.extent());
        this.route = route;
        this.colour = colour;
    }

    Link link() {
        return route.link();
    }

    @Override
    void draw(Pen pen) {
        if (pen.showsDetail()) {
            WireStyle.draw(pen, route.link().carries(), route.corners(), colour);
        } else {
            pen.stroke(colour, 4).line(route.corners());
        }
    }
}
