package org.loopwright.ui.operate.internal;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.ui.PortDrop;
import org.loopwright.ui.editors.OpenLoop;

/** A tag of a server, on its way from the browser to a signal. */
record FoundTag(Station station, Endpoint endpoint, String name, String address) implements PortDrop {
    static Optional<FoundTag> dragged() {
        return LocalSelectionTransfer.getTransfer().getSelection() instanceof IStructuredSelection selection
                        && selection.getFirstElement() instanceof FoundTag tag
                ? Optional.of(tag)
                : Optional.empty();
    }

    @Override
    public void dropOn(OpenLoop loop, String target) {
        Wiring wiring = station.wiring();
        if (loop != station.document()) {
            return;
        }
        wiring.withSignals(catalogue -> {
            List<String> meant = catalogue.at(target, wiring.bound());
            if (meant.isEmpty()) {
                Parts.complain(
                        "The tag was not bound",
                        target + " has no signal that a tag could give or take. Drop it on a port.");
            } else if (meant.size() == 1) {
                bind(meant.get(0));
            } else {
                choose(meant);
            }
        });
    }

    void choose() {
        station.wiring()
                .withSignals(catalogue -> choose(catalogue.all(station.wiring().bound())));
    }

    private void choose(List<String> signals) {
        new SignalDialog(
                        "Bind " + name + " of " + endpoint.getName() + " to",
                        "Bind",
                        station.wiring(),
                        signals,
                        this::bind)
                .open();
    }

    void bind(String signal) {
        if (EcoreUtil.isAncestor(station.document().loop(), endpoint)) {
            station.edits().bind(endpoint, signal, address);
        }
    }
}
