package org.loopwright.ui.diagram.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.model.loop.Element;

/** Selects the blocks that a rectangle touches. */
final class RubberBand implements Drag {
    private final Diagram diagram;
    private final Spot start;
    private final boolean adding;
    private Box band;

    RubberBand(Diagram diagram, Spot start, boolean adding) {
        this.diagram = diagram;
        this.start = start;
        this.adding = adding;
        band = Box.between(start, start);
    }

    @Override
    public void moveTo(Spot spot) {
        band = Box.between(start, spot);
    }

    private Stream<Node> caught() {
        return diagram.sheet().nodes().stream().filter(node -> node.box().overlaps(band));
    }

    @Override
    public void finish() {
        Set<Element> chosen = new LinkedHashSet<>(adding ? diagram.document().selected() : List.of());
        caught().forEach(node -> chosen.add(node.block()));
        diagram.document().select(List.copyOf(chosen));
    }

    @Override
    public void draw(Pen pen) {
        double pixel = 1 / diagram.stage().scale();
        caught().forEach(node -> pen.stroke(Pen.SELECTED, 2 * pixel).frame(node.box()));
        pen.stroke(Pen.SELECTED, pixel, 4, 3).frame(band);
    }
}
