package org.loopwright.ui.diagram.internal.edit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Library;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.Wire;

/** Fills in units that are still empty, from the other ends of the wires. */
record Units(Loop loop, Map<String, BlockOutline> outlines, Library library) {
    /** The setting that gives each port of a single-loop controller its unit. */
    private static final Map<String, String> SETTINGS = Map.of(
            "setpoint", "inputUnit",
            "measurement", "inputUnit",
            "output", "outputUnit",
            "manualOutput", "outputUnit",
            "outputCommand", "outputUnit");

    /** A place in the loop where a unit is written. */
    private record Slot(String unit, Consumer<String> fill) {}

    /** A controller that has just got its unit hands it on, so the order of wiring does not matter. */
    void spreadFrom(Wire first) {
        Deque<Wire> pending = new ArrayDeque<>(List.of(first));
        while (!pending.isEmpty()) {
            Wire wire = pending.remove();
            String sent = unit(wire.getFrom(), false);
            String taken = unit(wire.getTo(), true);
            if (sent.isEmpty() != taken.isEmpty()) {
                String end = sent.isEmpty() ? wire.getFrom() : wire.getTo();
                slot(end).ifPresent(slot -> {
                    slot.fill().accept(sent + taken);
                    pending.addAll(wiresOf(Port.blockOf(end)));
                });
            }
        }
    }

    private List<Wire> wiresOf(String block) {
        return loop.getWires().stream()
                .filter(wire -> Port.blockOf(wire.getFrom()).equals(block)
                        || Port.blockOf(wire.getTo()).equals(block))
                .toList();
    }

    private String unit(String end, boolean input) {
        return slot(end)
                .map(Slot::unit)
                .or(() -> Port.at(end, outlines, input)
                        .map(port -> port.terminal().unit()))
                .orElse("")
                .strip();
    }

    private Optional<Slot> slot(String end) {
        String port = Port.nameOf(end);
        for (Block block : loop.getBlocks()) {
            if (block.getName().equals(Port.blockOf(end))) {
                if (block instanceof Source source) {
                    return source.getChannels().stream()
                            .filter(channel -> channel.getName().equals(port))
                            .findFirst()
                            .map(channel -> new Slot(channel.getUnit(), channel::setUnit));
                }
                return block instanceof Controller controller
                        ? Optional.ofNullable(SETTINGS.get(port)).flatMap(name -> setting(controller, name))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private Optional<Slot> setting(Controller controller, String name) {
        boolean described = library.controllers().stream()
                .filter(type -> type.id().equals(controller.getType()))
                .flatMap(type -> type.parameters().stream())
                .anyMatch(parameter -> parameter.name().equals(name));
        if (!described) {
            return Optional.empty();
        }
        return Optional.of(controller.getSettings().stream()
                .filter(set -> set.getName().equals(name))
                .findFirst()
                .map(set -> new Slot(set.getValue(), set::setValue))
                .orElseGet(() -> new Slot("", unit -> controller.getSettings().add(Part.setting(name, unit)))));
    }
}
