package org.loopwright.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.editors.LoopPage;

/** The run bar above the contributed pages of one loop. */
public final class LoopEditor extends EditorPart {
    static final String ID = "org.loopwright.ui.loop";

    private Optional<LoopDocument> document = Optional.empty();
    private Optional<RunBar> runBar = Optional.empty();
    private final List<Control> pages = new ArrayList<>();

    @Override
    @NonNullByDefault({})
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
        document = Optional.of(new LoopDocument(((LoopInput) input).project(), Library.installed()));
        setPartName(document().name());
    }

    public LoopDocument document() {
        return document.orElseThrow();
    }

    /** Runs the scenario that is chosen in the run bar. */
    void run() {
        runBar.ifPresent(RunBar::start);
    }

    @Override
    @NonNullByDefault({})
    public void createPartControl(Composite parent) {
        Composite area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        RunBar bar = new RunBar(area, document());
        GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
        runBar = Optional.of(bar);
        CTabFolder folder = new CTabFolder(area, SWT.BOTTOM | SWT.FLAT);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(folder);
        for (IConfigurationElement page :
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.loopwright.ui.pages")) {
            try {
                Control control =
                        ((LoopPage) page.createExecutableExtension("class")).createControl(folder, document());
                CTabItem tab = new CTabItem(folder, SWT.NONE);
                tab.setText(page.getAttribute("name"));
                tab.setControl(control);
                pages.add(control);
            } catch (CoreException e) {
                ILog.of(LoopEditor.class).log(e.getStatus());
            }
        }
        folder.setSelection(0);
        if (pages.size() == 1) {
            folder.setTabHeight(0);
        }
        document().listen(area, this::changed);
    }

    private void changed(LoopDocument.Change change) {
        if (change == LoopDocument.Change.SAVED) {
            setInputWithNotify(new LoopInput(document().project()));
            setPartName(document().name());
            Loops.showTitle(ActiveLoop.in(Loops.page()));
        }
        if (change == LoopDocument.Change.SAVED || change == LoopDocument.Change.MODEL) {
            firePropertyChange(PROP_DIRTY);
        }
        if (change == LoopDocument.Change.SELECTION
                && document().selection() != document().loop()) {
            Loops.reveal(Perspective.PROPERTIES);
        }
        if (change == LoopDocument.Change.OUTLINE
                && document().problems().stream().anyMatch(Problem::isError)) {
            Loops.reveal(Perspective.PROBLEMS);
        }
    }

    @Override
    public boolean isDirty() {
        return document.isPresent() && document().isDirty();
    }

    @Override
    public boolean isSaveAsAllowed() {
        return true;
    }

    /** An example has no file of its own, so saving one asks for it. Cancelling keeps the editor from closing. */
    @Override
    public void doSave(@Nullable IProgressMonitor monitor) {
        document().commitTyping();
        boolean saved = document()
                .project()
                .file()
                .or(this::askForFile)
                .map(this::write)
                .orElse(false);
        if (!saved && monitor != null) {
            monitor.setCanceled(true);
        }
    }

    @Override
    public void doSaveAs() {
        document().commitTyping();
        askForFile().ifPresent(this::write);
    }

    private Optional<Path> askForFile() {
        FileDialog dialog = new FileDialog(Loops.shell(), SWT.SAVE);
        dialog.setText("Save As");
        dialog.setFilterExtensions(new String[] {"*.loop"});
        dialog.setFilterPath(Loops.folder(document).toString());
        dialog.setFileName(document().name() + ".loop");
        String chosen = dialog.open();
        if (chosen == null) {
            return Optional.empty();
        }
        // The dialog does not ask about overwriting, since it would not know of the ending added here.
        Path file = Path.of(chosen.endsWith(".loop") ? chosen : chosen + ".loop");
        if (isOpenElsewhere(file)) {
            Loops.complain(
                    "The loop was not saved", file + " is open in another tab. Close it, or choose another name.");
            return Optional.empty();
        }
        String question = LegacyActionTools.escapeMnemonics(file + " exists. Replace it?");
        boolean free = !Files.exists(file) || MessageDialog.openQuestion(Loops.shell(), "Save As", question);
        return free ? Optional.of(file) : Optional.empty();
    }

    private boolean isOpenElsewhere(Path file) {
        return Stream.of(Loops.page().getEditorReferences())
                .map(reference -> reference.getEditor(false))
                .anyMatch(editor -> editor instanceof LoopEditor other
                        && other != this
                        && other.getEditorInput().getName().equals(LoopInput.identity(file)));
    }

    private boolean write(Path file) {
        try {
            document().saveTo(file, List.of(file));
            return true;
        } catch (InputException e) {
            Loops.complain("The loop was not saved", String.valueOf(e.getMessage()));
        }
        return false;
    }

    @Override
    @NonNullByDefault({})
    public <T> T getAdapter(Class<T> type) {
        for (Control page : pages) {
            if (type.isInstance(page)) {
                return type.cast(page);
            }
        }
        return super.getAdapter(type);
    }

    @Override
    public void setFocus() {
        pages.stream().filter(Control::getVisible).findFirst().ifPresent(Control::setFocus);
    }

    @Override
    public void dispose() {
        document.ifPresent(LoopDocument::close);
        super.dispose();
    }
}
