package org.loopwright.diagram.sheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Shape;

/** Gives each block its box: where the layout says, or else at a free place in the rows of its tier. */
final class Placement {
    /** Places further out are brought in to here. */
    static final int FARTHEST = 100_000;

    private static final int LARGEST = 2000;
    private static final int GAP = 24;
    private static final int ROW_WIDTH = 1500;

    private final Set<Node> placed = new HashSet<>();
    private final List<Box> taken = new ArrayList<>();

    private Placement() {}

    static void place(List<Node> nodes, Nesting nesting) {
        Placement placement = new Placement();
        for (Node node : nodes) {
            node.box = node.smallest();
            nesting.place(node.block()).ifPresent(place -> placement.put(node, given(place, node.box)));
        }
        int width = Math.max(ROW_WIDTH, (int) (300 * Math.sqrt(nodes.size())));
        int left = placement.taken.stream().mapToInt(Box::x).min().orElse(0);
        int top = placement.taken.stream().mapToInt(Box::y).min().orElse(0);
        if (placement.placed.size() == nodes.size()) {
            return;
        }
        for (List<Node> tier : Tier.group(nodes).values()) {
            top = placement.fill(tier, left, top, width) + Spot.GRID;
        }
    }

    private static Box given(Placed place, Box smallest) {
        return new Box(
                within(place.getX(), -FARTHEST, FARTHEST),
                within(place.getY(), -FARTHEST, FARTHEST),
                within(place instanceof Shape shape ? shape.getWidth() : 0, smallest.width(), LARGEST),
                within(place instanceof Shape shape ? shape.getHeight() : 0, smallest.height(), LARGEST));
    }

    private static int within(int value, int low, int high) {
        return Spot.snap(Math.max(low, Math.min(value, high)));
    }

    private void put(Node node, Box box) {
        node.box = box;
        placed.add(node);
        taken.add(room(node, box));
    }

    /** The box with space for the longest tags that it could need, and for wires to pass. */
    static Box room(Node node, Box box) {
        int before = reach(node, true);
        return new Box(box.x() - before, box.y(), before + box.width() + reach(node, false), box.height())
                .grown(GAP, GAP);
    }

    private static int reach(Node node, boolean input) {
        return node.pins(input).stream()
                .mapToInt(pin -> Pin.reach(pin.tagFor(link -> link.isWhole() && pin.isStream())))
                .max()
                .orElse(0);
    }

    /** Places what is unplaced of one tier, and returns the tier's lower edge. */
    private int fill(List<Node> tier, int left, int top, int width) {
        List<Node> given = tier.stream().filter(placed::contains).toList();
        int y = given.stream().mapToInt(node -> node.box.y() - GAP).min().orElse(top);
        int x = left;
        for (Node node : downstream(tier)) {
            if (placed.contains(node)) {
                continue;
            }
            Box room = room(node, node.box);
            // A tier that was laid out by hand grows sideways, since the next band lies below it.
            if (given.isEmpty() && x > left && x + room.width() > left + width) {
                x = left;
                y = bottom(tier, y);
            }
            x = firstFree(new Box(x, y, room.width(), room.height()));
            put(node, new Box(x - room.x(), y - room.y(), node.box.width(), node.box.height()));
            x += room.width();
        }
        return bottom(tier, y);
    }

    private int bottom(List<Node> tier, int otherwise) {
        return tier.stream()
                .filter(placed::contains)
                .mapToInt(node -> node.box.bottom() + GAP)
                .max()
                .orElse(otherwise);
    }

    private int firstFree(Box wanted) {
        int x = wanted.x();
        List<Box> ahead = new ArrayList<>();
        for (Box box : taken) {
            if (box.y() < wanted.bottom() && box.bottom() > wanted.y() && box.right() > x) {
                ahead.add(box);
            }
        }
        ahead.sort(Comparator.comparingInt(Box::x));
        for (Box other : ahead) {
            if (other.overlaps(new Box(x, wanted.y(), wanted.width(), wanted.height()))) {
                x = other.right();
            }
        }
        return x;
    }

    /** Follows the wires within a tier, depth first, from the blocks that nothing in it feeds. */
    private static Set<Node> downstream(List<Node> tier) {
        Set<Node> members = new HashSet<>(tier);
        Set<Node> fed = new HashSet<>();
        tier.forEach(node -> fed.addAll(next(node)));
        Deque<Node> pending = new ArrayDeque<>(
                tier.stream().sorted(Comparator.comparing(fed::contains)).toList());
        Set<Node> order = new LinkedHashSet<>();
        while (!pending.isEmpty()) {
            Node node = pending.removeFirst();
            if (members.contains(node) && order.add(node)) {
                List<Node> next = next(node);
                for (int i = next.size() - 1; i >= 0; i--) {
                    pending.addFirst(next.get(i));
                }
            }
        }
        return order;
    }

    private static List<Node> next(Node node) {
        return node.pins(false).stream()
                .flatMap(pin -> pin.links.stream())
                .flatMap(link -> link.to().stream())
                .map(Pin::node)
                .toList();
    }
}
