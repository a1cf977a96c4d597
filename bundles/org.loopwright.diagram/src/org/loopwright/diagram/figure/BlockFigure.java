package org.loopwright.diagram.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.Problem;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Symbol;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Source;

/** A block, a group or a note with its ports and tags, and a badge if it has a problem. */
public final class BlockFigure extends SheetFigure {
    public static final Colour TAG_EDGE = new Colour(150, 158, 170);

    private static final Colour CONTROLLER = new Colour(205, 220, 244);
    private static final Colour SOURCE = new Colour(240, 232, 204);
    private static final Colour GROUP = new Colour(222, 226, 232);
    private static final Colour NOTE = new Colour(255, 250, 214);

    /** How far a nozzle reaches in, to meet a curved or slanting wall. */
    private static final int NOZZLE = 14;

    private final Node node;
    private final Scene scene;
    private final Set<Link> drawn;
    private final Optional<Problem> worst;
    private Spot shift = new Spot(0, 0);

    /** @param drawn the wires that are drawn */
    public BlockFigure(Node node, Scene scene, Set<Link> drawn) {
        super(node.footprint());
        this.drawn = drawn;
        this.node = node;
        this.scene = scene;
        worst = scene.problems(node).stream().min(Comparator.comparing(Problem::severity));
    }

    public Node node() {
        return node;
    }

    /** Has it drawn this far from where the sheet has it. */
    public void shift(Spot by) {
        shift = by;
    }

    @Override
    public void draw(Pen pen) {
        Box box = node.box().moved(shift);
        boolean selected = scene.selected().contains(node.block());
        boolean broken = worst.filter(Problem::isError).isPresent();
        Colour edge =
                selected ? Pen.SELECTED : broken ? Colour.ERROR : node.symbol() == Symbol.NOTE ? TAG_EDGE : Colour.INK;
        if (pen.detail() == Pen.Detail.MAP) {
            pen.fill(edge, box.grown(4, 4));
            pen.fill(node.symbol() == Symbol.CARD ? header() : Colour.PAPER, box);
            return;
        }
        node.pins().stream().filter(scene::shows).forEach(pin -> port(pen, pin));
        pen.stroke(edge, selected ? 3 : 1.6, broken ? new float[] {6, 3} : new float[0]);
        switch (node.symbol()) {
            case CARD -> card(pen, box);
            case NOTE -> note(pen, box);
            default -> equipment(pen, box);
        }
        worst.ifPresent(problem -> {
            Box badge = new Box(box.right() - 8, box.y() - 12, 20, 20)
                    .grown(pen.showsDetail() ? 0 : 4, pen.showsDetail() ? 0 : 4);
            pen.stroke(Colour.PAPER, 1.5)
                    .rounded(
                            problem.isError() ? Colour.ERROR : Colour.WARNING,
                            badge,
                            badge.width() / 2,
                            badge.width() / 2);
            pen.text(problem.isError() ? "\u00d7" : "!", Pen.Type.NAME, Colour.PAPER, badge, 0.5);
        });
    }

    private Colour header() {
        return node.block() instanceof Source ? SOURCE : node.block() instanceof Group ? GROUP : CONTROLLER;
    }

    private void card(Pen pen, Box box) {
        if (node.block() instanceof Group) {
            pen.rounded(GROUP, box.moved(new Spot(4, -4)), 3, 3);
        }
        pen.rounded(Colour.PAPER, box, 3, 3);
        Box inner = box.grown(-node.margins().beside(), 0);
        pen.fill(header(), new Box(box.x() + 2, box.y() + 2, box.width() - 4, Node.HEADER));
        Box title = new Box(inner.x(), box.y() + node.margins().above(), inner.width(), Node.NAME_HEIGHT);
        name(pen, title, 0);
        pen.text(node.kind(), Pen.Type.PLAIN, Colour.INK, title, 1);
        lines(pen, inner, title.bottom(), 0);
        for (Pin pin : node.pins()) {
            Box row = new Box(inner.x(), pin.spot().y() + shift.y() - 8, inner.width(), 16);
            pen.text(pin.label(), Pen.Type.PLAIN, ink(pin), row, pin.isInput() ? 0 : 1);
        }
    }

    private void note(Pen pen, Box box) {
        int right = box.right();
        pen.polygon(
                NOTE,
                box.x(),
                box.y(),
                right - 10,
                box.y(),
                right,
                box.y() + 10,
                right,
                box.bottom(),
                box.x(),
                box.bottom());
        Box inner = box.grown(-node.margins().beside(), -node.margins().above());
        int heading = node.block().getName().isEmpty() ? 0 : Node.NAME_HEIGHT;
        name(pen, new Box(inner.x(), inner.y(), inner.width(), heading), 0);
        lines(pen, inner, inner.y() + heading, 0);
    }

