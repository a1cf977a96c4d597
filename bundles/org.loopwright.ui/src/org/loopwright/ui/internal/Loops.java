package org.loopwright.ui.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.internal.files.Recovery;
import org.loopwright.ui.internal.files.Storage;

/** Opens loops in the window. */
public final class Loops {
    private Loops() {}

    public static IWorkbenchPage page() {
        return Objects.requireNonNull(
                PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage());
    }

    static Shell shell() {
        return Objects.requireNonNull(page().getWorkbenchWindow().getShell());
    }

    /** Asks for a file, and opens it. */
    static void choose() {
        FileDialog dialog = new FileDialog(shell(), SWT.OPEN);
        dialog.setText("Open");
        dialog.setFilterNames(new String[] {"Loops and models", "All files"});
        dialog.setFilterExtensions(new String[] {"*.loop;*.mo;*.fmu", "*"});
        dialog.setFilterPath(folder(ActiveLoop.in(page())).toString());
        String path = dialog.open();
        if (path != null) {
            open(path);
        }
    }

    /** Where a file dialog starts: beside the loop in hand, or else where the program was started. */
    static Path folder(Optional<LoopDocument> document) {
        return document.flatMap(d -> d.storage().origin())
                .map(file -> file.toAbsolutePath().getParent())
                .orElse(Path.of("").toAbsolutePath());
    }

    public static void open(String pathOrExample) {
        try {
            opener(pathOrExample).run();
        } catch (InputException e) {
            complain("The loop cannot be opened", String.valueOf(e.getMessage()));
        }
    }

    /**
     * Reads a loop, and returns what opens it. A loop file that is not well-formed opens as text.
     *
     * @throws InputException if there is nothing to show
     */
    static Runnable opener(String pathOrExample) {
        try {
            Project project = Project.open(pathOrExample, Library.installed());
            return () -> open(project);
        } catch (InputException e) {
            BrokenFile file = BrokenFile.at(pathOrExample).orElseThrow(() -> e);
            return () -> {
                openEditor(file, RepairEditor.ID);
                closeWelcome();
            };
        }
    }

    /** Brings the loop's editor to the front if it is open already. */
    public static LoopEditor open(Project project) {
        return open(new Storage(project));
    }

    /** The editor stays if the file can no longer be read. */
    static void reopen(LoopEditor editor, Path file) {
        try {
            Runnable opener = opener(file.toString());
            page().closeEditor(editor, false);
            opener.run();
        } catch (InputException e) {
            complain("The loop cannot be opened", String.valueOf(e.getMessage()));
        }
    }

    /** Opens the work as unsaved, in place of the same loop if that is open. */
    static void recover(Recovery recovery) {
        try {
            Storage storage = recovery.restore(Library.installed(), untitled());
            IEditorPart same = page().findEditor(new LoopInput(storage));
            if (same == null || page().closeEditor(same, true)) {
                LoopEditor editor = (LoopEditor) openEditor(new LoopInput(storage), LoopEditor.ID);
                editor.recovered();
                recovery.discard();
                closeWelcome();
            }
        } catch (InputException e) {
            complain("The work cannot be recovered", String.valueOf(e.getMessage()));
        }
    }

    static boolean canRecover() {
        return !Recovery.abandoned(StateFolder.recovery()).isEmpty();
    }

    private static LoopEditor open(Storage storage) {
        LoopEditor editor = (LoopEditor) openEditor(new LoopInput(storage), LoopEditor.ID);
        storage.origin().ifPresent(Recent::add);
        closeWelcome();
        return editor;
    }

    /** It stays while it has work to offer for recovery. */
    private static void closeWelcome() {
        IEditorPart welcome = page().findEditor(WelcomePage.INPUT);
        if (welcome != null && !canRecover()) {
            page().closeEditor(welcome, false);
        }
    }

    /** Opens an empty loop, which has no file until it is saved. */
    public static LoopEditor create() {
        return open(untitled());
    }

    static Project untitled() {
        int number = 1;
        while (page().findEditor(new LoopInput(new Storage(Storage.untitled(number)))) != null) {
            number++;
        }
        return Storage.untitled(number);
    }

    public static void welcome() {
        openEditor(WelcomePage.INPUT, WelcomePage.ID);
    }

    private static IEditorPart openEditor(IEditorInput input, String id) {
        try {
            return Objects.requireNonNull(page().openEditor(input, id));
        } catch (PartInitException e) {
            throw new IllegalStateException("The editor " + id + " cannot be made", e);
        }
    }

    static void showTitle(Optional<LoopDocument> document) {
        if (!PlatformUI.getWorkbench().isClosing()) {
            String other = page().getActiveEditor() instanceof RepairEditor editor ? editor.getPartName() + " - " : "";
            shell().setText(document.map(d -> d.name() + " - ").orElse(other) + "Loopwright");
        }
    }

    /** Brings a view to the front without taking the keyboard. One that the user has put away stays away. */
    static void reveal(String view) {
        var reference = page().findViewReference(view);
        if (reference != null
                && !page().isPageZoomed()
                && page().getPartState(reference) != IWorkbenchPage.STATE_MINIMIZED) {
            page().bringToTop(reference.getPart(true));
        }
    }

    static void complain(String title, String message) {
        MessageDialog.openError(shell(), title, LegacyActionTools.escapeMnemonics(message));
    }
}
