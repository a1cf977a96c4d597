package org.loopwright.ui.operate.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.loopwright.ui.Colours;

/** A question with one way forward. No button is the default, so a stray Enter changes no plant. Opening it returns at once. */
abstract class Prompt extends Dialog {
    private static final int REFRESH_MILLIS = 250;

    private final String title;
    private final String verb;
    private final int width;
    private Optional<Label> remark = Optional.empty();
    private boolean working;

    /** @param width in characters */
    Prompt(String title, String verb, int width) {
        super(Parts.window());
        this.title = title;
        this.verb = verb;
        this.width = width;
        setBlockOnOpen(false);
    }

    abstract void fill(Composite body);

    /** The user has pressed the way forward. */
    abstract void confirm();

    /** Shows what may have changed, and says whether the way forward is open. Called a few times a second. */
    boolean refresh() {
        return true;
    }

    /** The dialog has gone, either way. */
    void ended() {}

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    @NonNullByDefault({})
    protected Control createDialogArea(Composite parent) {
        getShell().setText(title);
        getShell().addListener(SWT.Dispose, event -> ended());
        Composite body = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .extendedMargins(12, 12, 10, 0)
                .spacing(0, 6)
                .applyTo(body);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(convertWidthInCharsToPixels(width), SWT.DEFAULT)
                .applyTo(body);
        fill(body);
        remark = Optional.of(Parts.paragraph(body, ""));
        return body;
    }

    @Override
    @NonNullByDefault({})
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.CANCEL_ID, "Cancel", false);
        createButton(parent, IDialogConstants.OK_ID, verb, false);
        follow();
    }

    private void follow() {
        if (isOpen()) {
            update();
            getShell().getDisplay().timerExec(REFRESH_MILLIS, this::follow);
        }
    }

    final boolean isWorking() {
        return working;
    }

    final boolean isOpen() {
        return getShell() != null && !getShell().isDisposed();
    }

    final void update() {
        if (isOpen() && remark.isPresent()) {
            forward().setEnabled(!working && refresh());
            getButton(IDialogConstants.CANCEL_ID).setEnabled(!working);
        }
    }

    final Button forward() {
        return Objects.requireNonNull(getButton(IDialogConstants.OK_ID));
    }

    /** Enter in it leads to the way forward, and a second one takes it. */
    final Text field(Composite parent, int style) {
        Text text = Parts.wide(new Text(parent, SWT.BORDER | style));
        text.addListener(SWT.Modify, event -> update());
        text.addListener(SWT.DefaultSelection, event -> forward().setFocus());
        return text;
    }

    final void say(String text, Color ink) {
        remark.filter(label -> !label.isDisposed()).ifPresent(label -> {
            label.setForeground(ink);
            if (Parts.write(label, text)) {
                grow();
            }
        });
    }

    final void grow() {
        Shell shell = getShell();
        if (shell.isVisible()) {
            Point size = shell.getSize();
            int wanted = shell.computeSize(shell.getClientArea().width, SWT.DEFAULT, true).y;
            shell.setBounds(getConstrainedShellBounds(
                    new Rectangle(shell.getLocation().x, shell.getLocation().y, size.x, Math.max(size.y, wanted))));
            shell.layout(true, true);
        }
    }

    /** The dialog stays until the outcome is known, and closes if all went well. */
    final <T> void perform(Work.Job<T> job, Consumer<T> done, Consumer<String> failed) {
        working = true;
        update();
        say("Waiting for the answer\u2026", Colours.FAINT);
        Work.run(
                Work.APART,
                job,
                result -> {
                    working = false;
                    close();
                    done.accept(result);
                },
                cause -> {
                    working = false;
                    say(cause, Colours.ERROR);
                    failed.accept(cause);
                    update();
                });
    }

    @Override
    protected void okPressed() {
        if (!working && refresh()) {
            confirm();
        }
    }

    @Override
    protected boolean canHandleShellCloseEvent() {
        return !working;
    }
}
