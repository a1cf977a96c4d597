package org.loopwright.runtime;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Names;
import org.loopwright.engine.live.Mode;

/**
 * The modes that a user asks for. A block that gets none keeps the one it has, and a new one is in shadow.
 *
 * @param each wins over {@code all}
 */
public record Modes(Optional<Mode> all, Map<String, Mode> each) {
    public static final Modes UNCHANGED = new Modes(Optional.empty(), Map.of());
    public static final Modes CLOSED = new Modes(Optional.of(Mode.CLOSED), Map.of());

    /** Such as "closed: pi, pfc; shadow: mpc". */
    public static String describe(Map<String, Mode> modes) {
        return Stream.of(Mode.CLOSED, Mode.ADVISORY, Mode.SHADOW)
                .filter(modes::containsValue)
                .map(mode -> mode + ": "
                        + Names.list(modes.keySet().stream()
                                .filter(block -> modes.get(block) == mode)
                                .toList()))
                .collect(Collectors.joining("; "));
    }

    public Optional<Mode> of(String block) {
        return Optional.ofNullable(each.get(block)).or(() -> all);
    }
}
