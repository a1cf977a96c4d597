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
    private Optional<SelectionForm> single = Optional.empty();

    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Composite holder = new Composite(parent, SWT.NONE);
        holder.setLayout(new FillLayout());
        show(holder, document);
        document.listen(holder, change -> {
            if (change == LoopDocument.Change.SELECTION) {
                // Hidden first, or the keyboard would be handed from each field to the next as they go.
                Stream.of(holder.getChildren()).forEach(old -> old.setVisible(false));
                Stream.of(holder.getChildren()).forEach(Control::dispose);
                show(holder, document);
                holder.layout();
            } else if (change == LoopDocument.Change.REVEAL) {
                document.revealed().filter(cause -> cause.drawn().isPresent()).ifPresent(cause -> {
                    getSite().getPage().activate(this);
                    single.ifPresent(form -> form.reveal(cause));
                });
            }
        });
    }

    private void show(Composite holder, LoopDocument document) {
        single = Optional.empty();
        if (document.selected().size() > 1) {
            new SharedForm(holder, document);
        } else {
            single = Optional.of(new SelectionForm(holder, document));
        }
    }
}
