package org.loopwright.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;
import org.loopwright.api.Example;
import org.loopwright.engine.Library;
import org.loopwright.ui.Colours;
import org.loopwright.ui.internal.files.Recovery;

/** Offers work to recover, a new loop, recent files and the examples. */
public final class WelcomePage extends EditorPart {
    static final String ID = "org.loopwright.ui.welcome";
    static final IEditorInput INPUT = new NamedInput("Welcome");

    private Optional<Composite> area = Optional.empty();

    @Override
    @NonNullByDefault({})
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
    }

    @Override
    public void createPartControl(@Nullable Composite parent) {
        ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        scroller.getVerticalBar().setIncrement(24);
        scroller.addListener(SWT.Resize, event -> fit(scroller));
        area = Optional.of(scroller);
        fill(scroller);
    }

    private static void fit(ScrolledComposite scroller) {
        scroller.setMinHeight(scroller.getContent().computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    }

    private static void fill(ScrolledComposite scroller) {
        if (scroller.isDisposed()) {
            return;
        }
        Stream.of(scroller.getChildren()).forEach(Control::dispose);
        Composite page = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(36, 18)
                .spacing(16, 5)
                .applyTo(page);
        paragraph(page, "Loopwright", 2).setFont(JFaceResources.getHeaderFont());
        List<Recovery> lost = Recovery.abandoned(StateFolder.recovery());
        if (!lost.isEmpty()) {
            heading(page, "Loopwright ended with unsaved work").setForeground(Colours.WARNING);
        }
        for (Recovery recovery : lost) {
            offer(page, "Recover", recovery.description(), () -> {
                Loops.recover(recovery);
                fill(scroller);
            });
            offer(page, "Discard", "Delete that work", () -> {
                if (MessageDialog.openQuestion(Loops.shell(), "Discard", "Delete this unsaved work for good?")) {
                    recovery.discard();
                    fill(scroller);
                }
            });
        }
        heading(page, "Start");
        offer(page, "New loop", "An empty diagram (Ctrl+N)", Loops::create);
        offer(page, "Open...", "A loop (.loop) or a single model (.mo, .fmu) of your own (Ctrl+O)", Loops::choose);
        heading(page, "Examples: open one, then press F5 to run it");
        for (Example example : Library.installed().examples()) {
            offer(page, example.name(), example.description(), () -> Loops.open(example.name()));
        }
        List<Path> recent = Recent.files();
        if (!recent.isEmpty()) {
            heading(page, "Recent");
        }
        for (Path file : recent) {
            offer(
                    page,
                    file.getFileName().toString(),
                    String.valueOf(file.getParent()),
                    () -> Loops.open(file.toString()));
        }
        scroller.setContent(page);
        fit(scroller);
    }

    private static Label heading(Composite page, String text) {
        Label label = paragraph(page, text, 2);
        label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        ((GridData) label.getLayoutData()).verticalIndent = 10;
        return label;
    }

    private static void offer(Composite page, String name, String description, Runnable action) {
        Button button = new Button(page, SWT.PUSH);
        button.setText(LegacyActionTools.escapeMnemonics(name));
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).applyTo(button);
        // Opening a loop closes this page, which must not happen inside the button's own event.
        button.addListener(SWT.Selection, event -> event.display.asyncExec(action));
        paragraph(page, description, 1);
    }

    private static Label paragraph(Composite page, String text, int columns) {
        Label label = new Label(page, SWT.WRAP);
        label.setText(LegacyActionTools.escapeMnemonics(text));
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .span(columns, 1)
                .applyTo(label);
        return label;
    }

    @Override
    public void setFocus() {
        area.ifPresent(Composite::setFocus);
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(@Nullable IProgressMonitor monitor) {
        // Never dirty.
    }

    @Override
    public void doSaveAs() {
        // Not allowed.
    }
}
