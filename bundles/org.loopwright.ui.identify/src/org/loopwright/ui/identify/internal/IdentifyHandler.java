package org.loopwright.ui.identify.internal;

import java.util.Objects;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.PlatformUI;
import org.loopwright.ui.LoopView;

/** Opens the dialog for the active loop. */
public final class IdentifyHandler extends AbstractHandler {
    @Override
    public void setEnabled(@Nullable Object context) {
        setBaseEnabled(LoopView.activeLoop().isPresent());
    }

    @Override
    public @Nullable Object execute(@Nullable ExecutionEvent event) {
        LoopView.activeLoop().ifPresent(loop -> {
            loop.commitTyping();
            var dialog = new IdentifyDialog(
                    Objects.requireNonNull(PlatformUI.getWorkbench()
                            .getModalDialogShellProvider()
                            .getShell()),
                    loop);
            dialog.setBlockOnOpen(false);
            dialog.open();
        });
        return null;
    }
}
