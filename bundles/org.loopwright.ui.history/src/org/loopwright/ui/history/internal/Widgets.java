package org.loopwright.ui.history.internal;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.ui.internal.Notes;

/** The parts that the pages are made of. */
final class Widgets {
    private Widgets() {}

    static Composite page(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(page);
        return page;
    }

    static Composite row(Composite parent, int columns) {
        Composite row = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(columns)
                .margins(3, 0)
                .spacing(5, 0)
                .applyTo(row);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
        return row;
    }

    static void label(Composite parent, String text) {
        new Label(parent, SWT.NONE).setText(text);
    }

    /** @param width 0 for all the room that is left */
    static <C extends Control> C sized(C control, int width, String tip) {
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(width == 0, false)
                .hint(Math.max(1, width), SWT.DEFAULT)
                .applyTo(control);
        control.setToolTipText(tip);
        return control;
    }

    /** @param entered runs on Enter */
    static Text field(Composite parent, int width, String hint, String tip, Runnable entered) {
        Text text = sized(new Text(parent, SWT.BORDER), width, tip);
        text.setMessage(hint);
        text.addListener(SWT.DefaultSelection, event -> entered.run());
        return text;
    }

    static Button button(Composite parent, int style, String text, String tip, Runnable pressed) {
        Button button = new Button(parent, style);
        button.setText(text);
        button.setToolTipText(tip);
        button.addListener(SWT.Selection, event -> pressed.run());
        return button;
    }

    /** @param height 0 for all the room that is left */
    static Notes notes(Composite parent, int height) {
        Notes notes = new Notes(parent, problem -> {});
        GridDataFactory.fillDefaults()
                .grab(true, height == 0)
                .hint(1, Math.max(1, height))
                .applyTo(notes.control());
        return notes;
    }

    static Table table(Composite parent, int style, String... titles) {
        Table table = new Table(parent, SWT.FULL_SELECTION | style);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(table);
        table.setHeaderVisible(true);
        Stream.of(titles).forEach(title -> new TableColumn(table, SWT.NONE).setText(title));
        return table;
    }

    /** Shows it, or gives its room to the others. */
    static void include(Control control, boolean shown) {
        GridData place = (GridData) control.getLayoutData();
        place.exclude = !shown;
        control.setVisible(shown);
        control.getParent().layout();
    }

    static List<Notes.Note> errors(List<Problem> problems) {
        return problems.stream().limit(10).map(Notes.Note::of).toList();
    }

    /** A schedule holds commas too, so only one before another NAME= parts two settings. */
    static List<String> settings(Text field) {
        List<String> settings = Stream.of(field.getText().split("[,;](?=\\s*[\\w.\\[\\]]+\\s*=)"))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
        settings.stream().filter(text -> text.indexOf('=') <= 0).findFirst().ifPresent(text -> {
            throw new InputException(
                    Names.quote(text) + " is incomplete. Write NAME=VALUE, with commas between several.");
        });
        return settings;
    }
}
