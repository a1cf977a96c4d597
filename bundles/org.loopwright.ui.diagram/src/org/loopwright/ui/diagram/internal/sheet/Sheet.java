package org.loopwright.ui.diagram.internal.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Layout;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Shape;
import org.loopwright.model.loop.Signal;

/**
 * A loop laid out for drawing. Streams and short signals are wires; a long signal is a tag at each end, like an
 * off-sheet connector on a P&amp;ID. So is any wire for which there is no free way.
 */
public final class Sheet {
    /** Up to this many signals are all drawn, however long. */
    private static final int FEW_SIGNALS = 12;

    private static final int SHORT = 480;

    /** A failed wire needs tags, which are in the way of others, so routing is repeated; at last all are tags. */
    private static final int MOST_ROUNDS = 4;

    private final List<Node> nodes;
    private final List<Link> links;
    private final List<Route> routes = new ArrayList<>();
    private final Set<Link> drawn = new LinkedHashSet<>();
    private final Router router;
    private final List<Band> bands;

    /** @param outlines by block name; a block may lack one */
    public Sheet(Loop loop, Map<String, BlockOutline> outlines) {
        Wiring wiring = new Wiring(loop, outlines);
        nodes = List.copyOf(wiring.nodes);
        links = List.copyOf(wiring.links);
        Layout layout = loop.getLayout();
        Placement.place(nodes, layout == null ? List.of() : layout.getShapes());
        Pins.arrange(nodes);
        boolean few = links.stream().filter(Sheet::isSignal).count() <= FEW_SIGNALS;
        inRoutingOrder(links.stream().filter(link -> link.isWhole() && (few || !isSignal(link) || isShort(link))))
                .forEach(drawn::add);
        router = routeAll();
        bands = Band.around(nodes, routes);
    }

    private static boolean isSignal(Link link) {
        return link.wire() instanceof Signal;
    }

    /** The chain of command between neighbouring controllers is worth its ink. */
    private static boolean isShort(Link link) {
        return Stream.of(link.from(), link.to())
                        .allMatch(end -> end.orElseThrow().node().block() instanceof Controller)
                && length(link) <= SHORT;
    }

    private static int length(Link link) {
        return link.from().orElseThrow().spot.distance(link.to().orElseThrow().spot);
    }

    /** Streams get the best ways, and short wires go before long ones. */
    private static List<Link> inRoutingOrder(Stream<Link> links) {
        return links.sorted(Comparator.comparing(Sheet::isSignal).thenComparingInt(Sheet::length))
                .toList();
    }

    private Router routeAll() {
        for (int round = 1; ; round++) {
            nodes.forEach(node -> node.pins.forEach(this::tag));
            Router attempt = new Router(nodes);
            routes.clear();
            drawn.forEach(link -> attempt.route(link).ifPresent(routes::add));
            if (routes.size() == drawn.size()) {
                return attempt;
            }
            drawn.clear();
            if (round < MOST_ROUNDS) {
                routes.forEach(route -> drawn.add(route.link()));
            }
        }
    }

    private void tag(Pin pin) {
        pin.tag = pin.tagFor(drawn::contains);
    }

    public List<Node> nodes() {
        return nodes;
    }

    public List<Route> routes() {
        return Collections.unmodifiableList(routes);
    }

    /** Ways from tag to tag for the wires of a block, or for one wire, that are not drawn otherwise. */
    public List<Route> trace(Element element) {
        router.overlay();
        return inRoutingOrder(
                        links.stream().filter(link -> link.isWhole() && link.touches(element) && !drawn.contains(link)))
                .stream()
                .flatMap(link -> router.route(link).stream())
                .toList();
    }

    public List<Band> bands() {
        return bands;
    }

    /** All that is drawn. */
    public Box extent() {
        return Stream.concat(bands.stream().map(Band::box), routes.stream().flatMap(route -> route.segments().stream()))
                .reduce(Box::union)
                .orElse(new Box(0, 0, 1, 1));
    }

    /**
     * The command that moves a block. It also fixes each block that was placed automatically where it stands, since
     * those would otherwise shift.
     */
    public Command move(EditingDomain domain, Loop loop, Node moved, Spot to) {
        CompoundCommand move = new CompoundCommand("Move " + moved.block().getName());
        Layout layout = loop.getLayout();
        if (layout == null) {
            layout = LoopFactory.eINSTANCE.createLayout();
            move.append(new SetCommand(domain, loop, LoopPackage.Literals.LOOP__LAYOUT, layout));
        }
        Map<String, Shape> shapes = new HashMap<>();
        layout.getShapes().forEach(shape -> shapes.putIfAbsent(shape.getBlock(), shape));
        for (Node node : nodes) {
            Shape shape = shapes.get(node.block().getName());
            if (shape == null) {
                shape = LoopFactory.eINSTANCE.createShape();
                shape.setBlock(node.block().getName());
                shape.setX(node.box.x());
                shape.setY(node.box.y());
                shapes.put(node.block().getName(), shape);
                move.append(new AddCommand(domain, layout, LoopPackage.Literals.LAYOUT__SHAPES, shape));
            }
            if (node == moved) {
                move.append(new SetCommand(domain, shape, LoopPackage.Literals.PLACED__X, to.x()));
                move.append(new SetCommand(domain, shape, LoopPackage.Literals.PLACED__Y, to.y()));
            }
        }
        return move;
    }
}
