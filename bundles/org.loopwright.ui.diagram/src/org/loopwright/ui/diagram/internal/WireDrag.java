package org.loopwright.ui.diagram.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.diagram.figure.BlockFigure;
import org.loopwright.diagram.figure.WireStyle;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Side;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Symbol;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.diagram.internal.edit.Connections;

/** Draws a new wire from a port, or takes one end of a wire elsewhere. Ports that fit are lit. */
final class WireDrag implements Drag {
    private static final Colour FITS = new Colour(190, 236, 200);

    /** Within this distance of an end, dragging a wire takes that end. */
    private static final int END = 28;

    private final Diagram diagram;
    private final Pin fixed;
    private final Optional<Wire> moved;
    private final Connections connections;
    private final Map<Pin, Optional<String>> refusals = new HashMap<>();
    private Optional<Pin> target = Optional.empty();
    private Spot pointer;

    private WireDrag(Diagram diagram, Pin fixed, Optional<Wire> moved) {
        this.diagram = diagram;
        this.fixed = fixed;
        this.moved = moved;
        connections = diagram.connections();
        pointer = fixed.anchor();
    }

    /** A wired input gives up its wire, and an output its selected one. Else, as from a wire's middle, a new one starts. */
    static WireDrag from(Diagram diagram, Hit hit, Spot spot) {
        Optional<Link> selected = hit.pin().stream()
                .flatMap(pin -> pin.links().stream())
                .filter(link -> diagram.document().selected().contains(link.wire()))
                .findFirst();
        if (hit.pin().isPresent()) {
            Pin pin = hit.pin().orElseThrow();
            Optional<Link> taken =
                    pin.isInput() ? selected.or(() -> pin.links().stream().findFirst()) : selected;
            return taken.flatMap(link -> (pin.isInput() ? link.from() : link.to())
                            .map(other -> new WireDrag(diagram, other, Optional.of(link.wire()))))
                    .orElseGet(() -> new WireDrag(diagram, pin, Optional.empty()));
        }
        Link link = hit.route().orElseThrow().link();
        Pin from = link.from().orElseThrow();
        Pin to = link.to().orElseThrow();
        if (spot.distance(from.anchor()) < END) {
            return new WireDrag(diagram, to, Optional.of(link.wire()));
        }
        boolean takesEnd = spot.distance(to.anchor()) < END || link.carries() != Carries.SIGNAL;
        return new WireDrag(diagram, from, takesEnd ? Optional.of(link.wire()) : Optional.empty());
    }

    /** What it carries, should it be taken to the trends. */
    String signal() {
        return moved.map(Wire::getFrom).orElse(fixed.port().address()).strip();
    }

    private Optional<String> refusal(Pin pin) {
        return refusals.computeIfAbsent(pin, first -> connections.refusal(fixed.port(), pin.port(), moved));
    }

    private boolean fits(Pin pin) {
        return pin.isInput() != fixed.isInput() && refusal(pin).isEmpty();
    }

    @Override
    public void moveTo(Spot spot) {
        pointer = spot;
        diagram.overlay().point(spot, true);
        Optional<Hit> hit = diagram.hit(spot);
        target = hit.flatMap(Hit::pin)
                .or(() -> hit.flatMap(Hit::node)
                        .filter(node -> node != fixed.node())
                        .flatMap(this::choose))
                .filter(pin -> pin != fixed && !isWhereItWas(pin));
        Optional<String> refusal = target.flatMap(this::refusal);
        String advice = target.map(pin -> pin.port().address()
                        + (pin.isInput() && !pin.links().isEmpty()
                                ? ", now fed by " + pin.links().get(0).wire().getFrom()
                                : ""))
                .orElse("");
        diagram.overlay().say(refusal.orElse(advice), spot, refusal.isPresent());
    }

    private boolean isWhereItWas(Pin pin) {
        return pin.links().stream().anyMatch(link -> moved.equals(Optional.of(link.wire())));
    }

    /** On a block's body: the port in that row of a card, or else the first that fits and is free, needed ones first. */
    private Optional<Pin> choose(Node node) {
        return Stream.concat(node.pins().stream(), node.spares().stream())
                .filter(pin -> pin.isInput() != fixed.isInput())
                .min(Comparator.comparing((Pin pin) -> node.symbol() != Symbol.CARD
                                || Math.abs(pin.spot().y() - pointer.y()) > Spot.GRID)
                        .thenComparing(pin -> !fits(pin))
                        .thenComparing(pin -> !pin.isWanting())
                        .thenComparing(pin -> pin.isInput() && !pin.links().isEmpty()));
    }

    @Override
    public void close() {
        diagram.overlay().clear();
    }

    @Override
    public void finish() {
        target.ifPresent(pin -> refusal(pin)
                .ifPresentOrElse(
                        reason -> diagram.overlay().say(reason, pointer, true),
                        () -> diagram.execute(connections.connect(fixed.port(), pin.port(), moved))));
    }

    @Override
    public void draw(Pen pen) {
        Box view = diagram.stage().view();
        Optional<Node> drawer = diagram.overlay().drawer();
        Stream<Pin> shown = diagram.sheet().nodes().stream()
                .filter(node -> pen.detail() != Pen.Detail.MAP && node.box().overlaps(view))
                .flatMap(node -> node.pins().stream())
                .filter(pin -> drawer.filter(node -> node.drawer().contains(pin.anchor()))
                        .isEmpty());
        Stream.concat(shown, drawer.stream().flatMap(node -> node.spares().stream()))
                .filter(this::fits)
                .forEach(pin -> pen.stroke(Colour.GOOD, 2)
                        .dot(
                                FITS,
                                pen.showsDetail()
                                        ? BlockFigure.ring(pin)
                                        : pin.spot().toward(pin.side(), Pin.STUB + 4),
                                pen.showsDetail() ? 6 : 8));
        boolean refused = target.flatMap(this::refusal).isPresent();
        Colour colour = refused ? Colour.ERROR : target.isPresent() ? Colour.GOOD : Pen.SELECTED;
        Spot end = target.filter(this::fits).map(Pin::anchor).orElse(pointer);
        Side side = target.filter(this::fits).map(Pin::side).orElse(fixed.isInput() ? Side.RIGHT : Side.LEFT);
        List<Spot> corners = fixed.isInput()
                ? WireStyle.elbow(end, side, fixed.anchor(), fixed.side())
                : WireStyle.elbow(fixed.anchor(), fixed.side(), end, side);
        WireStyle.draw(pen, fixed.terminal().carries(), corners, colour);
    }
}
