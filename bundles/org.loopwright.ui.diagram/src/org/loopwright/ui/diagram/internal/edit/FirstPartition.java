package org.loopwright.ui.diagram.internal.edit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Row;

/**
 * What a new coordinator starts with: an agent for each compartment, which moves the inputs that the plant and the sources
 * leave free, to hold its first output.
 */
final class FirstPartition {
    private FirstPartition() {}

    static void give(Controller coordinator, Loop loop, Map<String, BlockOutline> outlines) {
        List<String> compartments = loop.getBlocks().stream()
                .filter(Compartment.class::isInstance)
                .map(Block::getName)
                .toList();
        coordinator.getSettings().add(Part.setting("partition", String.join("; ", compartments)));
        for (String name : compartments) {
            Optional<BlockOutline> outline = Optional.ofNullable(outlines.get(name));
            List<Terminal> free = outline.stream()
                    .flatMap(found -> found.inputs().stream())
                    .filter(input -> isNumber(input) && isFree(loop, name + "." + input.name()))
                    .toList();
            free.forEach(input -> add(coordinator, loop, "decision", name, input));
            outline.stream()
                    .flatMap(found -> found.outputs().stream())
                    .filter(output -> isNumber(output) && !free.isEmpty())
                    .limit(1)
                    .forEach(output -> add(coordinator, loop, "output", name, output));
        }
    }

    private static boolean isNumber(Terminal port) {
        return port.carries() == BlockOutline.Carries.SIGNAL && port.members().equals(List.of(""));
    }

    private static boolean isFree(Loop loop, String input) {
        return loop.getWires().stream()
                .filter(wire -> wire.getTo().strip().equals(input))
                .allMatch(wire -> loop.getBlocks().stream()
                        .anyMatch(block -> block instanceof Controller
                                && wire.getFrom().strip().startsWith(block.getName() + ".")));
    }

    private static void add(Controller coordinator, Loop loop, String table, String compartment, Terminal port) {
        Row row = Objects.requireNonNull(LoopFactory.eINSTANCE.createRow());
        row.setTable(table);
        row.setName(Draft.freeName(
                port.name(),
                Stream.concat(coordinator.getRows().stream(), loop.getBlocks().stream())
                        .toList()));
        row.getCells().add(Part.setting("signal", compartment + "." + port.name()));
        coordinator.getRows().add(row);
    }
}
