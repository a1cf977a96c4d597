package org.loopwright.ui.internal;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The diagram takes what room there is: on a low screen the lists stand beside it, not under it. */
public final class Perspective implements IPerspectiveFactory {
    static final String PROPERTIES = "org.loopwright.ui.properties";
    static final String PROBLEMS = "org.loopwright.ui.problems";
    static final String RESULT = "org.loopwright.ui.result";
    static final String TRENDS = "org.loopwright.ui.trends";

    private static final int TALL_SCREEN = 1300;

    @Override
    @NonNullByDefault({})
    public void createInitialLayout(IPageLayout layout) {
        String editors = layout.getEditorArea();
        layout.createFolder("side", IPageLayout.RIGHT, 0.745f, editors).addView(PROPERTIES);
        boolean tall = Display.getCurrent().getPrimaryMonitor().getClientArea().height >= TALL_SCREEN;
        IFolderLayout lists = layout.createFolder("lists", IPageLayout.BOTTOM, 0.76f, tall ? editors : "side");
        lists.addView(PROBLEMS);
        lists.addView(RESULT);
        layout.createPlaceholderFolder("bundles", IPageLayout.BOTTOM, 0.5f, editors)
                .addPlaceholder(BundlesView.ID);
        for (String view : List.of(PROPERTIES, PROBLEMS, RESULT)) {
            layout.getViewLayout(view).setCloseable(false);
        }
    }
}
