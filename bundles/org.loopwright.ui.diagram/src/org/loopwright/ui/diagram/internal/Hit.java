package org.loopwright.ui.diagram.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.Names;
import org.loopwright.diagram.figure.BlockFigure;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Band;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Route;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Note;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.editors.OpenLoop;

/**
 * What is under the mouse.
 *
 * @param element what a click selects
 * @param node the block, group or note whose body it is
 * @param pin the port that it is
 * @param route the drawn wire that it is
 */
record Hit(Element element, Optional<Node> node, Optional<Pin> pin, Optional<Route> route) {
    /** How near a wire or a port the mouse must be, in pixels of the screen. */
    private static final int REACH = 5;

    private static final int MOST_PORTS = 16;

    /** @param drawer the block whose spare ports are shown */
    static Optional<Hit> at(Spot spot, Diagram diagram, Optional<Node> drawer) {
        int reach = (int) Math.min(12, Math.ceil(REACH / diagram.stage().scale()));
        Optional<Node> open = drawer.filter(node -> node.drawer().contains(spot));
        if (open.isPresent()) {
            return Optional.of(nearest(open.get().spares().stream(), spot, reach, true)
                    .map(Hit::of)
                    .orElse(of(open.get())));
        }
        List<Node> near = diagram.sheet().nodes().stream()
                .filter(node -> node.footprint().grown(32, 32).contains(spot))
                .toList();
        Optional<Node> body =
                near.stream().filter(node -> node.box().contains(spot)).reduce((below, above) -> above);
        Stream<Pin> pins = body.map(List::of).orElse(near).stream()
                .flatMap(node -> node.pins().stream())
                .filter(pin -> !diagram.hidden().contains(pin.terminal().carries()));
        return nearest(pins, spot, reach, diagram.stage().detail() == Pen.Detail.FULL)
                .map(Hit::of)
                .or(() -> body.map(Hit::of))
                .or(() -> diagram.routes().stream()
                        .filter(route -> route.segments().stream()
                                .anyMatch(piece -> piece.grown(reach, reach).contains(spot)))
                        .findFirst()
                        .map(route ->
                                new Hit(route.link().wire(), Optional.empty(), Optional.empty(), Optional.of(route))));
    }

    private static Hit of(Node node) {
        return new Hit(node.block(), Optional.of(node), Optional.empty(), Optional.empty());
    }

    private static Hit of(Pin pin) {
        Element element =
                pin.links().isEmpty() ? pin.node().block() : pin.links().get(0).wire();
        return new Hit(Objects.requireNonNull(element), Optional.empty(), Optional.of(pin), Optional.empty());
    }

    /** @param tagged whether tags are drawn */
    private static Optional<Pin> nearest(Stream<Pin> pins, Spot spot, int reach, boolean tagged) {
        return pins.filter(pin -> (tagged
                                ? zone(pin)
                                : Box.between(pin.spot(), pin.spot().toward(pin.side(), 2 * Pin.STUB))
                                        .grown(3, 3))
                        .grown(reach, reach)
                        .contains(spot))
                .min(Comparator.comparingInt(pin -> Math.abs(
                        pin.side().isHorizontal()
                                ? pin.spot().y() - spot.y()
                                : pin.spot().x() - spot.x())));
    }

    /** From the block's wall to beyond the ring, with the tag. */
    static Box zone(Pin pin) {
        Box port = Box.between(pin.spot(), BlockFigure.ring(pin).toward(pin.side(), 4))
                .grown(3, 3);
        return pin.tagBox().map(port::union).orElse(port);
    }

    /** What to say of it. */
    String hover(OpenLoop document) {
        StringJoiner text = new StringJoiner("\n");
        pin.ifPresent(port -> text.add(describe(port) + LiveMarks.explain(port, document)));
        route.ifPresent(way -> text.add(describe(way.link().from().orElseThrow().port()) + "\nto "
                + way.link().wire().getTo()));
        node.ifPresent(body -> describe(body, document, text));
        if (element instanceof Wire) {
            document.problems().stream()
                    .filter(problem -> document.owner(problem).equals(Optional.of(element)))
                    .forEach(problem -> text.add(problem.message()));
        }
        return text.toString();
    }

    private static String describe(Port port) {
        return Port.blockOf(port.address()) + "." + describe(port.terminal());
    }

    private static String describe(Terminal port) {
        String unit = port.carries() == Carries.SIGNAL
                ? port.unit()
                : port.carries().name().toLowerCase(Locale.ROOT);
        return port.name()
                + (unit.isEmpty() ? "" : " [" + unit + "]")
                + (port.help().isEmpty() ? "" : ": " + port.help());
    }

    private static String describe(Pin pin) {
        StringBuilder text = new StringBuilder(describe(pin.port()));
        for (Link link : pin.links()) {
            text.append(
                    pin.isInput()
                            ? "\nfrom " + link.wire().getFrom()
                            : "\nto " + link.wire().getTo());
        }
        return text + (pin.links().isEmpty() ? "\nNot wired. Drag it to another port." : "");
    }

    private static void describe(Node node, OpenLoop document, StringJoiner text) {
        if (node.block() instanceof Note) {
            return;
        }
        String description = node.block().getDescription();
        text.add(node.block().getName() + (description.isEmpty() ? "" : ": " + description));
        if (node.block() instanceof Controller controller) {
            Band.period(controller).ifPresent(period -> text.add(node.kind() + ", every " + Durations.format(period)));
        }
        node.members()
                .forEach(member -> document.badge(member.getName())
                        .ifPresent(badge -> text.add((member == node.block() ? "" : member.getName() + ": ")
                                + badge.text()
                                + (badge.help().isEmpty() ? "" : ". " + badge.help()))));
        node.members().stream()
                .flatMap(member -> document.problems(member).stream())
                .limit(MOST_PORTS)
                .forEach(problem -> text.add(problem.toString()));
        if (node.block() instanceof Block block) {
            document.outline(block).ifPresent(outline -> {
                list(text, "Inputs", outline.inputs());
                list(text, "Outputs", outline.outputs());
            });
        } else {
            text.add("Double-click to open: "
                    + Names.list(node.members().stream().map(Block::getName).toList()));
        }
    }

    private static void list(StringJoiner text, String title, List<Terminal> ports) {
        if (!ports.isEmpty()) {
            text.add("\n" + title);
            ports.stream().limit(MOST_PORTS).forEach(port -> text.add("  " + describe(port)));
        }
        if (ports.size() > MOST_PORTS) {
            text.add("  and " + (ports.size() - MOST_PORTS) + " more");
        }
    }
}
