package org.loopwright.ui.identify.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;

/** Labelled fields in two columns, which all report a change to one listener. */
final class Fields {
    private final Composite area;
    private final Runnable changed;

    Fields(Composite parent, Runnable changed) {
        this.changed = changed;
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(8, 4).applyTo(area);
        GridDataFactory.fillDefaults().hint(370, SWT.DEFAULT).applyTo(area);
    }

    Text text(String label, String hint) {
        Text text = add(label, parent -> new Text(parent, SWT.BORDER));
        text.setMessage(hint);
        text.addListener(SWT.Modify, event -> changed.run());
        return text;
    }

    /** The first item is chosen. */
    Combo choice(String label, List<String> items) {
        Combo combo = add(label, parent -> new Combo(parent, SWT.READ_ONLY));
        items.forEach(combo::add);
        combo.select(0);
        combo.addListener(SWT.Selection, event -> changed.run());
        return combo;
    }

    <T extends Control> T add(String label, Function<Composite, T> make) {
        new Label(area, SWT.NONE).setText(label);
        T control = Objects.requireNonNull(make.apply(area));
        GridDataFactory.fillDefaults().grab(true, false).hint(120, SWT.DEFAULT).applyTo(control);
        return control;
    }

    /** With their labels. */
    void setVisible(List<Control> controls, boolean visible) {
        List<Control> all = List.of(area.getChildren());
        for (Control control : controls) {
            for (Control part : all.subList(all.indexOf(control) - 1, all.indexOf(control) + 1)) {
                GridData place = part.getLayoutData() instanceof GridData given ? given : new GridData();
                place.exclude = !visible;
                part.setLayoutData(place);
                part.setVisible(visible);
            }
        }
        area.layout();
    }

    /** Takes the rest of the height. */
    Table table() {
        var table = new Table(area, SWT.BORDER | SWT.FULL_SELECTION);
        GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(100, 60).applyTo(table);
        return table;
    }

    static void fill(Table table, List<String> header, List<List<String>> rows) {
        table.setRedraw(false);
        table.removeAll();
        Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
        header.forEach(title -> new TableColumn(table, SWT.NONE).setText(title.replace("&", "&&")));
        rows.forEach(row -> new TableItem(table, SWT.NONE).setText(row.toArray(String[]::new)));
        table.setHeaderVisible(!header.isEmpty());
        Arrays.stream(table.getColumns()).forEach(TableColumn::pack);
        table.setRedraw(true);
    }
}
