package org.loopwright.ui.forms.internal;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.Cause;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** A page of tables. They are made when first needed, which keeps a loop quick to open. */
abstract class TablePage implements LoopPage {
    private static final String HINT =
            "Click a cell to change it. Tab goes to the next, and Ctrl+Space lists what fits. Values in italics are defaults.";

    private Optional<Form> form = Optional.empty();
    private Runnable update = () -> {};

    abstract void arrange(Form made, OpenLoop loop);

    @Override
    public final Control createControl(Composite parent, OpenLoop loop) {
        Composite page = new Composite(parent, SWT.NONE);
        page.setLayout(new FillLayout());
        update = () -> {
            if (form.isEmpty()) {
                form = Optional.of(new Form(new FormPane(page, HINT).body(), loop, page::getVisible));
                arrange(form.orElseThrow(), loop);
                page.layout();
            }
            form.orElseThrow().refresh();
        };
        page.addListener(SWT.Show, event -> update.run());
        return page;
    }

    @Override
    public boolean reveal(Element owner, String field) {
        if (new Cause(owner, field).drawn().isPresent()) {
            return false;
        }
        update.run();
        return form.orElseThrow().reveal(owner, field);
    }
}
