package org.loopwright.ui.internal.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.model.loop.Block;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.internal.Notes;
import org.loopwright.ui.internal.Notes.Note;

/** The form as a table that is edited in place, above the help for the current line and the block's problems. */
final class PropertyTable extends Composite {
    private static final int VALUE = 1;

    private final LoopDocument document;
    private final Table table;
    private final TableEditor cell;
    private final Notes help;
    private List<Property> lines = List.of();

    /** Puts the text being typed into the model; empty while no cell is open. */
    private Optional<Runnable> commit = Optional.empty();

    PropertyTable(Composite parent, LoopDocument document) {
        super(parent, SWT.NONE);
        this.document = document;
        GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(this);
        Composite frame = new Composite(this, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(frame);
        table = new Table(frame, SWT.SINGLE | SWT.FULL_SELECTION);
        table.setHeaderVisible(true);
        table.setBackground(Colours.PAPER);
        TableColumnLayout columns = new TableColumnLayout();
        frame.setLayout(columns);
        columns.setColumnData(column(table, "Name"), new ColumnWeightData(38));
        columns.setColumnData(column(table, "Value"), new ColumnWeightData(42));
        columns.setColumnData(column(table, "Unit"), new ColumnWeightData(20));
        cell = new TableEditor(table);
        cell.grabHorizontal = true;
        help = new Notes(this, document);
        GridDataFactory.fillDefaults().hint(SWT.DEFAULT, 76).applyTo(help.control());
        table.addListener(SWT.Selection, event -> explain());
        table.addListener(SWT.DefaultSelection, event -> edit(table.getSelectionIndex()));
        table.addListener(SWT.MouseUp, this::clicked);
        table.addListener(SWT.PaintItem, this::paintHeading);
        document.listen(this, this::changed);
        refresh();
    }

    private static TableColumn column(Table table, String title) {
        TableColumn column = new TableColumn(table, SWT.NONE);
        column.setText(title);
        return column;
    }

    /** A heading runs across the columns, so each of its cells draws its own part. */
    private void paintHeading(Event event) {
        if (event.item instanceof TableItem item && item.getData() instanceof Property line && line.heading()) {
            event.gc.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
            int top = event.y + (event.height - event.gc.getFontMetrics().getHeight()) / 2;
            event.gc.drawString(line.field().name(), item.getBounds(0).x + 4, top, true);
        }
    }

    private void changed(LoopDocument.Change change) {
        if (change == LoopDocument.Change.COMMIT) {
            close(true);
        } else if (change == LoopDocument.Change.SELECTION) {
            table.removeAll();
            refresh();
        } else if (change != LoopDocument.Change.RUN && commit.isEmpty()) {
            refresh();
        }
    }

    private void refresh() {
        lines = Form.of(document);
        table.setItemCount(lines.size());
        for (int i = 0; i < lines.size(); i++) {
            Property line = lines.get(i);
            TableItem item = table.getItem(i);
            item.setData(line);
            item.setText(new String[] {
                line.heading() ? "" : line.field().name(),
                line.shown(),
                line.field().unit()
            });
            item.setBackground(line.heading() ? Colours.SHADE : null);
            item.setForeground(Colours.INK);
            boolean given = !line.value().isEmpty() && line.edit().isPresent();
            item.setForeground(VALUE, given || line.heading() ? Colours.INK : Colours.FAINT);
            item.setFont(
                    VALUE,
                    line.value().isEmpty()
                            ? JFaceResources.getFontRegistry().getItalic(JFaceResources.DEFAULT_FONT)
                            : null);
        }
        explain();
    }

    private void explain() {
        List<Note> notes = new ArrayList<>();
        if (document.selection() instanceof Block block) {
            document.problems(block).forEach(problem -> notes.add(Note.of(problem)));
        }
        int current = table.getSelectionIndex();
        notes.add(
                current < 0
                        ? Note.of("", "Click a value to change it. Values in italics are defaults.")
                        : Note.of(
                                lines.get(current).field().name(),
                                lines.get(current).explanation()));
        help.show(notes);
    }

    private void clicked(Event event) {
        int current = table.getSelectionIndex();
        if (current >= 0 && table.getItem(current).getBounds(VALUE).contains(event.x, event.y)) {
            edit(current);
        }
    }

    private void edit(int index) {
        close(true);
        if (index < 0 || index >= lines.size() || lines.get(index).edit().isEmpty()) {
            return;
        }
        Property line = lines.get(index);
        if (line.field().choices().isEmpty()) {
            type(line, index);
        } else {
            choose(line, index);
        }
    }

    /** A menu, because a combo box in a cell loses the focus to its own list on GTK. */
    private void choose(Property line, int index) {
        Menu menu = new Menu(table);
        for (String choice : line.field().choices()) {
            offer(menu, line, choice, choice);
        }
        offer(menu, line, "(default)", "");
        menu.addListener(SWT.Hide, event -> event.display.asyncExec(menu::dispose));
        var bounds = table.getItem(index).getBounds(VALUE);
        menu.setLocation(table.toDisplay(bounds.x, bounds.y + bounds.height));
        menu.setVisible(true);
    }

    private void offer(Menu menu, Property line, String label, String value) {
        MenuItem item = new MenuItem(menu, SWT.RADIO);
        item.setText(LegacyActionTools.escapeMnemonics(label));
        item.setSelection(value.equals(line.value()));
        item.addListener(SWT.Selection, event -> {
            if (item.getSelection()) {
                apply(line, value);
            }
        });
    }

    private void type(Property line, int index) {
        Text control = new Text(table, SWT.SINGLE);
        control.setText(line.shown());
        control.selectAll();
        commit = Optional.of(() -> apply(line, control.getText().strip()));
        control.addListener(SWT.DefaultSelection, event -> close(true));
        control.addListener(SWT.FocusOut, event -> close(true));
        control.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE) {
                event.doit = false;
                close(false);
            }
        });
        cell.setEditor(control, table.getItem(index), VALUE);
        control.setFocus();
    }

    private void apply(Property line, String typed) {
        if (!typed.equals(line.value()) && !typed.equals(line.shown())) {
            document.execute(line.edit().orElseThrow().apply(typed));
        }
    }

    private void close(boolean keep) {
        if (commit.isEmpty()) {
            return;
        }
        Runnable pending = commit.get();
        commit = Optional.empty();
        Control control = cell.getEditor();
        if (keep) {
            pending.run();
        }
        if (control.isFocusControl()) {
            table.setFocus();
        }
        control.dispose();
        refresh();
    }
}
