package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.pen.Side;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.model.loop.Group;

/** A port as it is drawn. */
public final class Pin {
    /** The distance between neighbouring ports. */
    static final int PITCH = 16;

    /** The gap between a block and a tag. */
    public static final int STUB = 8;

    private final Node node;
    private final Port port;
    private final String label;
    private final boolean input;
    final List<Link> links = new ArrayList<>();
    Side side;
    Spot spot = new Spot(0, 0);
    String tag = "";

    Pin(Node node, Port port) {
        this.node = node;
        this.port = port;
        input = port.input();
        label = Lettering.brief(
                node.block() instanceof Group ? port.address() : port.terminal().name());
        side = input ? Side.LEFT : Side.RIGHT;
    }

    public Node node() {
        return node;
    }

    public Terminal terminal() {
        return port.terminal();
    }

    public Port port() {
        return port;
    }

    /** Its name on the diagram. That of a group's port says which block it belongs to. */
    public String label() {
        return label;
    }

    /** Whether it is an input that must be wired, and is not. */
    public boolean isWanting() {
        return input && links.isEmpty() && !terminal().optional();
    }

    public boolean isInput() {
        return input;
    }

    public List<Link> links() {
        return Collections.unmodifiableList(links);
    }

    public Side side() {
        return side;
    }

    /** On the block's box. */
    public Spot spot() {
        return spot;
    }

    /** The text that stands in for wires that are not drawn, and names a compartment's port. Empty if none is needed. */
    public String tag() {
        return tag;
    }

    public Optional<Box> tagBox() {
        if (tag.isEmpty()) {
            return Optional.empty();
        }
        Box axis = Box.between(spot.toward(side, STUB), anchor());
        return Optional.of(side.isHorizontal() ? axis.grown(0, PITCH / 2 - 1) : axis.grown((reach(tag) - STUB) / 2, 0));
    }

    /** Where a wire starts or ends: at the far end of the tag, if there is one. */
    public Spot anchor() {
        return spot.toward(side, side.isHorizontal() || tag.isEmpty() ? reach(tag) : STUB + PITCH);
    }

    static int reach(String tag) {
        return tag.isEmpty() ? 0 : STUB + Spot.snapUp(Lettering.width(tag) + 10);
    }

    boolean isStream() {
        return terminal().carries() != Carries.SIGNAL;
    }

    /** The port at the other end of its first wire. */
    Optional<Pin> peer() {
        for (Link link : links) {
            Optional<Pin> other = input ? link.from() : link.to();
            if (other.isPresent()) {
                return other;
            }
        }
        return Optional.empty();
    }

    /** The tag that it needs when just the wires that match {@code drawn} are drawn. */
    String tagFor(Predicate<Link> drawn) {
        boolean card = node.symbol() == Symbol.CARD;
        String name = label;
        List<String> ends = links.stream()
                .filter(drawn.negate())
                .map(link -> input ? link.wire().getFrom() : link.wire().getTo())
                .map(end -> card && input ? end : Port.blockOf(end))
                .distinct()
                .toList();
        if (ends.isEmpty()) {
            boolean obvious = isStream()
                    || node.symbol() == Symbol.PLAIN && node.pins(input).size() == 1 && name.length() == 1;
            return card || obvious && !links.isEmpty() ? "" : name;
        }
        String others =
                Lettering.brief(ends.size() <= 2 ? String.join(", ", ends) : ends.get(0) + " +" + (ends.size() - 1));
        if (card) {
            return input ? others : "to " + others;
        }
        return input ? others + " \u203a " + name : name + " \u203a " + others;
    }
}
