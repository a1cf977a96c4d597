package org.loopwright.ui.analysis.internal;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.model.edit.InScenario;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Wire;

/**
 * What is wired to an input.
 *
 * @param writer the full name of the one number that arrives
 */
record Feed(Wire wire, Block block, String writer) {
    /** Of alternative controllers, the active one. */
    static Optional<Feed> of(Loop loop, String input) {
        return loop.getWires().stream()
                .filter(wire -> isPart(input, wire.getTo()))
                .flatMap(wire -> blockOf(loop, wire.getFrom()).stream()
                        .map(block -> new Feed(
                                wire,
                                block,
                                wire.getFrom().strip()
                                        + input.substring(wire.getTo().strip().length()))))
                .min(Comparator.comparing(feed -> !isActive(feed.block)));
    }

    static boolean isPart(String part, String whole) {
        return part.strip().equals(whole.strip())
                || Stream.of(".", "[").anyMatch(mark -> part.strip().startsWith(whole.strip() + mark));
    }

    static Optional<Block> blockOf(Loop loop, String end) {
        return loop.getBlocks().stream()
                .filter(block -> isPart(end, block.getName()))
                .findFirst();
    }

    static boolean isActive(Block block) {
        return !(block instanceof ConfiguredBlock configured) || InScenario.isActive(configured, Optional.empty());
    }

    /** A setting, or a cell as {@code row.column}; empty if it is not set. */
    static String setting(ConfiguredBlock block, String name) {
        Stream<Setting> cells = block.getRows().stream()
                .flatMap(row ->
                        row.getCells().stream().filter(cell -> name.equals(row.getName() + "." + cell.getName())));
        return Stream.concat(
                        block.getSettings().stream()
                                .filter(setting -> setting.getName().equals(name)),
                        cells)
                .map(setting -> setting.getValue().strip())
                .findFirst()
                .orElse("");
    }

    boolean isStream() {
        return wire instanceof org.loopwright.model.loop.Stream;
    }

    boolean isController() {
        return block instanceof Controller;
    }

    /** The writer's name within its block. */
    String port() {
        return writer.substring(Math.min(writer.length(), block.getName().length() + 1));
    }
}
