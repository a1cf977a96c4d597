package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.loopwright.diagram.figure.BlockFigure;
import org.loopwright.diagram.figure.SheetFigure;
import org.loopwright.diagram.figure.WireFigure;
import org.loopwright.diagram.figure.WireStyle;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Route;
import org.loopwright.model.loop.Group;
import org.loopwright.ui.diagram.internal.edit.Edits;

/** Moves the selection on the grid, and into line with other blocks. Dropped on a group, it goes into that. */
final class MoveDrag implements Drag {
    /** From this near, in pixels of the screen, a block is drawn into line with another. */
    private static final int PULL = 6;

    private final Diagram diagram;
    private final Spot start;
    private final List<Node> nodes;
    private final Set<Node> moving;
    private final List<Node> others;
    private final Box extent;
    private final List<BlockFigure> blocks = new ArrayList<>();
    private final List<Route> wires;
    private final List<SheetFigure> lifted = new ArrayList<>();
    private final List<Box> guides = new ArrayList<>();
    private Optional<Node> group = Optional.empty();
    private Spot by = new Spot(0, 0);

    MoveDrag(Diagram diagram, Spot start) {
        this.diagram = diagram;
        this.start = start;
        nodes = diagram.selectedNodes();
        moving = new HashSet<>(nodes);
        extent = Edits.around(nodes);
        Box view = diagram.stage().view();
        others = diagram.sheet().nodes().stream()
                .filter(node -> !moving.contains(node) && node.box().overlaps(view))
                .toList();
        wires = diagram.routes().stream().filter(route -> follows(route.link())).toList();
        for (SheetFigure figure : diagram.figures()) {
            if (figure instanceof BlockFigure block && moving.contains(block.node())) {
                blocks.add(block);
                lifted.add(figure);
            } else if (figure instanceof WireFigure wire && follows(wire.link())) {
                lifted.add(figure);
            }
        }
        diagram.stage().lift(lifted);
    }

    private boolean follows(Link link) {
        return moving.contains(link.from().orElseThrow().node())
                || moving.contains(link.to().orElseThrow().node());
    }

    @Override
    public void moveTo(Spot spot) {
        Box free = extent.moved(spot.minus(start));
        guides.clear();
        by = new Spot(
                Spot.snap(spot.x() - start.x() + pull(free, true)),
                Spot.snap(spot.y() - start.y() + pull(free, false)));
        blocks.forEach(block -> block.shift(by));
        group = others.stream()
                .filter(node -> node.block() instanceof Group && node.box().contains(spot))
                .findFirst();
    }

    /** How far it is to the nearest line through another block, if that is near; the line becomes a guide. */
    private int pull(Box free, boolean across) {
        int best = (int) Math.min(2 * Spot.GRID, PULL / diagram.stage().scale()) + 1;
        Optional<Box> guide = Optional.empty();
        for (Edits.Alignment alignment : Edits.Alignment.values()) {
            for (Node other : alignment.isAcross() == across ? others : List.<Node>of()) {
                int line = alignment.of(other.box());
                int gap = line - alignment.of(free);
                if (Math.abs(gap) < Math.abs(best) && (line - alignment.of(extent)) % Spot.GRID == 0) {
                    best = gap;
                    Box both = other.box().union(free).grown(16, 16);
                    guide = Optional.of(
                            across
                                    ? new Box(line, both.y(), 0, both.height())
                                    : new Box(both.x(), line, both.width(), 0));
                }
            }
        }
        guide.ifPresent(guides::add);
        return guide.isPresent() ? best : 0;
    }

    @Override
    public void close() {
        blocks.forEach(block -> block.shift(new Spot(0, 0)));
        diagram.stage().lift(List.of());
    }

    @Override
    public void finish() {
        if (group.isPresent()) {
            diagram.execute(diagram.edits().moveTo(nodes, group.get().block().getName()));
            diagram.document().select(group.orElseThrow().block());
        } else if (by.x() != 0 || by.y() != 0) {
            diagram.execute(diagram.edits().move(nodes, by));
        }
    }

    @Override
    public void draw(Pen pen) {
        for (Route route : wires) {
            Pin from = route.link().from().orElseThrow();
            Pin to = route.link().to().orElseThrow();
            List<Spot> corners = moving.contains(from.node()) && moving.contains(to.node())
                    ? route.corners().stream().map(by::plus).toList()
                    : WireStyle.elbow(anchor(from), from.side(), anchor(to), to.side());
            WireStyle.draw(
                    pen,
                    route.link().carries(),
                    corners,
                    WireStyle.colour(route.link().carries()));
        }
        blocks.forEach(block -> block.draw(pen));
        pen.stroke(Pen.SELECTED, 1 / diagram.stage().scale());
        guides.forEach(guide -> pen.line(guide.x(), guide.y(), guide.right(), guide.bottom()));
        group.ifPresent(node -> pen.stroke(Colour.GOOD, 3).frame(node.box().grown(6, 6)));
    }

    private Spot anchor(Pin pin) {
        return moving.contains(pin.node()) ? pin.anchor().plus(by) : pin.anchor();
    }
}
