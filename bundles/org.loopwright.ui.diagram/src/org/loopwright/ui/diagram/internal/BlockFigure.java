package org.loopwright.ui.diagram.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.swt.graphics.Color;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Lettering;
import org.loopwright.ui.diagram.internal.sheet.Node;
import org.loopwright.ui.diagram.internal.sheet.Pin;
import org.loopwright.ui.diagram.internal.sheet.Spot;
import org.loopwright.ui.diagram.internal.sheet.Symbol;

/** A block with its ports and tags, and a badge if it has a problem. */
final class BlockFigure extends SheetFigure {
    private static final Color CONTROLLER = new Color(205, 220, 244);
    private static final Color SOURCE = new Color(240, 232, 204);
    private static final Color TAG_EDGE = new Color(150, 158, 170);

    /** How far a nozzle reaches in, to meet a curved or slanting wall. */
    private static final int NOZZLE = 14;

    private final Node node;
    private final Element selection;
    private final Set<Carries> hidden;
    private final Optional<Problem> worst;

    BlockFigure(Node node, Element selection, Set<Carries> hidden, List<Problem> problems) {
        super(node.footprint());
        this.node = node;
        this.selection = selection;
        this.hidden = hidden;
        worst = problems.stream().min(Comparator.comparing(Problem::severity));
    }

    @Override
    void draw(Pen pen) {
        node.pins().stream()
                .filter(pin -> !hidden.contains(pin.terminal().carries()))
                .forEach(pin -> port(pen, pin));
        boolean selected = node.block() == selection;
        boolean broken = worst.filter(Problem::isError).isPresent();
        Color edge = selected ? Pen.SELECTED : broken ? Colours.ERROR : Colours.INK;
        pen.stroke(edge, selected ? 3 : 1.6, broken ? new float[] {6, 3} : new float[0]);
        Symbols.outline(pen, node.symbol(), node.box());
        Symbols.internals(pen, node.symbol(), node.box());
        if (node.symbol() == Symbol.CARD) {
            card(pen);
        } else {
            caption(pen);
        }
        worst.ifPresent(problem -> {
            Box badge = new Box(node.box().right() - 8, node.box().y() - 12, 20, 20);
            pen.stroke(Colours.PAPER, 1.5).rounded(Colours.of(problem), badge, 10, 10);
            pen.text(problem.isError() ? "\u00d7" : "!", Pen.Type.NAME, Colours.PAPER, badge, 0.5);
        });
    }

    private void card(Pen pen) {
        Box box = node.box();
        Box inner = box.grown(-Symbol.CARD.beside(), 0);
        pen.fill(
                node.block() instanceof Source ? SOURCE : CONTROLLER,
                new Box(box.x() + 2, box.y() + 2, box.width() - 4, Node.HEADER));
        Box title = new Box(inner.x(), box.y() + Symbol.CARD.above(), inner.width(), Node.NAME_HEIGHT);
        pen.text(Lettering.brief(node.block().getName()), Pen.Type.NAME, Colours.INK, title, 0);
        pen.text(node.kind(), Pen.Type.PLAIN, Colours.INK, title, 1);
        lines(pen, inner, title.bottom(), 0);
        for (Pin pin : node.pins()) {
            Box row = new Box(inner.x(), pin.spot().y() - 8, inner.width(), 16);
            Color colour = pin.links().isEmpty() ? TAG_EDGE : Colours.INK;
            pen.text(Lettering.brief(pin.terminal().name()), Pen.Type.PLAIN, colour, row, pin.isInput() ? 0 : 1);
        }
    }

    private void caption(Pen pen) {
        Box box = node.box();
        int text = Node.NAME_HEIGHT + Node.LINE_HEIGHT * node.caption().size();
        int top =
                box.y() + (box.height() + node.symbol().above() - node.symbol().below() - text) / 2;
        Box name = new Box(box.x(), top, box.width(), Node.NAME_HEIGHT);
        pen.text(Lettering.brief(node.block().getName()), Pen.Type.NAME, Colours.INK, name, 0.5);
        lines(pen, box, name.bottom(), 0.5);
    }

    private void lines(Pen pen, Box within, int top, double align) {
        for (int i = 0; i < node.caption().size(); i++) {
            Box row = new Box(within.x(), top + i * Node.LINE_HEIGHT, within.width(), Node.LINE_HEIGHT);
            pen.text(node.caption().get(i), Pen.Type.PLAIN, Colours.INK, row, align);
        }
    }

    private void port(Pen pen, Pin pin) {
        Carries carries = pin.terminal().carries();
        boolean selected = pin.links().stream().anyMatch(link -> link.touches(selection));
        boolean lit = selected && (carries == Carries.SIGNAL || selection instanceof Wire);
        Color colour = lit ? Pen.SELECTED : WireStyle.colour(carries);
        Spot outside = pin.spot().toward(pin.side(), Pin.STUB);
        WireStyle.shaft(pen, carries, List.of(pin.spot().toward(pin.side(), -NOZZLE), pin.spot()), colour);
        if (pin.tag().isEmpty() && !pin.links().isEmpty()) {
            return;
        }
        if (pin.isInput() && !pin.links().isEmpty()) {
            WireStyle.draw(pen, carries, List.of(outside, pin.spot()), lit);
        } else {
            WireStyle.shaft(pen, carries, List.of(outside, pin.spot()), colour);
        }
        pin.tagBox().ifPresent(box -> {
            pen.stroke(lit ? Pen.SELECTED : TAG_EDGE, 1).rounded(Colours.PAPER, box, 4, 4);
            pen.text(pin.tag(), Pen.Type.PLAIN, pin.links().isEmpty() ? Colours.FAINT : Colours.INK, box, 0.5);
        });
    }
}
