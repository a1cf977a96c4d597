package org.loopwright.ui.forms.internal;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** A page of tables. */
abstract class TablePage implements LoopPage {
    private Optional<Form> form = Optional.empty();

    abstract void arrange(Form made, OpenLoop loop);

    @Override
    public final Control createControl(Composite parent, OpenLoop loop) {
        FormPane pane = new FormPane(
                parent,
                "Click a cell to change it. Tab goes to the next, and Ctrl+Space lists what fits. Values in italics are defaults.");
        Form made = new Form(pane.body(), loop, pane::getVisible);
        arrange(made, loop);
        pane.addListener(SWT.Show, event -> {
            made.refresh();
            FormPane.reflow(pane);
        });
        form = Optional.of(made);
        return pane;
    }

    @Override
    public boolean reveal(Element owner, String field) {
        form.orElseThrow().refresh();
        return form.orElseThrow().reveal(owner, field);
    }
}
