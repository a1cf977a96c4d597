package org.loopwright.ui.identify.internal;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.InputException;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** Opens the dialog for the active loop. */
public class IdentifyHandler extends AbstractHandler {
    /** Opens it with the model that a model watch has accepted. */
    public static final class FromWatch extends IdentifyHandler {

        @Override
        Window dialog(Shell parent, LoopDocument loop) {
            try {
                return new IdentifyDialog(parent, loop, Optional.of(WatchedModel.of(loop)));
            } catch (InputException e) {
                return new MessageDialog(
                        parent,
                        "Retune from Model Watch",
                        null,
                        LegacyActionTools.escapeMnemonics(e.problems().get(0).message()),
                        MessageDialog.ERROR,
                        0,
                        "OK");
            }
        }
    }

    Window dialog(Shell parent, LoopDocument loop) {
        return new IdentifyDialog(parent, loop, Optional.empty());
    }

    @Override
    public void setEnabled(@Nullable Object context) {
        setBaseEnabled(LoopView.activeLoop().isPresent());
    }

    @Override
    public @Nullable Object execute(@Nullable ExecutionEvent event) {
        LoopView.activeLoop().ifPresent(loop -> {
            loop.commitTyping();
            Window dialog = dialog(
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
