package org.loopwright.ui.diagram.internal;

import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Route;

/** A wire along its route. */
final class WireFigure extends SheetFigure {
    private final Route route;
    private final boolean selected;

    WireFigure(Route route, boolean selected) {
        super(route.segments().stream().reduce(Box::union).orElseThrow());
        this.route = route;
        this.selected = selected;
    }

    @Override
    void draw(Pen pen) {
        WireStyle.draw(pen, route.link().carries(), route.corners(), selected);
    }
}
