package org.loopwright.ui.diagram.internal.edit;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.common.command.Command;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.engine.Library;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Signal;
import org.loopwright.model.loop.Wire;

/** Says which ports fit, and wires them. */
public record Connections(Loop loop, Sheet sheet, Map<String, BlockOutline> outlines, Library library) {
    /**
     * Why two ports, in either order, cannot be joined; empty if they can.
     *
     * @param moved the wire that is to join them, if it is not a new one
     */
    public Optional<String> refusal(Port one, Port other, Optional<Wire> moved) {
        if (one.input() == other.input()) {
            return Optional.of(one.address() + " and " + other.address() + " are both "
                    + (one.input() ? "inputs" : "outputs") + ". A wire joins an output to an input.");
        }
        Port output = one.input() ? other : one;
        Port input = one.input() ? one : other;
        return named(output)
                .refusal(named(input))
                .or(() -> loop.getWires().stream()
                        .filter(wire -> wire.getFrom().strip().equals(output.address()))
                        .flatMap(wire -> conflict(wire, input, moved).stream())
                        .findFirst());
    }

    private static Optional<String> conflict(Wire existing, Port input, Optional<Wire> moved) {
        if (existing.getTo().strip().equals(input.address())) {
            return Optional.of(existing.getFrom() + " is wired to " + input.address() + " already.");
        }
        return existing instanceof Signal || moved.equals(Optional.of(existing))
                ? Optional.empty()
                : Optional.of(existing.getFrom() + " already flows to " + existing.getTo()
                        + ", and a stream feeds one input only. Put a splitter in between.");
    }

    private static Terminal named(Port port) {
        Terminal terminal = port.terminal();
        return new Terminal(
                port.address(),
                terminal.carries(),
                terminal.unit(),
                terminal.help(),
                terminal.members(),
                terminal.optional());
    }

    /**
     * Joins ports that fit. The wire takes the place of one that fed the input before, unless the two come from
     * alternative controllers. A source or a controller that has no unit yet gets that of the other end.
     */
    public Command connect(Port one, Port other, Optional<Wire> moved) {
        Port output = one.input() ? other : one;
        Port input = one.input() ? one : other;
        return Draft.command(moved.isPresent() ? "Rewire" : "Wire", loop, sheet, draft -> {
            Wire wire = moved.orElseGet(() -> Objects.requireNonNull(
                    output.terminal().carries() == Carries.SIGNAL
                            ? LoopFactory.eINSTANCE.createSignal()
                            : LoopFactory.eINSTANCE.createStream()));
            wire.setFrom(output.address());
            wire.setTo(input.address());
            loop.getWires()
                    .removeAll(loop.getWires().stream()
                            .filter(old ->
                                    old != wire && input.covers(old.getTo().strip()))
                            .filter(old -> !isAlternative(old) && !isAlternative(wire))
                            .toList());
            if (moved.isEmpty()) {
                loop.getWires().add(wire);
            }
            new Units(loop, outlines, library).spreadFrom(wire);
        });
    }

    private boolean isAlternative(Wire wire) {
        return loop.getBlocks().stream()
                .anyMatch(block -> block.getName().equals(Port.blockOf(wire.getFrom()))
                        && block instanceof Controller controller
                        && controller.getSettings().stream()
                                .anyMatch(set -> set.getName().equals("active")));
    }
}