    private void equipment(Pen pen, Box box) {
        node.figure().ifPresentOrElse(emblem -> emblem.draw(pen, box, (Block) node.block()), () -> plain(pen, box));
        int text = Node.NAME_HEIGHT + Node.LINE_HEIGHT * node.caption().size();
        int top = box.y()
                + (box.height() + node.margins().above() - node.margins().below() - text) / 2;
        name(pen, new Box(box.x(), top, box.width(), Node.NAME_HEIGHT), 0.5);
        lines(pen, box, top + Node.NAME_HEIGHT, 0.5);
    }

    /** The outline of a block that has no emblem. */
    public static void plain(Pen pen, Box box) {
        pen.rounded(Colour.PAPER, box, 3, 3);
    }

    private void name(Pen pen, Box within, double align) {
        pen.text(Lettering.brief(node.block().getName()), Pen.Type.NAME, Colour.INK, within, align);
    }

    private void lines(Pen pen, Box within, int top, double align) {
        for (int i = 0; i < node.caption().size(); i++) {
            Box row = new Box(within.x(), top + i * Node.LINE_HEIGHT, within.width(), Node.LINE_HEIGHT);
            pen.text(node.caption().get(i), Pen.Type.PLAIN, Colour.INK, row, align);
        }
    }

    private static Colour ink(Pin pin) {
        return pin.isWanting() ? Colour.ERROR : pin.links().isEmpty() ? Colour.FAINT : Colour.INK;
    }

    /** Where an unwired port has the ring that a wire is drawn from. */
    public static Spot ring(Pin pin) {
        return pin.anchor().toward(pin.side(), pin.tag().isEmpty() ? Pin.STUB : 3);
    }

    private void port(Pen pen, Pin pin) {
        Carries carries = pin.terminal().carries();
        Colour colour = pin.links().stream()
                .max(Comparator.comparing(scene::isLit))
                .map(scene::colour)
                .orElse(WireStyle.colour(carries));
        Spot spot = pin.spot().plus(shift);
        Spot outside = spot.toward(pin.side(), Pin.STUB);
        WireStyle.shaft(pen, carries, List.of(spot.toward(pin.side(), -NOZZLE), spot), colour);
        if (pin.tag().isEmpty() && !pin.links().isEmpty()) {
            return;
        }
        if (!pen.showsDetail()) {
            untagged(pen, pin, colour);
            return;
        }
        if (pin.isInput() && !pin.links().isEmpty()) {
            WireStyle.draw(pen, carries, List.of(outside, spot), colour);
        } else {
            WireStyle.shaft(pen, carries, List.of(outside, spot), colour);
        }
        boolean plain = colour.equals(WireStyle.colour(carries));
        tag(pen, pin, pin.isWanting() ? Colour.ERROR : plain ? TAG_EDGE : colour, shift);
    }

    /** Where tags cannot be read, a wire that is drawn goes on to the block, and one that is not is an arrow. */
    private void untagged(Pen pen, Pin pin, Colour colour) {
        Spot spot = pin.spot().plus(shift);
        Carries carries = pin.terminal().carries();
        if (pin.links().isEmpty()) {
            Spot ring = spot.toward(pin.side(), Pin.STUB + 4);
            WireStyle.shaft(pen, carries, List.of(ring, spot), colour);
            pen.stroke(ink(pin), 1.5).dot(Colour.PAPER, ring, 5);
        } else if (pin.links().stream().anyMatch(drawn::contains)) {
            WireStyle.shaft(pen, carries, List.of(pin.anchor().plus(shift), spot), colour);
        } else {
            Spot end = spot.toward(pin.side(), 2 * Pin.STUB);
            WireStyle.draw(pen, carries, pin.isInput() ? List.of(end, spot) : List.of(spot, end), colour);
        }
    }

    /** The tag, if the port has one, and its ring if it is unwired. */
    public static void tag(Pen pen, Pin pin, Colour edge, Spot shift) {
        pin.tagBox().map(box -> box.moved(shift)).ifPresent(box -> {
            pen.stroke(edge, 1).rounded(Colour.PAPER, box, 4, 4);
            pen.text(pin.tag(), Pen.Type.PLAIN, ink(pin), box, 0.5);
        });
        if (pin.links().isEmpty()) {
            pen.stroke(ink(pin), 1.5).dot(Colour.PAPER, ring(pin).plus(shift), pin.isWanting() ? 5 : 4);
        }
    }
}
