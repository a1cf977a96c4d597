package org.loopwright.ui.diagram.internal.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Signal;
import org.loopwright.model.loop.Wire;

/** Finds the ports to draw, and joins them. A block without an outline gets its ports from its wires. */
final class Wiring {
    /** More unwired ports than this on one side are left to the hover. */
    private static final int MOST_UNWIRED = 12;

    final List<Node> nodes = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    private final Map<String, Node> byName = new HashMap<>();
    private final Map<String, BlockOutline> outlines;

    Wiring(Loop loop, Map<String, BlockOutline> outlines) {
        this.outlines = outlines;
        for (Block block : loop.getBlocks()) {
            Node node = new Node(block, Optional.ofNullable(outlines.get(block.getName())));
            nodes.add(node);
            byName.putIfAbsent(block.getName(), node);
        }
        loop.getWires().forEach(this::join);
        for (Node node : nodes) {
            boolean alone = node.pins.isEmpty();
            // A wired controller's optional inputs, and a wired compartment's spare outputs, would only be clutter.
            addUnwired(
                    node, true, node.symbol() != Symbol.CARD || node.pins(true).isEmpty());
            addUnwired(node, false, alone || node.symbol() == Symbol.CARD);
            node.pins.sort(Comparator.comparingInt(this::declaredOrder));
        }
    }

    static String blockOf(String end) {
        int dot = end.indexOf('.');
        return (dot < 0 ? end : end.substring(0, dot)).strip();
    }

    private static String portOf(String end) {
        return end.substring(end.indexOf('.') + 1).strip();
    }

    private List<Terminal> terminals(String block, boolean input) {
        BlockOutline outline = outlines.get(block);
        if (outline == null) {
            return List.of();
        }
        return input ? outline.inputs() : outline.outputs();
    }

    /** An element of an array is described by the array. */
    private static boolean describes(Terminal terminal, String port) {
        return port.equals(terminal.name()) || port.startsWith(terminal.name() + "[");
    }

    private Optional<Terminal> terminal(String end, boolean input) {
        return terminals(blockOf(end), input).stream()
                .filter(t -> describes(t, portOf(end)))
                .findFirst();
    }

    private void join(Wire wire) {
        Carries carries = wire instanceof Signal
                ? Carries.SIGNAL
                : Stream.concat(terminal(wire.getFrom(), false).stream(), terminal(wire.getTo(), true).stream())
                        .map(Terminal::carries)
                        .filter(phase -> phase != Carries.SIGNAL)
                        .findFirst()
                        .orElse(Carries.LIQUID);
        Link link = new Link(wire, carries, pin(wire.getFrom(), false, carries), pin(wire.getTo(), true, carries));
        link.from().ifPresent(pin -> pin.links.add(link));
        link.to().ifPresent(pin -> pin.links.add(link));
        links.add(link);
    }

    private Optional<Pin> pin(String end, boolean input, Carries carries) {
        Node node = byName.get(blockOf(end));
        if (node == null) {
            return Optional.empty();
        }
        String port = portOf(end);
        for (Pin pin : node.pins(input)) {
            if (pin.terminal().name().equals(port)) {
                return Optional.of(pin);
            }
        }
        Terminal terminal = terminal(end, input)
                .map(t -> new Terminal(port, t.carries(), t.unit(), t.help(), t.members(), t.optional()))
                .orElse(new Terminal(port, carries, "", "", List.of(""), false));
        Pin pin = new Pin(node, terminal, input);
        node.pins.add(pin);
        return Optional.of(pin);
    }

    private void addUnwired(Node node, boolean input, boolean signalsToo) {
        List<Pin> wired = node.pins(input);
        terminals(node.block().getName(), input).stream()
                .filter(t -> signalsToo || t.carries() != Carries.SIGNAL)
                .filter(t -> wired.stream()
                        .noneMatch(pin -> describes(t, pin.terminal().name())))
                .limit(MOST_UNWIRED)
                .forEach(t -> node.pins.add(new Pin(node, t, input)));
    }

    private int declaredOrder(Pin pin) {
        List<Terminal> declared = terminals(pin.node().block().getName(), pin.isInput());
        return IntStream.range(0, declared.size())
                .filter(i -> describes(declared.get(i), pin.terminal().name()))
                .findFirst()
                .orElse(declared.size());
    }
}
