package org.loopwright.ui;

import java.util.List;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.InputException;
import org.loopwright.engine.Consent;
import org.loopwright.engine.PlantFile;
import org.loopwright.ui.editors.OpenLoop;

/** Asks before a loop's native code runs for the first time. */
public final class ConsentDialog {
    private static final String TITLE = "Run Native Code?";
    private static final int UNTIL_EXIT = 1;
    private static final int ALWAYS = 2;

    private ConsentDialog() {}

    /** Returns whether all of the loop's files of code may run. */
    public static boolean obtain(OpenLoop loop) {
        Consent consent = Consent.ofUser();
        List<PlantFile> files = loop.project().plantFiles(loop.library());
        return files.stream().allMatch(file -> consent.covers(file) || ask(file, consent));
    }

    private static boolean ask(PlantFile file, Consent consent) {
        Shell shell = PlatformUI.getWorkbench().getModalDialogShellProvider().getShell();
        String message = file.label() + " holds native code. When it runs, it can do all that you can on this computer"
                + " and its network. Run it only if you trust where it comes from.\n\nYour answer holds for this"
                + " content, and is asked again if the file changes.\n\nSHA-256 " + file.digest();
        int answer = new MessageDialog(
                        shell,
                        TITLE,
                        null,
                        LegacyActionTools.escapeMnemonics(message),
                        MessageDialog.WARNING,
                        0,
                        "Do Not Run",
                        "Allow Until Exit",
                        "Always Allow")
                .open();
        if (answer < UNTIL_EXIT) {
            return false;
        }
        try {
            if (answer == ALWAYS) {
                consent.remember(file);
                return true;
            }
        } catch (InputException e) {
            MessageDialog.openWarning(shell, TITLE, LegacyActionTools.escapeMnemonics(e.getMessage()));
        }
        Consent.giveForNow(file);
        return true;
    }
}
