package org.loopwright.ui.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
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
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.ui.BannerPage;
import org.loopwright.ui.Cause;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.editors.LoopPage;

/** The run bar above the contributed pages of one loop. */
public final class LoopEditor extends EditorPart {
    static final String ID = "org.loopwright.ui.loop";
    private static final int DEFAULT_ORDER = 100;

    private Optional<LoopDocument> document = Optional.empty();
    private Optional<RunBar> runBar = Optional.empty();
    private Optional<SafetyNet> safetyNet = Optional.empty();
    private final List<LoopPage> contributions = new ArrayList<>();
    private final List<Control> pages = new ArrayList<>();

    @Override
    @NonNullByDefault({})
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
        document = Optional.of(new LoopDocument(((LoopInput) input).storage(), Library.installed()));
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
        new DiskNotice(area, this);
        safetyNet = Optional.of(new SafetyNet(area, document()));
        CTabFolder folder = new CTabFolder(area, SWT.BOTTOM | SWT.FLAT);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(folder);
        Stream.of(Platform.getExtensionRegistry().getConfigurationElementsFor("org.loopwright.ui.pages"))
                .sorted(Comparator.comparingInt(LoopEditor::order))
                .forEach(page -> addPage(folder, page));
        folder.setSelection(0);
        folder.addListener(SWT.Selection, event -> {
            document().commitTyping();
            setFocus();
        });
        document().listen(area, change -> {
            changed(change);
            if (change == LoopDocument.Change.REVEAL) {
                document().revealed().ifPresent(cause -> reveal(folder, cause));
            } else if (change == LoopDocument.Change.EQUATIONS) {
                getSite().getPage().activate(this);
            }
        });
    }

    private static int order(IConfigurationElement page) {
        String order = String.valueOf(page.getAttribute("order"));
        return order.matches("-?\\d{1,9}") ? Integer.parseInt(order) : DEFAULT_ORDER;
    }

    /** A page that fails says so in its place, and the loop opens all the same. */
    private void addPage(CTabFolder folder, IConfigurationElement extension) {
        LoopPage page;
        Control control;
        try {
            page = Objects.requireNonNull((LoopPage) extension.createExecutableExtension("class"));
            control = page.createControl(folder, document());
            if (page instanceof BannerPage speaker) {
                speaker.createBanner(folder.getParent(), document()).moveAbove(folder);
            }
        } catch (CoreException | RuntimeException | LinkageError e) {
            String bundle = extension.getContributor().getName();
            ILog.of(LoopEditor.class).error("A page of " + bundle + " failed", e);
            page = (parent, loop) -> {
                Label label = new Label(parent, SWT.WRAP);
                label.setText(LegacyActionTools.escapeMnemonics(
                        "This page failed with " + e + ". Tell the author of " + bundle + "."));
                return label;
            };
            control = page.createControl(folder, document());
        }
        CTabItem tab = new CTabItem(folder, SWT.NONE);
        tab.setText(String.valueOf(extension.getAttribute("name")));
        tab.setControl(control);
        contributions.add(page);
        pages.add(control);
    }

    /** What no page claims is on the diagram. A page must be in front before it can take the keyboard. */
    private void reveal(CTabFolder folder, Cause cause) {
        for (int i = 0; i < contributions.size(); i++) {
            if (contributions.get(i).reveal(cause.owner(), cause.field())) {
                folder.setSelection(i);
                getSite().getPage().activate(this);
                contributions.get(i).reveal(cause.owner(), cause.field());
                return;
            }
        }
        folder.setSelection(0);
    }

    /** Its contents come from a recovery copy, which is about to be deleted. */
    void recovered() {
        document().storageChanged(true);
        safetyNet.ifPresent(SafetyNet::update);
    }

    private void changed(LoopDocument.Change change) {
        if (change == LoopDocument.Change.SAVED) {
            setInputWithNotify(new LoopInput(document().storage()));
            document().storage().origin().ifPresent(Recent::add);
            setPartName(document().name());
            Loops.showTitle(ActiveLoop.in(Loops.page()));
        }
        if (change == LoopDocument.Change.SAVED
                || change == LoopDocument.Change.MODEL
                || change == LoopDocument.Change.TYPING) {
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
                .storage()
                .home()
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
        return Optional.of(file);
    }

    private boolean isOpenElsewhere(Path file) {
        return Stream.of(Loops.page().getEditorReferences())
                .map(reference -> reference.getEditor(false))
                .anyMatch(editor -> editor instanceof LoopEditor other
                        && other != this
                        && other.getEditorInput().getName().equals(LoopInput.identity(file)));
    }

    static boolean mayReplace(List<Path> files, boolean changed) {
        String text = (changed ? "Changed on disk since it was read:" : "There already, with other contents:")
                + files.stream().map(file -> "\n" + file).collect(Collectors.joining())
                + "\n\nReplace with what the workbench has?";
        return new MessageDialog(
                                Loops.shell(),
                                "Replace Files",
                                null,
                                LegacyActionTools.escapeMnemonics(text),
                                MessageDialog.WARNING,
                                1,
                                "Replace",
                                "Cancel")
                        .open()
                == 0;
    }

    private boolean write(Path file) {
        try {
            List<Path> conflicts = document().storage().conflicts(file);
            if (!conflicts.isEmpty()
                    && !mayReplace(conflicts, document().storage().origin().equals(Optional.of(file)))) {
                return false;
            }
            document().saveTo(file, conflicts);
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
        safetyNet.ifPresent(SafetyNet::close);
        document.ifPresent(LoopDocument::close);
        super.dispose();
    }
}
