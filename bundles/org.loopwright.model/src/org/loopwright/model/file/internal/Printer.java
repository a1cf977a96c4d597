package org.loopwright.model.file.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.loopwright.base.Location;
import org.loopwright.model.loop.Loop;

/**
 * Turns the model into text. An element that was read keeps its text and takes its comments along when it moves; a
 * deleted one leaves them behind. A new element is written in the canonical form, indented like its neighbours.
 */
final class Printer {
    /** A line of a parent's content: an element, or else the comments that a deleted one left. */
    private record Item(Optional<EObject> element, int rank, String comments) {}

    private final int format;
    private final Map<Node, EObject> alive = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final String indentStep;

    private Printer(Loop loop, int format) {
        this.format = format;
        loop.eAllContents()
                .forEachRemaining(element -> Origin.of(element).ifPresent(origin -> alive.put(origin.node, element)));
        indentStep = childIndent(nodeOf(loop)).orElse("  ");
    }

    static String print(Loop loop, int format) {
        Printer printer = new Printer(loop, format);
        boolean wasRead = Origin.of(loop).isPresent();
        printer.text.append(wasRead ? nodeOf(loop).lead : Encoding.CANONICAL_DECLARATION + "\n");
        printer.element(loop, "");
        return printer.text.append(wasRead ? "" : "\n").toString();
    }

    private static Node nodeOf(EObject element) {
        return Origin.of(element).map(origin -> origin.node).orElseGet(() -> new Node("", Location.NONE));
    }

    private static Optional<String> childIndent(Node parent) {
        return parent.children().stream()
                .map(child -> child.lead)
                .filter(lead -> lead.contains("\n"))
                .map(lead -> lead.substring(lead.lastIndexOf('\n') + 1))
                .filter(String::isBlank)
                .findFirst();
    }

    private void element(EObject element, String indent) {
        Node node = nodeOf(element);
        String inner = childIndent(node).orElse(indent + indentStep);
        List<Item> items = arrange(element, node, inner);
        text.append(StartTag.of(element, format));
        boolean wasOpenAndEmpty = node.children().isEmpty() && !node.endTag.isEmpty();
        if (items.isEmpty() && (node.head + node.tail).isBlank() && !wasOpenAndEmpty) {
            text.append("/>").append(node.trail);
            return;
        }
        text.append('>').append(node.head);
        Set<Node> natives = new HashSet<>(node.children());
        for (Item item : items) {
            text.append(item.comments());
            item.element().ifPresent(child -> {
                Node own = nodeOf(child);
                boolean inPlace = natives.contains(own) && !(own.lead + own.startTag).isEmpty();
                text.append(inPlace ? own.lead : own.lead.stripTrailing() + "\n" + inner);
                element(child, inner);
            });
        }
        boolean gotFirstChild = node.children().isEmpty() && !items.isEmpty();
        text.append(gotFirstChild || node.endTag.isEmpty() ? node.tail.stripTrailing() + "\n" + indent : node.tail);
        text.append(
                node.startTag.isEmpty() || node.endTag.isEmpty()
                        ? "</" + Vocabulary.tag(element.eClass()) + ">"
                        : node.endTag);
        text.append(node.trail);
    }

    /**
     * A hand-written file may mix blocks, wires and the rest in any order. Each reference keeps the places that its
     * remaining elements had, and fills them in the model's order; a new element follows its predecessor.
     */
    private List<Item> arrange(EObject parent, Node node, String indent) {
        List<EReference> references = Vocabulary.references(parent.eClass());
        Set<Node> natives = new HashSet<>(node.children());
        List<Deque<EObject>> waiting = references.stream()
                .map(reference -> contents(parent, reference))
                .toList();
        List<Item> items = new ArrayList<>();
        for (Node place : node.children()) {
            EObject holder = alive.get(place);
            if (holder == null) {
                String comments = commentsLeftBy(place, indent);
                if (!comments.isEmpty()) {
                    items.add(new Item(Optional.empty(), references.size(), comments));
                }
            } else if (holder.eContainer() == parent) {
                int rank = references.indexOf(holder.eContainmentFeature());
                if (rank >= 0) {
                    fillPlace(waiting.get(rank), natives).forEach(child -> items.add(item(child, rank)));
                }
            }
        }
        for (int rank = 0; rank < references.size(); rank++) {
            insert(items, waiting.get(rank), rank);
        }
        return items;
    }

    /** Takes one element that was read in this parent, with the newcomers around it. */
    private static List<EObject> fillPlace(Deque<EObject> waiting, Set<Node> natives) {
        List<EObject> taken = new ArrayList<>();
        boolean filled = false;
        while (!waiting.isEmpty()) {
            boolean isNative = natives.contains(nodeOf(waiting.getFirst()));
            if (isNative && filled) {
                break;
            }
            filled |= isNative;
            taken.add(waiting.removeFirst());
        }
        return taken;
    }

    /** Elements of a kind that has no place yet go after the kinds that precede it. */
    private static void insert(List<Item> items, Deque<EObject> newcomers, int rank) {
        int at = items.size();
        while (at > 0 && items.get(at - 1).rank() > rank) {
            at--;
        }
        items.addAll(at, newcomers.stream().map(child -> item(child, rank)).toList());
    }

    private static Item item(EObject element, int rank) {
        return new Item(Optional.of(element), rank, "");
    }

    private static Deque<EObject> contents(EObject parent, EReference reference) {
        Deque<EObject> contents = new ArrayDeque<>();
        Object value = parent.eGet(reference);
        if (value instanceof List<?> list) {
            list.stream().map(EObject.class::cast).forEach(contents::add);
        } else if (value instanceof EObject child) {
            contents.add(child);
        }
        return contents;
    }

    private String commentsLeftBy(Node deleted, String indent) {
        if (alive.containsKey(deleted)) {
            return "";
        }
        StringBuilder comments = new StringBuilder(deleted.comments(indent));
        deleted.children().forEach(child -> comments.append(commentsLeftBy(child, indent)));
        return comments.toString();
    }
}
