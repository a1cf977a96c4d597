package org.loopwright.ui.diagram.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Rectangle;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Source;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Lettering;
import org.loopwright.ui.diagram.internal.sheet.Link;
import org.loopwright.ui.diagram.internal.sheet.Node;
import org.loopwright.ui.diagram.internal.sheet.Pin;
import org.loopwright.ui.diagram.internal.sheet.Spot;
import org.loopwright.ui.diagram.internal.sheet.Symbol;

/** A block, a group or a note with its ports and tags, and a badge if it has a problem. */
final class BlockFigure extends SheetFigure {
    static final Color TAG_EDGE = new Color(150, 158, 170);

    private static final Color CONTROLLER = new Color(205, 220, 244);
    private static final Color SOURCE = new Color(240, 232, 204);
    private static final Color GROUP = new Color(222, 226, 232);
    private static final Color NOTE = new Color(255, 250, 214);

    /** How far a nozzle reaches in, to meet a curved or slanting wall. */
    private static final int NOZZLE = 14;

    private final Node node;
    private final Scene scene;
    private final Set<Link> drawn;
    private final Optional<Problem> worst;
    private Spot shift = new Spot(0, 0);
    private boolean figureFailed;

    /** @param drawn the wires that are drawn */
    BlockFigure(Node node, Scene scene, Set<Link> drawn) {
        super(node.footprint());
        this.drawn = drawn;
        this.node = node;
        this.scene = scene;
        worst = scene.problems(node).stream().min(Comparator.comparing(Problem::severity));
    }

    Node node() {
        return node;
    }

    /** Has it drawn this far from where the sheet has it. */
    void shift(Spot by) {
        shift = by;
    }

    @Override
    void draw(Pen pen) {
        Box box = node.box().moved(shift);
        boolean selected = scene.selected().contains(node.block());
        boolean broken = worst.filter(Problem::isError).isPresent();
        Color edge = selected
                ? Pen.SELECTED
                : broken ? Colours.ERROR : node.symbol() == Symbol.NOTE ? TAG_EDGE : Colours.INK;
        if (pen.detail() == Pen.Detail.MAP) {
            pen.fill(edge, box.grown(4, 4));
            pen.fill(node.symbol() == Symbol.CARD ? header() : Colours.PAPER, box);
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
            pen.stroke(Colours.PAPER, 1.5).rounded(Colours.of(problem), badge, badge.width() / 2, badge.width() / 2);
            pen.text(problem.isError() ? "\u00d7" : "!", Pen.Type.NAME, Colours.PAPER, badge, 0.5);
        });
    }

    private Color header() {
        return node.block() instanceof Source ? SOURCE : node.block() instanceof Group ? GROUP : CONTROLLER;
    }

    private void card(Pen pen, Box box) {
        if (node.block() instanceof Group) {
            pen.rounded(GROUP, box.moved(new Spot(4, -4)), 3, 3);
        }
        pen.rounded(Colours.PAPER, box, 3, 3);
        Box inner = box.grown(-node.margins().beside(), 0);
        pen.fill(header(), new Box(box.x() + 2, box.y() + 2, box.width() - 4, Node.HEADER));
        Box title = new Box(inner.x(), box.y() + node.margins().above(), inner.width(), Node.NAME_HEIGHT);
        name(pen, title, 0);
        pen.text(node.kind(), Pen.Type.PLAIN, Colours.INK, title, 1);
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
        if (node.figure().isEmpty() || figureFailed) {
            pen.rounded(Colours.PAPER, box, 3, 3);
        } else {
            try {
                node.figure()
                        .orElseThrow()
                        .draw(pen, new Rectangle(box.x(), box.y(), box.width(), box.height()), (Block) node.block());
            } catch (RuntimeException e) {
                figureFailed = true;
                ILog.of(BlockFigure.class).error("The figure of " + node.block().getName() + " failed", e);
            }
        }
        int text = Node.NAME_HEIGHT + Node.LINE_HEIGHT * node.caption().size();
        int top = box.y()
                + (box.height() + node.margins().above() - node.margins().below() - text) / 2;
        name(pen, new Box(box.x(), top, box.width(), Node.NAME_HEIGHT), 0.5);
        lines(pen, box, top + Node.NAME_HEIGHT, 0.5);
    }

    private void name(Pen pen, Box within, double align) {
        pen.text(Lettering.brief(node.block().getName()), Pen.Type.NAME, Colours.INK, within, align);
    }

    private void lines(Pen pen, Box within, int top, double align) {
        for (int i = 0; i < node.caption().size(); i++) {
            Box row = new Box(within.x(), top + i * Node.LINE_HEIGHT, within.width(), Node.LINE_HEIGHT);
            pen.text(node.caption().get(i), Pen.Type.PLAIN, Colours.INK, row, align);
        }
    }

    private static Color ink(Pin pin) {
        return pin.isWanting() ? Colours.ERROR : pin.links().isEmpty() ? Colours.FAINT : Colours.INK;
    }

    /** Where an unwired port has the ring that a wire is drawn from. */
    static Spot ring(Pin pin) {
        return pin.anchor().toward(pin.side(), pin.tag().isEmpty() ? Pin.STUB : 3);
    }

    private void port(Pen pen, Pin pin) {
        Carries carries = pin.terminal().carries();
        Color colour = pin.links().stream()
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
        tag(pen, pin, pin.isWanting() ? Colours.ERROR : plain ? TAG_EDGE : colour, shift);
    }

    /** Where tags cannot be read, a wire that is drawn goes on to the block, and one that is not is an arrow. */
    private void untagged(Pen pen, Pin pin, Color colour) {
        Spot spot = pin.spot().plus(shift);
        Carries carries = pin.terminal().carries();
        if (pin.links().isEmpty()) {
            Spot ring = spot.toward(pin.side(), Pin.STUB + 4);
            WireStyle.shaft(pen, carries, List.of(ring, spot), colour);
            pen.stroke(ink(pin), 1.5).dot(Colours.PAPER, ring, 5);
        } else if (pin.links().stream().anyMatch(drawn::contains)) {
            WireStyle.shaft(pen, carries, List.of(pin.anchor().plus(shift), spot), colour);
        } else {
            Spot end = spot.toward(pin.side(), 2 * Pin.STUB);
            WireStyle.draw(pen, carries, pin.isInput() ? List.of(end, spot) : List.of(spot, end), colour);
        }
    }

    /** The tag, if the port has one, and its ring if it is unwired. */
    static void tag(Pen pen, Pin pin, Color edge, Spot shift) {
        pin.tagBox().map(box -> box.moved(shift)).ifPresent(box -> {
            pen.stroke(edge, 1).rounded(Colours.PAPER, box, 4, 4);
            pen.text(pin.tag(), Pen.Type.PLAIN, ink(pin), box, 0.5);
        });
        if (pin.links().isEmpty()) {
            pen.stroke(ink(pin), 1.5).dot(Colours.PAPER, ring(pin).plus(shift), pin.isWanting() ? 5 : 4);
        }
    }
}
