package org.loopwright.ui.forms.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** The form of what is selected in the active loop. */
public final class PropertiesView extends LoopView {
    private Optional<SelectionForm> shown = Optional.empty();

    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Composite holder = new Composite(parent, SWT.NONE);
        holder.setLayout(new FillLayout());
        shown = Optional.of(new SelectionForm(holder, document));
        document.listen(holder, change -> {
            if (change == LoopDocument.Change.SELECTION && shown.orElseThrow().element() != document.selection()) {
                // Hidden first, or the keyboard would be handed from each field to the next as they go.
                Stream.of(holder.getChildren()).forEach(old -> old.setVisible(false));
                Stream.of(holder.getChildren()).forEach(Control::dispose);
                shown = Optional.of(new SelectionForm(holder, document));
                holder.layout();
            } else if (change == LoopDocument.Change.REVEAL) {
                document.revealed().filter(cause -> cause.drawn().isPresent()).ifPresent(cause -> {
                    getSite().getPage().activate(this);
                    shown.orElseThrow().reveal(cause);
                });
            }
        });
    }
}
