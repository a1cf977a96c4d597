package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.SignalTransfer;
import org.loopwright.ui.editors.OpenLoop;

/** Turns the mouse on the canvas into selection, drags, panning and zooming. */
final class Gestures {
    /** A shorter move of the mouse is part of a click. */
    static final int SLACK = 4;

    private static final int WHEEL_PAN = 20;

    private final Diagram diagram;
    private final OpenLoop document;
    private final Canvas canvas;
    private Optional<Spot> pressed = Optional.empty();
    private Optional<Hit> target = Optional.empty();
    private Spot last = new Spot(0, 0);
    private boolean panning;
    private boolean spaceHeld;
    private String signal = "";

    Gestures(Diagram diagram) {
        this.diagram = diagram;
        document = diagram.document();
        canvas = diagram.canvas();
    }

    void attach() {
        canvas.setDragDetect(false);
        canvas.addListener(SWT.MouseDown, this::press);
        canvas.addListener(SWT.MouseMove, this::move);
        canvas.addListener(SWT.MouseUp, this::release);
        canvas.addListener(SWT.MouseDoubleClick, this::doubleClick);
        canvas.addListener(SWT.MouseVerticalWheel, this::wheel);
        canvas.addListener(SWT.MouseHorizontalWheel, event -> diagram.stage().pan(event.count * WHEEL_PAN, 0));
        canvas.addListener(SWT.KeyDown, this::key);
        canvas.addListener(SWT.KeyUp, event -> spaceHeld &= event.keyCode != SWT.SPACE);
        canvas.addListener(SWT.FocusOut, event -> spaceHeld = false);
        DragSource source = new DragSource(canvas, DND.DROP_COPY | DND.DROP_LINK | DND.DROP_MOVE);
        source.setTransfer(SignalTransfer.getInstance());
        source.addListener(DND.DragStart, event -> event.doit = !signal.isEmpty());
        source.addListener(DND.DragSetData, event -> event.data = signal);
        source.addListener(DND.DragEnd, event -> signal = "");
        new PortDrops(diagram).attach();
    }

    private static boolean isAdding(Event event) {
        return (event.stateMask & (SWT.MOD1 | SWT.SHIFT)) != 0;
    }

    private void press(Event event) {
        cancel();
        document.commitTyping();
        diagram.setFocus();
        diagram.overlay().hush();
        canvas.setToolTipText("");
        last = new Spot(event.x, event.y);
        target = diagram.hit(diagram.stage().onSheet(event.x, event.y));
        panning = event.button == 2 || spaceHeld;
        if (event.button == 3) {
            diagram.operations().aimAt(diagram.stage().onSheet(event.x, event.y), target.flatMap(Hit::pin));
            if (target.filter(hit -> document.selected().contains(hit.element()))
                    .isEmpty()) {
                select(false);
            }
        } else if (event.button <= 2) {
            pressed = Optional.of(last);
        }
    }

    private void select(boolean adding) {
        List<Element> chosen = new ArrayList<>(adding ? document.selected() : List.of());
        target.map(Hit::element).filter(element -> !chosen.remove(element)).ifPresent(chosen::add);
        document.select(chosen);
    }

    private void move(Event event) {
        Spot now = new Spot(event.x, event.y);
        Spot spot = diagram.stage().onSheet(event.x, event.y);
        if (pressed.isEmpty()) {
            hover(spot);
        } else if (panning) {
            diagram.stage().pan(now.x() - last.x(), now.y() - last.y());
        } else {
            if (diagram.overlay().drag().isEmpty() && now.distance(pressed.orElseThrow()) > SLACK) {
                begin(event);
            }
            diagram.overlay().drag().ifPresent(drag -> follow(drag, event));
        }
        last = now;
    }

    private void follow(Drag drag, Event event) {
        if (drag instanceof WireDrag wire && isOverAnotherPart(event)) {
            cancel();
            signal = wire.signal();
            Event detect = new Event();
            detect.button = 1;
            detect.x = event.x;
            detect.y = event.y;
            canvas.notifyListeners(SWT.DragDetect, detect);
        } else {
            drag.moveTo(diagram.stage().onSheet(event.x, event.y));
            diagram.stage().repaint();
        }
    }

    /** A wire that leaves the editor becomes a dragged signal, for the trends to take. */
    private boolean isOverAnotherPart(Event event) {
        return !diagram.getClientArea().contains(diagram.toControl(canvas.toDisplay(event.x, event.y)));
    }

    private void hover(Spot spot) {
        diagram.overlay().point(spot, false);
        Optional<Hit> hit = diagram.hit(spot);
        canvas.setCursor(
                hit.flatMap(Hit::pin).isPresent() ? canvas.getDisplay().getSystemCursor(SWT.CURSOR_CROSS) : null);
        String text = hit.map(found -> LegacyActionTools.escapeMnemonics(found.hover(document)))
                .orElse("");
        if (!text.equals(canvas.getToolTipText())) {
            canvas.setToolTipText(text);
        }
    }

    private void begin(Event event) {
        Spot start = diagram.stage()
                .onSheet(pressed.orElseThrow().x(), pressed.orElseThrow().y());
        diagram.stage().hold();
        if (target.isEmpty()) {
            diagram.overlay().begin(new RubberBand(diagram, start, isAdding(event)));
        } else if (target.orElseThrow().node().isEmpty()) {
            diagram.overlay().begin(WireDrag.from(diagram, target.orElseThrow(), start));
        } else {
            if (!document.selected().contains(target.orElseThrow().element())) {
                select(isAdding(event));
            }
            diagram.overlay().begin(new MoveDrag(diagram, start));
        }
    }

    private void release(Event event) {
        if (pressed.isEmpty()) {
            return;
        }
        Spot start = pressed.orElseThrow();
        pressed = Optional.empty();
        diagram.overlay().drag().ifPresent(drag -> drag.moveTo(diagram.stage().onSheet(event.x, event.y)));
        Optional<Drag> drag = diagram.overlay().end();
        if (drag.isPresent()) {
            drag.get().finish();
        } else if (!panning && start.distance(new Spot(event.x, event.y)) <= SLACK) {
            select(isAdding(event));
        }
    }

    /** Gives up the gesture under way. */
    private void cancel() {
        pressed = Optional.empty();
        diagram.overlay().end();
    }

    /** The sheet was made anew, so what was under the mouse is looked up again. */
    void sheetChanged() {
        diagram.overlay().end();
        pressed.ifPresent(pixel -> target = diagram.hit(diagram.stage().onSheet(pixel.x(), pixel.y())));
    }

    private void doubleClick(Event event) {
        if (event.button == 1 && !isAdding(event)) {
            target.flatMap(Hit::node).ifPresent(node -> {
                cancel();
                diagram.operations().open(node);
            });
        }
    }

    private void wheel(Event event) {
        if ((event.stateMask & SWT.SHIFT) != 0) {
            diagram.stage().pan(0, event.count * WHEEL_PAN);
        } else {
            diagram.stage().zoom(Integer.signum(event.count), event.x, event.y);
        }
    }

    private void key(Event event) {
        if (event.keyCode == SWT.SPACE) {
            spaceHeld = true;
        } else if (event.keyCode == SWT.ESC && pressed.isPresent()) {
            cancel();
        } else if (pressed.isEmpty()) {
            diagram.operations().key(event.keyCode | event.stateMask & SWT.MODIFIER_MASK);
        }
    }
}
