package org.loopwright.equations.model;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;

/**
 * The settings of one block, by name: {@code V}, {@code k[2]}, {@code level.start}. It notes which were used.
 *
 * @hidden
 */
public final class Modifiers {
    public record Modifier(String name, String text, Location location) {
        /** From {@code NAME=VALUE}, as given with --set. */
        public static Modifier ofOption(String set) {
            int equals = set.indexOf('=');
            if (equals <= 0) {
                throw new InputException(
                        Location.of("--set"), Names.quote(set) + " is incomplete. Write NAME=VALUE, such as tank.V=8.");
            }
            String name = set.substring(0, equals).replaceAll("\\s", "");
            return new Modifier(name, set.substring(equals + 1).strip(), Location.of("--set " + name));
        }
    }

    private final NavigableMap<String, Modifier> byName = new TreeMap<>();
    private final Set<String> used = new HashSet<>();
    private boolean hasElements;

    /** Replaces an earlier setting of the same name, and earlier ones of its elements. */
    public void put(Modifier modifier) {
        String name = modifier.name();
        byName.keySet()
                .removeIf(old ->
                        old.contains("[") && old.replaceFirst("\\[.*]", "").equals(name));
        hasElements |= name.contains("[");
        byName.put(name, modifier);
    }

    public Optional<Modifier> take(String name) {
        used.add(name);
        return peek(name);
    }

    public Optional<Modifier> peek(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The settings of single elements, such as {@code x[2].start} for the name x and the suffix ".start". */
    List<Modifier> takeElements(String name, String suffix) {
        if (!hasElements) {
            return List.of();
        }
        List<Modifier> found = byName.subMap(name + "[", name + "\\").values().stream()
                .filter(modifier -> modifier.name().endsWith("]" + suffix))
                .toList();
        found.forEach(modifier -> used.add(modifier.name()));
        return found;
    }

    public List<Modifier> unused() {
        return byName.values().stream()
                .filter(modifier -> !used.contains(modifier.name()))
                .toList();
    }

    /** Takes every setting whose name begins so. */
    public List<Modifier> takeAll(String prefix) {
        List<Modifier> found = byName.values().stream()
                .filter(modifier -> modifier.name().startsWith(prefix))
                .toList();
        found.forEach(modifier -> used.add(modifier.name()));
        return found;
    }

    /** The same for two blocks that have used the same settings. */
    public String fingerprint() {
        return byName.values().stream()
                .filter(modifier -> used.contains(modifier.name()))
                .map(modifier -> modifier.name() + "=" + modifier.text())
                .collect(Collectors.joining("\n"));
    }
}
