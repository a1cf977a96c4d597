package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Signal;
import org.loopwright.model.loop.Wire;

/**
 * Finds the ports to draw, and joins them. A block without an outline gets its ports from its wires, and a group from
 * the wires that cross it.
 */
final class Wiring {
    /** More ports than this in one column are left to the Connect dialog. */
    private static final int MOST_UNWIRED = 24;

    /** A compartment whose outputs lead nowhere yet shows this many signals. */
    private static final int FIRST_OUTPUTS = 4;

    final List<Node> nodes = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    private final Map<String, Node> byName = new HashMap<>();
    private final Map<String, List<String>> fed = new HashMap<>();
    private final Map<String, BlockOutline> outlines;

    Wiring(Loop loop, Map<String, BlockOutline> outlines, Nesting nesting, String group, Emblems emblems) {
        this.outlines = outlines;
        for (Named element : nesting.in(group)) {
            List<Block> members = element instanceof Block block
                    ? List.of(block)
                    : nesting.withContents(List.of(element)).stream()
                            .filter(Block.class::isInstance)
                            .map(Block.class::cast)
                            .toList();
            Node node = new Node(element, members, Optional.ofNullable(outlines.get(element.getName())), emblems);
            nodes.add(node);
            members.forEach(member -> byName.putIfAbsent(member.getName(), node));
        }
        loop.getWires().forEach(this::join);
        for (Node node : nodes) {
            List<Port> inputs = ports(node, true);
            List<Port> outputs = ports(node, false);
            addInputs(node, inputs);
            addOutputs(node, outputs);
            node.pins.sort(Comparator.comparingInt(pin -> order(pin, pin.isInput() ? inputs : outputs)));
        }
    }

    private List<Port> ports(Node node, boolean input) {
        return node.members().stream()
                .flatMap(block -> Port.of(block.getName(), outlines, input).stream())
                .toList();
    }

    private void join(Wire wire) {
        fed.computeIfAbsent(Port.blockOf(wire.getTo()), block -> new ArrayList<>())
                .add(wire.getTo().strip());
        Node from = byName.get(Port.blockOf(wire.getFrom()));
        if (from == byName.get(Port.blockOf(wire.getTo())) && (from == null || from.block() instanceof Group)) {
            return;
        }
        Optional<Port> output = Port.at(wire.getFrom(), outlines, false);
        Optional<Port> input = Port.at(wire.getTo(), outlines, true);
        Carries carries = wire instanceof Signal
                ? Carries.SIGNAL
                : Stream.concat(output.stream(), input.stream())
                        .map(port -> port.terminal().carries())
                        .filter(phase -> phase != Carries.SIGNAL)
                        .findFirst()
                        .orElse(Carries.LIQUID);
        Link link = new Link(
                wire,
                carries,
                pin(output.orElseGet(() -> guess(wire.getFrom(), carries, false))),
                pin(input.orElseGet(() -> guess(wire.getTo(), carries, true))));
        link.from().ifPresent(pin -> pin.links.add(link));
        link.to().ifPresent(pin -> pin.links.add(link));
        links.add(link);
    }

    private static Port guess(String end, Carries carries, boolean input) {
        return new Port(end.strip(), new Terminal(Port.nameOf(end), carries, "", "", List.of(""), false), input);
    }

    private Optional<Pin> pin(Port port) {
        Node node = byName.get(Port.blockOf(port.address()));
        if (node == null) {
            return Optional.empty();
        }
        for (Pin pin : node.pins(port.input())) {
            if (pin.port().address().equals(port.address())) {
                return Optional.of(pin);
            }
        }
        Pin pin = new Pin(node, port);
        node.pins.add(pin);
        return Optional.of(pin);
    }

    /** Optional inputs show only on a block that needs none, until one of them is wired. */
    private void addInputs(Node node, List<Port> inputs) {
        boolean own = node.block() instanceof Block;
        boolean bare = own
                && node.pins(true).isEmpty()
                && inputs.size() <= FIRST_OUTPUTS
                && inputs.stream().allMatch(port -> port.terminal().optional());
        List<Port> unwired = inputs.stream()
                .filter(port -> fed.getOrDefault(Port.blockOf(port.address()), List.of()).stream()
                        .noneMatch(port::covers))
                .toList();
        add(node, unwired, port -> bare || !port.terminal().optional() || own && isStream(port));
    }

    private void addOutputs(Node node, List<Port> outputs) {
        List<Pin> wired = node.pins(false);
        List<Port> unwired = outputs.stream()
                .filter(port ->
                        wired.stream().noneMatch(pin -> pin.port().address().equals(port.address())))
                .toList();
        boolean open = wired.isEmpty()
                && (node.pins(true).stream().noneMatch(pin -> pin.isStream() && !pin.links.isEmpty())
                        || outputs.stream().anyMatch(Wiring::isStream));
        add(
                node,
                unwired,
                port -> node.block() instanceof Block
                        && (isStream(port)
                                || node.symbol() == Symbol.CARD
                                || open && outputs.indexOf(port) < FIRST_OUTPUTS));
    }

    private static boolean isStream(Port port) {
        return port.terminal().carries() != Carries.SIGNAL;
    }

    private static void add(Node node, List<Port> unwired, Predicate<Port> shown) {
        unwired.stream().filter(shown).limit(MOST_UNWIRED).forEach(port -> node.pins.add(new Pin(node, port)));
        unwired.stream()
                .filter(shown.negate())
                .limit(MOST_UNWIRED)
                .forEach(port -> node.spares.add(new Pin(node, port)));
    }

    private static int order(Pin pin, List<Port> declared) {
        return IntStream.range(0, declared.size())
                .filter(i -> declared.get(i).covers(pin.port().address()))
                .findFirst()
                .orElse(declared.size());
    }
}
