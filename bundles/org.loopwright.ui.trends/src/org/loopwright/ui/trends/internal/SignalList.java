package org.loopwright.ui.trends.internal;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.dnd.DragSourceAdapter;
import org.eclipse.swt.dnd.DragSourceEvent;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.engine.Column;
import org.loopwright.ui.SignalTransfer;

/** The run's columns, to be searched, and ticked or dragged into the plots. */
final class SignalList extends Composite {
    private final Text search = new Text(this, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    private final Table table;
    private final Board board;
    private List<Column> columns = List.of();
    private List<Column> found = List.of();
    private List<Group> ticked = List.of();

    SignalList(Composite parent, Board board, Runnable changed) {
        super(parent, SWT.NONE);
        this.board = board;
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
        search.setMessage("Find a signal");
        search.addListener(SWT.Modify, event -> filter());
        GridDataFactory.fillDefaults().grab(true, false).applyTo(search);
        Composite frame = new Composite(this, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(frame);
        Table list = new Table(frame, SWT.CHECK | SWT.MULTI | SWT.FULL_SELECTION);
        table = list;
        TableColumnLayout layout = new TableColumnLayout();
        layout.setColumnData(new TableColumn(list, SWT.NONE), new ColumnWeightData(1));
        frame.setLayout(layout);
        list.setToolTipText("Tick a signal to plot it, or drag it onto a plot");
        list.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK && event.item instanceof TableItem item) {
                toggle(item);
                changed.run();
            }
        });
        list.addListener(SWT.DefaultSelection, event -> {
            Stream.of(list.getSelection())
                    .forEach(item -> board.add(String.valueOf(item.getData()), OptionalInt.empty()));
            changed.run();
        });
        DragSource source = new DragSource(list, DND.DROP_COPY);
        source.setTransfer(SignalTransfer.getInstance());
        source.addDragListener(new DragSourceAdapter() {
            @Override
            @NonNullByDefault({})
            public void dragStart(DragSourceEvent event) {
                event.doit = list.getSelectionCount() > 0;
            }

            @Override
            @NonNullByDefault({})
            public void dragSetData(DragSourceEvent event) {
                event.data = Stream.of(list.getSelection())
                        .map(item -> String.valueOf(item.getData()))
                        .collect(Collectors.joining("\n"));
            }
        });
    }

    private void toggle(TableItem item) {
        String signal = String.valueOf(item.getData());
        if (item.getChecked()) {
            board.add(signal, OptionalInt.empty());
        } else {
            board.remove(signal);
        }
        item.setChecked(board.shows(signal));
    }

    void show(List<Column> recorded) {
        if (!columns.equals(recorded)) {
            columns = recorded;
            filter();
        } else if (!ticked.equals(board.groups())) {
            tick();
        }
    }

    /** Every word must occur in the name or the unit. */
    private void filter() {
        List<String> words =
                List.of(search.getText().toLowerCase(Locale.ROOT).strip().split("\\s+"));
        found = columns.stream()
                .filter(column -> words.stream().allMatch(label(column).toLowerCase(Locale.ROOT)::contains))
                .toList();
        table.removeAll();
        for (Column column : found) {
            TableItem item = new TableItem(table, SWT.NONE);
            item.setText(label(column));
            item.setData(column.name());
        }
        tick();
    }

    private void tick() {
        ticked = board.groups();
        for (int i = 0; i < found.size(); i++) {
            table.getItem(i).setChecked(board.shows(found.get(i).name()));
        }
    }

    private static String label(Column column) {
        return column.name() + (column.unit().isEmpty() || column.unit().equals("1") ? "" : " [" + column.unit() + "]");
    }
}
