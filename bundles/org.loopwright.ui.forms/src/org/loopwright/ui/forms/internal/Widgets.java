package org.loopwright.ui.forms.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.loopwright.base.Problem;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.OpenLoop;

/** The small parts that all forms share. */
final class Widgets {
    static final Color WRONG = new Color(255, 226, 226);

    private Widgets() {}

    static Composite panel(Composite parent, int columns) {
        Composite panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(columns).spacing(6, 2).applyTo(panel);
        stretch(panel);
        return panel;
    }

    static void stretch(Control control) {
        GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(control);
    }

    static Label label(Composite parent) {
        Label label = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(1, SWT.DEFAULT)
                .applyTo(label);
        return label;
    }

    static Label heading(Composite parent, String text) {
        Label label = label(parent);
        label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        write(label, text);
        return label;
    }

    /** The user's text, with any ampersand as it is. */
    static void write(Label label, String text) {
        String shown = LegacyActionTools.escapeMnemonics(text);
        if (!label.getText().equals(shown)) {
            label.setText(shown);
            FormPane.reflow(label);
        }
    }

    /** A label without text takes no room. */
    static void say(Label label, String text) {
        write(label, text);
        include(label, !text.isEmpty());
    }

    /** The problems, or else the text in grey. */
    static void report(Label label, List<Problem> problems, String otherwise) {
        if (!problems.isEmpty() || !otherwise.isEmpty()) {
            label.setForeground(problems.stream()
                    .min(Comparator.comparing(Problem::severity))
                    .map(Colours::of)
                    .orElse(Colours.FAINT));
        }
        say(
                label,
                problems.isEmpty()
                        ? otherwise
                        : problems.stream()
                                .map(Problem::message)
                                .distinct()
                                .limit(5)
                                .collect(Collectors.joining("\n")));
    }

    static void include(Control control, boolean shown) {
        GridData data = (GridData) control.getLayoutData();
        if (data.exclude == shown) {
            data.exclude = !shown;
            control.setVisible(shown);
            FormPane.reflow(control);
        }
    }

    /** Pressing it first commits what is being typed. */
    static Button button(Composite parent, OpenLoop loop, String text, String tip, Consumer<Button> work) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(tip);
        GridDataFactory.swtDefaults().applyTo(button);
        button.addListener(SWT.Selection, event -> {
            loop.commitTyping();
            work.accept(button);
        });
        return button;
    }

    /** A menu, because a combo box in a table's cell loses the focus to its own list on GTK. */
    static void popUp(Control owner, Point at, List<Property.Action> actions) {
        Menu menu = new Menu(owner);
        for (Property.Action action : actions) {
            MenuItem item = new MenuItem(menu, SWT.PUSH);
            item.setText(LegacyActionTools.escapeMnemonics(action.label()));
            item.addListener(SWT.Selection, event -> action.work().run());
        }
        menu.addListener(SWT.Hide, event -> event.display.asyncExec(menu::dispose));
        menu.setLocation(at);
        menu.setVisible(true);
    }

    static void popUp(Control below, List<Property.Action> actions) {
        popUp(below, Objects.requireNonNull(below.toDisplay(0, below.getSize().y)), actions);
    }
}
