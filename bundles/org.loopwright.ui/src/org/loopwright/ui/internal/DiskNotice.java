package org.loopwright.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.loopwright.ui.Background;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;

/** A bar that appears when someone else changes or deletes one of the loop's files. */
final class DiskNotice extends Composite {
    private static final int POLL_MILLIS = 1500;
    private static final Color AMBER = new Color(255, 243, 205);
    private static final ExecutorService WATCHER = Background.worker("File watch");

    private final LoopEditor editor;
    private final LoopDocument document;
    private final Label text = new Label(this, SWT.WRAP);
    private final Button reload = new Button(this, SWT.PUSH);
    private final Button keep = new Button(this, SWT.PUSH);

    DiskNotice(Composite parent, LoopEditor editor) {
        super(parent, SWT.NONE);
        this.editor = editor;
        document = editor.document();
        setBackground(AMBER);
        GridLayoutFactory.fillDefaults().numColumns(3).margins(8, 3).applyTo(this);
        GridDataFactory.fillDefaults().grab(true, false).exclude(true).applyTo(this);
        setVisible(false);
        text.setBackground(AMBER);
        text.setForeground(Colours.INK);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(1, SWT.DEFAULT)
                .applyTo(text);
        reload.setText("Reload");
        reload.addListener(SWT.Selection, event -> event.display.asyncExec(this::reload));
        keep.setText("Keep mine");
        keep.setToolTipText("The next save replaces what is on disk");
        keep.addListener(SWT.Selection, event -> {
            document.commitTyping();
            document.storage().keepMine();
            document.storageChanged(true);
            look();
        });
        document.listen(this, change -> {
            if (getVisible() && (change == LoopDocument.Change.SAVED || change == LoopDocument.Change.MODEL)) {
                look();
            }
        });
        poll();
    }

    /** A slow disk must not stall the window, so it is read here only once something has been seen. */
    private void poll() {
        if (isDisposed()) {
            return;
        }
        Display display = Objects.requireNonNull(getDisplay());
        Supplier<List<Path>> changed = document.storage().changedOnDisk();
        WATCHER.execute(() -> {
            boolean seen = !changed.get().isEmpty();
            Background.post(display, () -> {
                if (!isDisposed() && (seen || getVisible())) {
                    look();
                }
                display.timerExec(POLL_MILLIS, this::poll);
            });
        });
    }

    private List<Path> changed() {
        return Objects.requireNonNull(document.storage().changedOnDisk().get());
    }

    private void look() {
        List<Path> files = changed();
        String said = files.stream()
                .map(file ->
                        file.getFileName() + (Files.exists(file) ? " has changed on disk." : " was deleted or moved."))
                .limit(4)
                .collect(Collectors.joining(" "));
        text.setText(LegacyActionTools.escapeMnemonics(said));
        reload.setEnabled(files.stream().allMatch(Files::exists));
        ((GridData) getLayoutData()).exclude = files.isEmpty();
        setVisible(!files.isEmpty());
        getParent().layout(new Control[] {text});
    }

    /** A changed model is taken in on its own. A changed loop is opened anew. */
    private void reload() {
        if (isDisposed()) {
            return;
        }
        document.commitTyping();
        Optional<Path> loop = document.project().file().filter(changed()::contains);
        boolean loses =
                loop.isPresent() ? document.isDirty() : document.storage().hasEditsInChangedModels();
        String question = "Your unsaved edits " + (loop.isPresent() ? "of this loop" : "of those equations")
                + " will be lost. Reload all the same?";
        if (loses && !MessageDialog.openQuestion(getShell(), "Reload", question)) {
            return;
        }
        if (loop.isPresent()) {
            Loops.reopen(editor, loop.get());
        } else {
            document.storage().takeChangedModels();
            document.storageChanged(false);
        }
    }
}
