package org.loopwright.ui.operate.internal;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.Numbers;

/** The widgets that the page, the views and the dialogs share. */
final class Parts {
    static final Color WRONG = new Color(255, 226, 226);

    private Parts() {}

    static Composite panel(Composite parent, int columns) {
        Composite panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(columns).spacing(5, 3).applyTo(panel);
        return panel;
    }

    /** The one control of a view. */
    static Composite view(Composite parent) {
        Composite view = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(4, 4).spacing(0, 4).applyTo(view);
        return view;
    }

    static Composite row(Composite parent, int columns) {
        return wide(panel(parent, columns));
    }

    /** As wide as there is room, however long its text is. */
    static <C extends Control> C wide(C control) {
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(1, SWT.DEFAULT)
                .applyTo(control);
        return control;
    }

    static <C extends Control> C filling(C control, int leastHeight) {
        GridDataFactory.fillDefaults().grab(true, true).hint(1, leastHeight).applyTo(control);
        return control;
    }

    static Label label(Composite parent, String text) {
        Label label = new Label(parent, SWT.NONE);
        write(label, text);
        return label;
    }

    static Label paragraph(Composite parent, String text) {
        Label label = wide(new Label(parent, SWT.WRAP));
        write(label, text);
        return label;
    }

    static Label heading(Composite parent, String text) {
        Label label = paragraph(parent, text);
        label.setFont(bold());
        return label;
    }

    static Font bold() {
        return Objects.requireNonNull(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    }

    /** Any ampersand stays as it is. Returns whether the text has changed. */
    static boolean write(Label label, String text) {
        String shown = LegacyActionTools.escapeMnemonics(text);
        boolean differs = !label.getText().equals(shown);
        if (differs) {
            label.setText(shown);
        }
        return differs;
    }

    /** Returns whether that is a change. */
    static boolean include(Control control, boolean shown) {
        GridData data = (GridData) control.getLayoutData();
        boolean differs = data.exclude == shown;
        if (differs) {
            data.exclude = !shown;
            control.setVisible(shown);
        }
        return differs;
    }

    static Button button(Composite parent, String text, String tip, Runnable work) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(tip);
        GridDataFactory.swtDefaults().applyTo(button);
        button.addListener(SWT.Selection, event -> work.run());
        return button;
    }

    static Text filter(Composite parent, Runnable changed) {
        Text text = wide(new Text(parent, SWT.SEARCH | SWT.ICON_CANCEL));
        text.setMessage("Filter by name");
        text.addListener(SWT.Modify, event -> changed.run());
        return text;
    }

    static boolean matches(String name, Text filter) {
        return name.toLowerCase(Locale.ROOT).contains(filter.getText().strip().toLowerCase(Locale.ROOT));
    }

    /** What a server has sent may hold anything. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    static String amount(double value, String unit) {
        return Double.isFinite(value)
                ? Numbers.format(value, 6) + (unit.isEmpty() || unit.equals("1") ? "" : " " + unit)
                : "no value";
    }

    /** In its two largest units, rounded down. */
    static String age(Duration age) {
        if (age.toHours() == 0) {
            return (age.toMinutes() == 0 ? "" : age.toMinutes() + " min ") + age.toSecondsPart() + " s";
        }
        return age.toDays() == 0
                ? age.toHours() + " h " + age.toMinutesPart() + " min"
                : age.toDays() + " d " + age.toHoursPart() + " h";
    }

    static Shell window() {
        return Objects.requireNonNull(
                PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell());
    }

    /** Brings a view to the front, and leaves the keyboard where it is. */
    static void showView(String name) {
        try {
            PlatformUI.getWorkbench()
                    .getWorkbenchWindows()[0]
                    .getActivePage()
                    .showView("org.loopwright.ui." + name, null, IWorkbenchPage.VIEW_VISIBLE);
        } catch (PartInitException e) {
            ILog.of(Parts.class).log(e.getStatus());
        }
    }

    /** Says nothing if the cause is empty. */
    static void complain(String title, String cause) {
        if (!cause.isEmpty()) {
            MessageDialog dialog = new MessageDialog(
                    window(), title, null, LegacyActionTools.escapeMnemonics(cause), MessageDialog.ERROR, 0, "OK");
            dialog.setBlockOnOpen(false);
            dialog.open();
        }
    }
}
