package org.loopwright.ui;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;

/** A page with something to say whichever page is in front. */
public interface BannerPage extends LoopPage {
    /** A row of the editor's grid, above the pages. It sets its own {@code GridData}. */
    Control createBanner(Composite parent, OpenLoop loop);
}
