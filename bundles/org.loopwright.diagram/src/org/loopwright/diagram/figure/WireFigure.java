package org.loopwright.diagram.figure;

import java.util.List;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Route;

/** A wire along its route. */
public final class WireFigure extends SheetFigure {
    private final Route route;
    private final Colour colour;

    private final List<Spot> forks;

    /** @param forks where it parts from other wires; a dot tells that from a crossing */
    WireFigure(Route route, Colour colour, List<Spot> forks) {
        super(route.extent());
        this.forks = forks;
        this.route = route;
        this.colour = colour;
    }

    public Link link() {
        return route.link();
    }

    @Override
    public void draw(Pen pen) {
        if (pen.detail() != Pen.Detail.MAP) {
            WireStyle.draw(pen, route.link().carries(), route.corners(), colour);
            forks.forEach(fork -> pen.dot(colour, fork, 3));
        } else {
            pen.stroke(colour, 4).line(route.corners());
        }
    }
}
