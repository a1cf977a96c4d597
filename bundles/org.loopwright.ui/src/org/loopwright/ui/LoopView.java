package org.loopwright.ui;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.loopwright.ui.internal.ActiveLoop;

/** A view of whichever loop is in the active editor. Its contents are made anew for each loop. */
public abstract class LoopView extends ViewPart {
    private Optional<Composite> area = Optional.empty();
    private Optional<LoopDocument> shown = Optional.empty();

    /** The loop in the active editor, for the handlers of commands. */
    public static Optional<LoopDocument> activeLoop() {
        return Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
                .flatMap(window -> Stream.ofNullable(window.getActivePage()))
                .findFirst()
                .flatMap(ActiveLoop::in);
    }

    /** Makes one control in {@code parent}. */
    protected abstract void fill(Composite parent, LoopDocument document);

    @Override
    @NonNullByDefault({})
    public final void createPartControl(Composite parent) {
        parent.setLayout(new FillLayout());
        area = Optional.ofNullable(parent);
        IWorkbenchPage page = Objects.requireNonNull(getSite().getPage());
        ActiveLoop listener = new ActiveLoop(page, this::show);
        page.addPartListener(listener);
        parent.addListener(SWT.Dispose, event -> page.removePartListener(listener));
        show(ActiveLoop.in(page));
    }

    private void show(Optional<LoopDocument> document) {
        Composite parent = area.orElseThrow();
        if (document.equals(shown) && parent.getChildren().length > 0) {
            return;
        }
        shown.ifPresent(LoopDocument::commitTyping);
        shown = document;
        for (Control child : parent.getChildren()) {
            child.dispose();
        }
        if (document.isPresent()) {
            fill(parent, document.get());
        } else {
            new CLabel(parent, SWT.CENTER).setText("No loop is open.");
        }
        parent.layout();
    }

    /** The control that holds the contents. */
    public final Composite area() {
        return area.orElseThrow();
    }

    @Override
    public final void setFocus() {
        area.ifPresent(Composite::setFocus);
    }
}
