package org.loopwright.ui.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.loopwright.ui.LoopDocument;

/** Reports the loop of the active editor whenever that may have changed. */
public final class ActiveLoop implements IPartListener2 {
    private final IWorkbenchPage page;
    private final Consumer<Optional<LoopDocument>> listener;

    public ActiveLoop(IWorkbenchPage page, Consumer<Optional<LoopDocument>> listener) {
        this.page = page;
        this.listener = listener;
    }

    public static Optional<LoopDocument> in(IWorkbenchPage page) {
        return page.getActiveEditor() instanceof LoopEditor editor ? Optional.of(editor.document()) : Optional.empty();
    }

    @Override
    public void partActivated(@Nullable IWorkbenchPartReference part) {
        listener.accept(in(page));
    }

    @Override
    public void partBroughtToTop(@Nullable IWorkbenchPartReference part) {
        listener.accept(in(page));
    }

    @Override
    public void partClosed(@Nullable IWorkbenchPartReference part) {
        boolean active = part != null && part.getPart(false) == page.getActiveEditor();
        listener.accept(active ? Optional.empty() : in(page));
    }
}
