package org.loopwright.ui.internal;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.loopwright.ui.LoopDocument;

/** Sets up the window and keeps its title. */
final class Advisor extends WorkbenchAdvisor {
    private static final Point LARGEST = new Point(2560, 1440);
    private static final int TAB_LETTERS = 14;

    private final Optional<Runnable> first;

    Advisor(Optional<Runnable> first) {
        this.first = first;
    }

    @Override
    public String getInitialWindowPerspectiveId() {
        return "org.loopwright.ui.perspective";
    }

    @Override
    @NonNullByDefault({})
    public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        configurer.setInitialSize(new Point(Math.min(screen.width, LARGEST.x), Math.min(screen.height, LARGEST.y)));
        Display.getCurrent().addFilter(SWT.Resize, event -> {
            // The platform would cut the names of crowded tabs down to a letter. This moves some under a chevron
            // instead.
            if (event.widget instanceof CTabFolder tabs && tabs.getMinimumCharacters() < TAB_LETTERS) {
                tabs.setMinimumCharacters(TAB_LETTERS);
            }
        });
        configurer.setShowCoolBar(false);
        configurer.setShowStatusLine(false);
        configurer.setTitle("Loopwright");
        return new WorkbenchWindowAdvisor(configurer) {
            @Override
            public void postWindowCreate() {
                Shell shell = configurer.getWindow().getShell();
                shell.setLocation(screen.x, screen.y);
                shell.setMaximized(screen.width <= LARGEST.x);
            }
        };
    }

    /** Comes before the prompt to save, which must know of a value that is still being typed. */
    @Override
    public boolean preShutdown() {
        ActiveLoop.in(Loops.page()).ifPresent(LoopDocument::commitTyping);
        return true;
    }

    @Override
    public void postStartup() {
        IWorkbenchPage page = Loops.page();
        page.addPartListener(new ActiveLoop(page, Loops::showTitle));
        first.ifPresent(Runnable::run);
        if (first.isEmpty() || Loops.canRecover()) {
            Loops.welcome();
        }
        BundlesView.showIfAnyIsFaulty();
    }
}
