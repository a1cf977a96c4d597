package org.loopwright.ui.internal;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ST;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LineNumbers;

/** The text of a file that is no well-formed loop, with the place that is wrong. Once mended and saved, it opens as a loop. */
public final class RepairEditor extends EditorPart {
    static final String ID = "org.loopwright.ui.repair";
    private static final int PAUSE_MILLIS = 300;
    private static final int MOST_STEPS = 100;
    private static final Color MARKED = new Color(255, 226, 226);

    private final Deque<String> undone = new ArrayDeque<>();
    private final Deque<String> done = new ArrayDeque<>();
    private final Runnable pause = this::settle;
    private Optional<Widgets> widgets = Optional.empty();
    private Optional<Problem> problem = Optional.empty();
    private String settled = "";

    private record Widgets(Label status, Button open, StyledText text) {}

    @Override
    @NonNullByDefault({})
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
        setPartName(file().path().getFileName().toString());
    }

    private BrokenFile file() {
        return Objects.requireNonNull((BrokenFile) getEditorInput());
    }

    private StyledText text() {
        return widgets.orElseThrow().text();
    }

    @Override
    public void createPartControl(@Nullable Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(8, 6).applyTo(page);
        Label status = new Label(page, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(1, SWT.DEFAULT)
                .applyTo(status);
        Button open = new Button(page, SWT.PUSH);
        open.setText("Save and open");
        open.addListener(SWT.Selection, event -> event.display.asyncExec(this::saveAndOpen));
        StyledText text = new StyledText(page, SWT.MULTI | SWT.V_SCROLL | SWT.WRAP);
        GridDataFactory.fillDefaults().grab(true, true).span(2, 1).hint(1, 1).applyTo(text);
        widgets = Optional.of(new Widgets(status, open, text));
        text.setFont(JFaceResources.getTextFont());
        text.setBackground(Colours.PAPER);
        text.setForeground(Colours.INK);
        text.setKeyBinding('A' | SWT.MOD1, ST.SELECT_ALL);
        text.addLineStyleListener(event -> LineNumbers.number(text, Objects.requireNonNull(event), Colours.FAINT));
        text.addLineBackgroundListener(
                event -> event.lineBackground = text.getLineAtOffset(event.lineOffset) == wrongLine() ? MARKED : null);
        settled = file().text();
        text.setText(settled);
        text.addListener(SWT.Modify, event -> {
            firePropertyChange(PROP_DIRTY);
            event.display.timerExec(PAUSE_MILLIS, pause);
        });
        check();
        int line = Math.max(0, wrongLine());
        int column = problem.map(found -> found.location().column() - 1).orElse(0);
        text.setCaretOffset(text.getOffsetAtLine(line)
                + Math.max(0, Math.min(column, text.getLine(line).length())));
        text.setTopIndex(Math.max(0, line - 5));
    }

    /** From 0; -1 if there is none. */
    private int wrongLine() {
        return Math.min(problem.map(found -> found.location().line()).orElse(0), text().getLineCount()) - 1;
    }

    private String typed() {
        return text().getText().replace("\r\n", "\n");
    }

    /** Each stretch of typing is one step of undo. */
    private void settle() {
        if (!text().isDisposed() && !typed().equals(settled)) {
            done.push(settled);
            if (done.size() > MOST_STEPS) {
                done.removeLast();
            }
            undone.clear();
            settled = typed();
            check();
        }
    }

    /** Undoes a step, or redoes one. */
    void travel(boolean back) {
        settle();
        Deque<String> from = back ? done : undone;
        if (!from.isEmpty()) {
            (back ? undone : done).push(settled);
            settled = from.pop();
            int top = text().getTopIndex();
            int caret = text().getCaretOffset();
            text().setText(settled);
            text().setCaretOffset(caret);
            text().setTopIndex(top);
            check();
        }
    }

    private void check() {
        problem = file().problem(settled);
        Label status = widgets.orElseThrow().status();
        status.setForeground(problem.isPresent() ? Colours.ERROR : Colours.GOOD);
        status.setText(LegacyActionTools.escapeMnemonics(
                problem.map(RepairEditor::explain).orElse("The file is a well-formed loop now.")));
        widgets.orElseThrow().open().setEnabled(problem.isEmpty());
        status.getParent().layout(true);
        text().redraw();
    }

    private static String explain(Problem problem) {
        Location at = problem.location();
        return "This file cannot be read as a loop, so its text is shown.\n"
                + (at.line() > 0 ? "Line " + at.line() + ", column " + at.column() + ": " : "")
                + problem.message().replace(" in a text editor.", " here.");
    }

    private void saveAndOpen() {
        if (!text().isDisposed() && (!isDirty() || save())) {
            Loops.page().closeEditor(this, false);
            Loops.open(file().path().toString());
        }
    }

    private boolean save() {
        try {
            if (file().hasChangedOnDisk() && !LoopEditor.mayReplace(List.of(file().path()), true)) {
                return false;
            }
            file().save(typed());
            firePropertyChange(PROP_DIRTY);
            return true;
        } catch (IOException e) {
            Loops.complain("The file was not saved", AtomicFile.explain(file().path(), e));
        } catch (InputException e) {
            Loops.complain("The file was not saved", String.valueOf(e.getMessage()));
        }
        return false;
    }

    @Override
    public void doSave(@Nullable IProgressMonitor monitor) {
        if (isDirty() && !save() && monitor != null) {
            monitor.setCanceled(true);
        }
    }

    @Override
    public boolean isDirty() {
        return widgets.filter(made -> !made.text().isDisposed()).isPresent() && !typed().equals(file().text());
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSaveAs() {
        // Not allowed.
    }

    @Override
    public void setFocus() {
        text().setFocus();
    }
}
