package org.loopwright.ui.forms.internal;

import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** A column of sections that scrolls, above a few lines of help for the value in hand. */
final class FormPane extends Composite {
    private final ScrolledComposite scroller = new ScrolledComposite(this, SWT.V_SCROLL);
    private final Composite body = Widgets.panel(scroller, 1);
    private final Label rule = new Label(this, SWT.SEPARATOR | SWT.HORIZONTAL);
    private final Label help = new Label(this, SWT.WRAP);
    private boolean waiting;
    private int fitted;

    FormPane(Composite parent, String hint) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .spacing(0, 2)
                .extendedMargins(0, 2, 0, 3)
                .applyTo(this);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(scroller);
        GridLayoutFactory.fillDefaults().margins(8, 6).spacing(0, 8).applyTo(body);
        body.setLayoutData(null);
        scroller.setContent(body);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        scroller.getVerticalBar().setIncrement(24);
        scroller.addListener(SWT.Resize, event -> {
            if (scroller.getClientArea().width != fitted) {
                reflow(body);
            }
        });
        help.setText(hint);
        Widgets.stretch(rule);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .indent(8, 0)
                .hint(1, SWT.DEFAULT)
                .applyTo(help);
        reflow(body);
    }

    Composite body() {
        return body;
    }

    private static Optional<FormPane> around(Control control) {
        for (Control at = control; at != null; at = at.getParent()) {
            if (at instanceof FormPane pane) {
                return Optional.of(pane);
            }
        }
        return Optional.empty();
    }

    static void explain(Control from, String text) {
        around(from).ifPresent(pane -> {
            pane.help.setText(LegacyActionTools.escapeMnemonics(text));
            pane.layout(new Control[] {pane.help});
        });
    }

    /** Lays the form out again, once for all the changes of one event. */
    static void reflow(Control changed) {
        around(changed).filter(pane -> !pane.waiting).ifPresent(pane -> {
            pane.waiting = true;
            pane.getDisplay().asyncExec(pane::settle);
        });
    }

    private void settle() {
        if (waiting && !isDisposed()) {
            waiting = false;
            body.setLayoutDeferred(true);
            fit();
            body.layout(true, true);
            body.setLayoutDeferred(false);
        }
    }

    private void fit() {
        fitted = scroller.getClientArea().width;
        scroller.setMinHeight(body.computeSize(fitted, SWT.DEFAULT).y);
    }

    /** Scrolls to the control and gives it the keyboard. */
    static void focus(Control control) {
        around(control).ifPresent(pane -> {
            pane.settle();
            pane.scroller.showControl(control);
        });
        control.setFocus();
    }
}
