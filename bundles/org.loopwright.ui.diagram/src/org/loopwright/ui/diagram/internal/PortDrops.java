package org.loopwright.ui.diagram.internal;

import java.util.Optional;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.PortDrop;

/** Lets a {@link PortDrop} fall on a port, a wire or a block. */
record PortDrops(Diagram diagram) {
    void attach() {
        DropTarget target = new DropTarget(diagram.canvas(), DND.DROP_COPY | DND.DROP_DEFAULT);
        target.setTransfer(LocalSelectionTransfer.getTransfer());
        for (int type : new int[] {DND.DragEnter, DND.DragOver, DND.DropAccept}) {
            target.addListener(type, event -> {
                diagram.overlay().point(spot(event), false);
                event.detail = dragged().isPresent() && under(event).isPresent() ? DND.DROP_COPY : DND.DROP_NONE;
            });
        }
        target.addListener(
                DND.Drop,
                event -> dragged()
                        .ifPresent(thing -> under(event).ifPresent(name -> thing.dropOn(diagram.document(), name))));
    }

    private static Optional<PortDrop> dragged() {
        return LocalSelectionTransfer.getTransfer().getSelection() instanceof IStructuredSelection selection
                        && selection.getFirstElement() instanceof PortDrop thing
                ? Optional.of(thing)
                : Optional.empty();
    }

    private Spot spot(Event event) {
        Point pixel = diagram.canvas().toControl(event.x, event.y);
        return diagram.stage().onSheet(pixel.x, pixel.y);
    }

    private Optional<String> under(Event event) {
        return diagram.hit(spot(event))
                .map(hit -> hit.pin()
                        .map(pin -> pin.port().address())
                        .orElse(
                                hit.element() instanceof Wire wire
                                        ? wire.getFrom().strip()
                                        : hit.element() instanceof Block block ? block.getName() : ""))
                .filter(name -> !name.isEmpty());
    }
}
