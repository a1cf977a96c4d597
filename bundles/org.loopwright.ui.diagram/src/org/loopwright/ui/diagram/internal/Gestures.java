package org.loopwright.ui.diagram.internal;

import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.loopwright.model.loop.Block;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.diagram.internal.sheet.Node;
import org.loopwright.ui.diagram.internal.sheet.Spot;

/** Click to select, drag a block to move it or the paper to pan, turn the wheel to zoom. */
final class Gestures {
    /** A shorter move of the mouse is part of a click. */
    private static final int SLACK = 4;

    private static final int PAN_STEP = 40;

    private final Diagram diagram;
    private final LoopDocument document;
    private Optional<Spot> pressed = Optional.empty();
    private Optional<Hit> target = Optional.empty();
    private Optional<Block> held = Optional.empty();
    private Spot last = new Spot(0, 0);
    private boolean dragging;

    Gestures(Diagram diagram, LoopDocument document) {
        this.diagram = diagram;
        this.document = document;
    }

    void attach() {
        Canvas canvas = diagram.canvas();
        canvas.addListener(SWT.MouseDown, this::press);
        canvas.addListener(SWT.MouseMove, this::move);
        canvas.addListener(SWT.MouseUp, this::release);
        canvas.addListener(SWT.KeyDown, this::key);
        canvas.addListener(SWT.MouseVerticalWheel, e -> diagram.stage().zoom(Integer.signum(e.count), e.x, e.y));
    }

    private void press(Event event) {
        cancel();
        if (event.button > 2) {
            return;
        }
        diagram.setFocus();
        diagram.canvas().setToolTipText("");
        last = new Spot(event.x, event.y);
        pressed = Optional.of(last);
        target = diagram.hit(event.x, event.y);
        held = target.filter(hit -> event.button == 1).flatMap(Hit::grip).map(Node::block);
        held.ifPresent(document::select);
    }

    private void move(Event event) {
        if (pressed.isEmpty()) {
            String hover = diagram.hit(event.x, event.y)
                    .map(Hit::hover)
                    .map(LegacyActionTools::escapeMnemonics)
                    .orElse("");
            if (!hover.equals(diagram.canvas().getToolTipText())) {
                diagram.canvas().setToolTipText(hover);
            }
            return;
        }
        Spot now = new Spot(event.x, event.y);
        dragging |= now.distance(pressed.get()) > SLACK;
        if (!dragging) {
            return;
        }
        if (held.isPresent()) {
            Spot shift = shift(event);
            diagram.preview(held.get(), shift.x(), shift.y());
        } else {
            diagram.stage().pan(now.x() - last.x(), now.y() - last.y());
        }
        last = now;
    }

    /** How far the mouse has come on the sheet, in whole steps of the grid. */
    private Spot shift(Event event) {
        Spot start = pressed.orElseThrow();
        double scale = diagram.stage().scale();
        return new Spot(Spot.snap((event.x - start.x()) / scale), Spot.snap((event.y - start.y()) / scale));
    }

    private void release(Event event) {
        if (pressed.isPresent() && dragging) {
            Spot shift = shift(event);
            held.ifPresent(block -> diagram.move(block, shift.x(), shift.y()));
        } else if (pressed.isPresent() && event.button == 1) {
            document.select(target.map(Hit::element).orElse(document.loop()));
        }
        cancel();
    }

    private void cancel() {
        held.ifPresent(block -> diagram.preview(block, 0, 0));
        held = Optional.empty();
        pressed = Optional.empty();
        dragging = false;
    }

    private void key(Event event) {
        switch (event.keyCode) {
            case SWT.ARROW_LEFT -> nudge(-1, 0);
            case SWT.ARROW_RIGHT -> nudge(1, 0);
            case SWT.ARROW_UP -> nudge(0, -1);
            case SWT.ARROW_DOWN -> nudge(0, 1);
            case SWT.ESC -> {
                if (!dragging) {
                    document.select(document.loop());
                }
                cancel();
            }
            default -> {
                // Other keys belong to the menus.
            }
        }
    }

    private void nudge(int dx, int dy) {
        if (document.selection() instanceof Block block) {
            diagram.move(block, dx * Spot.GRID, dy * Spot.GRID);
        } else {
            diagram.stage().pan(-dx * PAN_STEP, -dy * PAN_STEP);
        }
    }
}
