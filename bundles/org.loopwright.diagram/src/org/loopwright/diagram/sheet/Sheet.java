package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.diagram.pen.Box;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.Signal;

/**
 * A loop laid out for drawing. Streams and short signals are wires; a long signal is a tag at each end, like an
 * off-sheet connector on a P&amp;ID. So is any wire for which there is no free way.
 */
public final class Sheet {
    /** Up to this many signals are all drawn, however long. */
    private static final int FEW_SIGNALS = 10;

    private static final int SHORT = 480;
    private static final int VERY_SHORT = 200;

    /** A failed wire needs tags, which are in the way of others, so routing is repeated; at last all are tags. */
    private static final int MOST_ROUNDS = 4;

    private final List<Node> nodes;
    private final List<Link> links;
    private final List<Route> routes = new ArrayList<>();
    private final Set<Link> drawn = new LinkedHashSet<>();
    private final Router router;
    private final List<Band> bands;

    private final Nesting nesting;
    private final String group;
    private final Loop loop;
    private final Map<Element, Node> byElement = new HashMap<>();

    /** The main diagram, with our own emblems alone. */
    public Sheet(Loop loop, Map<String, BlockOutline> outlines) {
        this(loop, outlines, "", Emblems.OURS);
    }

    /**
     * @param outlines by block name; a block may lack one
     * @param group whose sub-diagram it is; empty for the main diagram
     */
    public Sheet(Loop loop, Map<String, BlockOutline> outlines, String group, Emblems emblems) {
        this.group = group;
        this.loop = loop;
        nesting = new Nesting(loop);
        Wiring wiring = new Wiring(loop, outlines, nesting, group, emblems);
        nodes = List.copyOf(wiring.nodes);
        links = List.copyOf(wiring.links);
        nodes.forEach(node -> byElement.put(node.block(), node));
        Placement.place(nodes, nesting);
        Pins.arrange(nodes);
        boolean few = links.stream().filter(Sheet::isSignal).count() <= FEW_SIGNALS;
        inRoutingOrder(links.stream().filter(link -> link.isWhole() && (few || !isSignal(link) || isShort(link))))
                .forEach(drawn::add);
        router = routeAll();
        nodes.forEach(Node::arrangeSpares);
        bands = Band.around(nodes, routes);
    }

    private static boolean isSignal(Link link) {
        return link.wire() instanceof Signal;
    }

    /** A wire between neighbours is worth its ink, and the chain of command between controllers more so. */
    private static boolean isShort(Link link) {
        boolean command = Stream.of(link.from(), link.to())
                .allMatch(end -> end.orElseThrow().node().block() instanceof Controller);
        return length(link) <= (command ? SHORT : VERY_SHORT);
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

    public Optional<Node> node(Element element) {
        return Optional.ofNullable(byElement.get(element));
    }

    public Nesting nesting() {
        return nesting;
    }

    public String group() {
        return group;
    }

    public List<Link> links() {
        return links;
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

    /** How the coordinators split the plant in this scenario. */
    public List<Territory> territories(Optional<Scenario> scenario) {
        return Territory.of(this, loop, scenario);
    }

    /** All that is drawn. */
    public Box extent() {
        return Stream.of(
                        bands.stream().map(Band::box),
                        nodes.stream().map(Node::footprint),
                        routes.stream().map(Route::extent))
                .flatMap(boxes -> boxes)
                .reduce(Box::union)
                .orElse(new Box(0, 0, 1, 1));
    }
}
