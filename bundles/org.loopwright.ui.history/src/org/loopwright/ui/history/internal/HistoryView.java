package org.loopwright.ui.history.internal;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** It needs no open loop, since a history holds the loops that ran. */
public final class HistoryView extends ViewPart {
    private Optional<HistoryPane> pane = Optional.empty();

    @Override
    @NonNullByDefault({})
    public void createPartControl(Composite parent) {
        pane = Optional.of(new HistoryPane(Objects.requireNonNull(parent)));
    }

    /** The control that holds the contents. */
    public Composite area() {
        return pane.orElseThrow().control();
    }

    @Override
    public void setFocus() {
        pane.ifPresent(HistoryPane::setFocus);
    }
}
