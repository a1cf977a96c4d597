package org.loopwright.ui.equations.internal;

import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** Contributes the equation editor to the loop editor. */
public final class EquationsPage implements LoopPage {
    @Override
    public Control createControl(Composite parent, OpenLoop loop) {
        CTabFolder pages = (CTabFolder) parent;
        Composite page = new Composite(parent, SWT.NONE);
        page.setLayout(new FillLayout());
        page.addListener(SWT.Show, event -> contents(page, loop).showSelected());
        loop.listen(page, change -> {
            if (change == OpenLoop.Change.EQUATIONS) {
                Stream.of(pages.getItems())
                        .filter(tab -> tab.getControl() == page)
                        .forEach(pages::setSelection);
                contents(page, loop).showWanted();
            }
        });
        return page;
    }

    /** They are made when first needed, which keeps a loop quick to open. */
    private static Equations contents(Composite page, OpenLoop loop) {
        if (page.getChildren().length == 0) {
            new Equations(page, loop);
            page.layout();
        }
        return Objects.requireNonNull((Equations) page.getChildren()[0]);
    }
}
