package org.loopwright.ui.study.internal;

import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** A study's design beside its results. It is filled when it is first shown, so that a loop opens no slower. */
public final class StudyPage implements LoopPage {
    @Override
    public Control createControl(Composite parent, OpenLoop loop) {
        Composite page = new Composite(parent, SWT.NONE);
        page.setLayout(new FillLayout());
        page.setVisible(false);
        page.addListener(SWT.Show, event -> {
            if (page.getChildren().length == 0) {
                new StudyPane(page, (LoopDocument) loop);
                page.layout();
            }
        });
        return page;
    }
}
