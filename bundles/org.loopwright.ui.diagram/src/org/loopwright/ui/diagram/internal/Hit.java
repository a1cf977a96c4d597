package org.loopwright.ui.diagram.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.loopwright.base.Durations;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.diagram.internal.sheet.Band;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Lettering;
import org.loopwright.ui.diagram.internal.sheet.Link;
import org.loopwright.ui.diagram.internal.sheet.Node;
import org.loopwright.ui.diagram.internal.sheet.Pin;
import org.loopwright.ui.diagram.internal.sheet.Route;
import org.loopwright.ui.diagram.internal.sheet.Spot;
import org.loopwright.ui.diagram.internal.sheet.Symbol;

/**
 * What is under the mouse.
 *
 * @param element what a click selects
 * @param grip the block that a drag moves
 * @param hover what to say of it
 */
record Hit(Element element, Optional<Node> grip, String hover) {
    private static final int REACH = 4;
    private static final int MOST_PORTS = 16;

    static Optional<Hit> at(
            Spot spot, List<Node> nodes, List<Route> routes, Set<Carries> hidden, LoopDocument document) {
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            Optional<Pin> port = node.pins().stream()
                    .filter(pin -> !hidden.contains(pin.terminal().carries())
                            && zone(pin).contains(spot))
                    .findFirst();
            if (node.box().contains(spot)) {
                String hover = port.map(Hit::describe).orElseGet(() -> describe(node, document));
                return Optional.of(new Hit(node.block(), Optional.of(node), hover));
            }
            if (port.isPresent()) {
                List<Link> links = port.get().links();
                Element element = links.isEmpty() ? node.block() : links.get(0).wire();
                return Optional.of(new Hit(element, Optional.empty(), describe(port.get())));
            }
        }
        return routes.stream()
                .filter(route -> route.segments().stream()
                        .anyMatch(piece -> piece.grown(REACH, REACH).contains(spot)))
                .findFirst()
                .map(route -> new Hit(route.link().wire(), Optional.empty(), describe(route.link())));
    }

    /** The tag, the port, and its name if that stands inside the block. */
    private static Box zone(Pin pin) {
        int name = pin.node().symbol() == Symbol.CARD
                ? Lettering.width(pin.terminal().name())
                : 0;
        Box port =
                Box.between(pin.spot().toward(pin.side(), -name), pin.anchor()).grown(7, 7);
        return pin.tagBox().map(port::union).orElse(port);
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
        StringBuilder text = new StringBuilder(pin.node().block().getName() + "." + describe(pin.terminal()));
        for (Link link : pin.links()) {
            text.append(
                    pin.isInput()
                            ? "\nfrom " + link.wire().getFrom()
                            : "\nto " + link.wire().getTo());
        }
        return text + (pin.links().isEmpty() ? "\nnot wired" : "");
    }

    private static String describe(Link link) {
        Pin from = link.from().orElseThrow();
        return from.node().block().getName() + "." + describe(from.terminal()) + "\nto "
                + link.wire().getTo();
    }

    private static String describe(Node node, LoopDocument document) {
        Block block = node.block();
        StringJoiner text = new StringJoiner("\n");
        text.add(block.getName() + (block.getDescription().isEmpty() ? "" : ": " + block.getDescription()));
        if (block instanceof Controller controller) {
            Band.period(controller).ifPresent(period -> text.add(node.kind() + ", every " + Durations.format(period)));
        }
        document.problems(block).forEach(problem -> text.add(problem.toString()));
        document.outline(block).ifPresent(outline -> {
            list(text, "Inputs", outline.inputs());
            list(text, "Outputs", outline.outputs());
        });
        return text.toString();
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
