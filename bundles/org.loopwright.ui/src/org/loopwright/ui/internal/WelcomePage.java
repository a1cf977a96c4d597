package org.loopwright.ui.internal;

import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;
import org.loopwright.api.Example;
import org.loopwright.engine.Library;

/** Offers the examples and Open while no loop is open. */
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
        Composite page = new Composite(parent, SWT.NONE);
        area = Optional.of(page);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(48, 40)
                .spacing(16, 14)
                .applyTo(page);
        paragraph(page, "Loopwright", 2).setFont(JFaceResources.getHeaderFont());
        paragraph(page, "Open an example to see its diagram, then press F5 to run it.", 2);
        for (Example example : Library.installed().examples()) {
            offer(page, example.name(), example.description(), () -> Loops.open(example.name()));
        }
        offer(page, "Open...", "A loop (.loop) or a single model (.mo) of your own", Loops::choose);
    }

    private static void offer(Composite page, String name, String description, Runnable action) {
        Button button = new Button(page, SWT.PUSH);
        button.setText(name);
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
