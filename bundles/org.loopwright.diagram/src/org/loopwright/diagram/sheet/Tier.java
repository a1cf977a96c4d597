package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Source;

/** The band that a block belongs in. Tiers sort from the top of the sheet down. */
public record Tier(Kind kind, int level) implements Comparable<Tier> {
    public enum Kind {
        SOURCES,
        CONTROL,
        PLANT
    }

    /** For a controller whose level is no number. */
    private static final int NO_LEVEL = Integer.MIN_VALUE;

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");

    /** A group stands with its lowest member. */
    public static Tier of(Node node) {
        return node.members().stream()
                .map(Tier::of)
                .max(Comparator.naturalOrder())
                .orElse(new Tier(Kind.PLANT, 0));
    }

    public static Tier of(Block block) {
        if (block instanceof Controller controller) {
            String level = controller.getLevel().strip();
            return new Tier(
                    Kind.CONTROL,
                    level.isEmpty() ? 1 : NUMBER.matcher(level).matches() ? Integer.parseInt(level) : NO_LEVEL);
        }
        return new Tier(block instanceof Source ? Kind.SOURCES : Kind.PLANT, 0);
    }

    /** Notes are in no tier. */
    public static SortedMap<Tier, List<Node>> group(List<Node> nodes) {
        SortedMap<Tier, List<Node>> tiers = new TreeMap<>();
        nodes.stream()
                .filter(node -> node.symbol() != Symbol.NOTE)
                .forEach(node -> tiers.computeIfAbsent(of(node), tier -> new ArrayList<>())
                        .add(node));
        return tiers;
    }

    public String title() {
        return switch (kind) {
            case SOURCES -> "Sources";
            case CONTROL -> level == NO_LEVEL ? "Control" : "Level " + level;
            case PLANT -> "Plant";
        };
    }

    @Override
    public int compareTo(Tier other) {
        return kind == other.kind ? Integer.compare(other.level, level) : kind.compareTo(other.kind);
    }
}
