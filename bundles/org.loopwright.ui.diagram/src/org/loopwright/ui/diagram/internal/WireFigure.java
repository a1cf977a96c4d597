package org.loopwright.ui.diagram.internal;

import java.util.List;
import org.eclipse.swt.graphics.Color;
import org.loopwright.ui.diagram.internal.sheet.Link;
import org.loopwright.ui.diagram.internal.sheet.Route;
import org.loopwright.ui.diagram.internal.sheet.Spot;

/** A wire along its route. */
final class WireFigure extends SheetFigure {
    private final Route route;
    private final Color colour;

    private final List<Spot> forks;

    /** @param forks where it parts from other wires; a dot tells that from a crossing */
    WireFigure(Route route, Color colour, List<Spot> forks) {
        super(route.extent());
        this.forks = forks;
        this.route = route;
        this.colour = colour;
    }

    Link link() {
        return route.link();
    }

    @Override
    void draw(Pen pen) {
        if (pen.detail() != Pen.Detail.MAP) {
            WireStyle.draw(pen, route.link().carries(), route.corners(), colour);
            forks.forEach(fork -> pen.dot(colour, fork, 3));
        } else {
            pen.stroke(colour, 4).line(route.corners());
        }
    }
}
