package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Side;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.engine.BlockOutline;

/**
 * Puts ports on the sides of placed blocks. Signals come in on the left and leave on the right. A compartment's stream
 * takes the side that faces its other end, level with it if it can.
 */
final class Pins {
    /** Ports keep this far from a corner. */
    private static final int CORNER = 16;

    private static final int STREAM_PITCH = 24;

    private Pins() {}

    /** The length of side that a compartment's inputs, or its outputs, need. */
    static int length(Node node, boolean input) {
        return length(node.pins(input));
    }

    private static int length(List<Pin> pins) {
        return 2 * CORNER - Pin.PITCH + pins.stream().mapToInt(Pins::pitch).sum();
    }

    private static int pitch(Pin pin) {
        return pin.isStream() ? STREAM_PITCH : Pin.PITCH;
    }

    static void arrange(List<Node> nodes) {
        for (Node node : nodes) {
            if (node.symbol() == Symbol.CARD) {
                list(node);
            } else {
                node.pins.stream()
                        .filter(Pin::isStream)
                        .forEach(pin -> pin.peer().ifPresent(peer -> face(pin, peer)));
            }
        }
        // Each pass lines ports up with where their peers stood after the one before.
        for (int pass = 0; pass < 3; pass++) {
            for (Node node : nodes) {
                for (Side side : Side.values()) {
                    if (node.symbol() != Symbol.CARD) {
                        spread(node, side, pass > 0);
                    }
                }
            }
        }
    }

    private static void list(Node node) {
        for (boolean input : new boolean[] {true, false}) {
            int y = Spot.snapUp(node.box.y() + Node.HEADER + Pin.PITCH / 2);
            for (Pin pin : node.pins(input)) {
                pin.spot = new Spot(input ? node.box.x() : node.box.right(), y);
                y += Pin.PITCH;
            }
        }
    }

    private static void face(Pin pin, Pin peer) {
        Symbol symbol = pin.node().symbol();
        if (pin.terminal().carries() == BlockOutline.Carries.GAS
                && (symbol == Symbol.VESSEL || symbol == Symbol.COLUMN)) {
            pin.side = pin.isInput() ? Side.BOTTOM : Side.TOP; // Gas rises through a reactor.
            if (length(on(pin.node(), pin.side)) <= pin.node().box.width()) {
                return;
            }
            pin.side = pin.isInput() ? Side.LEFT : Side.RIGHT;
        }
        faceByPlace(pin, peer);
    }

    private static void faceByPlace(Pin pin, Pin peer) {
        Box own = pin.node().box;
        Box other = peer.node().box;
        Side best = pin.side;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (Side side : Side.values()) {
            List<Pin> there =
                    on(pin.node(), side).stream().filter(p -> p != pin).toList();
            boolean fits = length(there) + STREAM_PITCH <= (side.isHorizontal() ? own.height() : own.width());
            // A flow and its return run side by side.
            boolean paired = there.stream()
                    .anyMatch(p -> p.isStream()
                            && p.isInput() != pin.isInput()
                            && p.peer().map(Pin::node).equals(Optional.of(peer.node())));
            boolean mixes = !paired && there.stream().anyMatch(p -> p.isInput() != pin.isInput());
            double score = facing(own, other, side) - (mixes ? 3 : 0);
            if ((fits || side == pin.side) && score > bestScore) {
                best = side;
                bestScore = score;
            }
        }
        pin.side = best;
    }

    /** Highest for a side that has the other block clear in front of it, and then for left and right. */
    private static double facing(Box own, Box other, Side side) {
        int gap = switch (side) {
            case LEFT -> own.x() - other.right();
            case RIGHT -> other.x() - own.right();
            case TOP -> own.y() - other.bottom();
            case BOTTOM -> other.y() - own.bottom();
        };
        if (gap >= 2 * Pin.PITCH) {
            return side.isHorizontal() ? 3 : 2;
        }
        return side == Side.BOTTOM ? 1 : 0; // A recycle runs underneath.
    }

    private static List<Pin> on(Node node, Side side) {
        List<Pin> found = new ArrayList<>();
        for (Pin pin : node.pins) {
            if (pin.side == side) {
                found.add(pin);
            }
        }
        return found;
    }

    private static int along(Spot spot, Side side) {
        return side.isHorizontal() ? spot.y() : spot.x();
    }

    private static void spread(Node node, Side side, boolean peersPlaced) {
        Box box = node.box;
        int low = along(new Spot(box.x(), box.y()), side) + CORNER;
        int high = along(new Spot(box.right(), box.bottom()), side) - CORNER;
        List<Pin> pins = on(node, side);
        if (pins.isEmpty()) {
            return;
        }
        // Streams in the order of their other ends, so that they need not cross; signals after them.
        pins.sort(Comparator.comparingInt((Pin pin) -> pin.peer()
                        .filter(peer -> pin.isStream())
                        .map(peer ->
                                along(peersPlaced ? peer.spot : peer.node().box.centre(), side))
                        .orElse(Integer.MAX_VALUE))
                .thenComparingInt(pin -> -pin.peer()
                        .map(peer -> peer.spot.distance(box.centre()))
                        .orElse(0)));
        int needed = length(pins) - 2 * CORNER - (pitch(pins.get(pins.size() - 1)) - Pin.PITCH);
        int even = Spot.snap((low + high - needed) / 2.0 - 1);
        int earliest = low;
        for (Pin pin : pins) {
            int level = pin.peer().map(peer -> along(peer.spot, side)).orElse(even);
            boolean straight = peersPlaced
                    && node.symbol() != Symbol.TERMINAL
                    && pin.isStream()
                    && level >= earliest
                    && level <= high - needed;
            int place = straight ? level : Math.max(earliest, even);
            pin.spot = switch (side) {
                case LEFT -> new Spot(box.x(), place);
                case RIGHT -> new Spot(box.right(), place);
                case TOP -> new Spot(place, box.y());
                case BOTTOM -> new Spot(place, box.bottom());
            };
            earliest = place + pitch(pin);
            even += pitch(pin);
            needed -= pitch(pin);
        }
    }
}
