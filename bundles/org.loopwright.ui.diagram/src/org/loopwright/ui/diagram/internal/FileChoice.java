package org.loopwright.ui.diagram.internal;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.InputException;
import org.loopwright.ui.diagram.internal.edit.Part;
import org.loopwright.ui.editors.OpenLoop;

/** Asks for the file that a part of the palette stands for. */
final class FileChoice {
    private FileChoice() {}

    static void ask(OpenLoop document, Part part, Consumer<Part> place) {
        Shell shell = PlatformUI.getWorkbench().getModalDialogShellProvider().getShell();
        FileDialog dialog = new FileDialog(shell, SWT.OPEN);
        dialog.setText("Choose a Model");
        dialog.setFilterExtensions(new String[] {part.filter().orElse("*")});
        document.project()
                .file()
                .ifPresent(file ->
                        dialog.setFilterPath(file.toAbsolutePath().getParent().toString()));
        String chosen = dialog.open();
        try {
            if (chosen != null) {
                place.accept(part.from(Path.of(chosen)));
            }
        } catch (InputException e) {
            MessageDialog.openError(
                    shell, "The model cannot be read", LegacyActionTools.escapeMnemonics(e.getMessage()));
        }
    }
}
