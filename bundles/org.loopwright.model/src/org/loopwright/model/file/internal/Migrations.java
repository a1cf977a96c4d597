package org.loopwright.model.file.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/**
 * Brings the element tree of an older file up to date before it is bound to the model.
 *
 * @param steps each takes the root; the first turns format 1 into 2, the second 2 into 3, and so on
 */
public record Migrations(List<Consumer<Node>> steps) {
    /** To change the format, append a step here and raise {@code LoopFile.FORMAT}. */
    public static final Migrations RELEASED = new Migrations(List.of());

    public Migrations {
        steps = List.copyOf(steps);
    }

    public int newestFormat() {
        return steps.size() + 1;
    }

    /** @throws InputException unless this is the root of a loop file in a format that can be read */
    int formatOf(Node root) {
        if (!root.name().equals("loop")) {
            throw new InputException(
                    root.location,
                    "This is not a loop file: its first element is " + Names.quote(root.name())
                            + ", not 'loop'. Check that it is the right file.");
        }
        String text = root.attributes().getOrDefault(Vocabulary.FORMAT, "").strip();
        if (!text.matches("[1-9]\\d{0,99}")) {
            String cause = text.isEmpty()
                    ? "The file does not say which format it has."
                    : Names.quote(text) + " is not a format number.";
            throw new InputException(root.location, cause + " Write format=\"" + newestFormat() + "\" in <loop>.");
        }
        if (new BigInteger(text).compareTo(BigInteger.valueOf(newestFormat())) > 0) {
            throw new InputException(
                    root.location,
                    "The file has the newer format " + text + ", and this version reads up to format " + newestFormat()
                            + ". Upgrade Loopwright to open it.");
        }
        return Integer.parseInt(text);
    }

    /** @return whether the file was in an older format */
    boolean upgrade(Node root) {
        int format = formatOf(root);
        if (format == newestFormat()) {
            return false;
        }
        List<Node> before = root.all().toList();
        Map<Node, List<Object>> tags = new IdentityHashMap<>();
        before.forEach(node -> tags.put(node, tagOf(node)));

        steps.subList(format - 1, steps.size()).forEach(step -> step.accept(root));
        root.attributes().put(Vocabulary.FORMAT, Integer.toString(newestFormat()));

        Set<Node> after = Collections.newSetFromMap(new IdentityHashMap<>());
        root.all().forEach(after::add);
        List<String> orphans = new ArrayList<>();
        for (Node node : before) {
            if (!after.contains(node)) {
                orphans.add(node.comments("  "));
            } else if (!tagOf(node).equals(tags.get(node))) {
                node.startTag = "";
            }
        }
        root.tail = String.join("", orphans) + root.tail;
        return true;
    }

    private static List<Object> tagOf(Node node) {
        return List.of(node.name(), Map.copyOf(node.attributes()));
    }
}
