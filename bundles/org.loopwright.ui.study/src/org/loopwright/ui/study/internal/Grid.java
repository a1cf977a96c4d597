package org.loopwright.ui.study.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.loopwright.study.RunTable;
import org.loopwright.ui.Colours;

/** A table of any length that is only read. A click on a heading sorts by that column. */
final class Grid<R> {
    private static final int WIDEST = 420;
    private static final int MEASURED_ROWS = 100;
    private static final int PADDING = 28;

    /** Numbers come before texts. */
    private static final Comparator<Object> CELLS = Comparator.<Object>comparingDouble(
                    cell -> cell instanceof Number number ? number.doubleValue() : Double.POSITIVE_INFINITY)
            .thenComparing(Object::toString);

    private final Table table;
    private final Function<R, List<Object>> cells;
    private List<R> rows;

    /** @param headings a column with an empty one is left out */
    Grid(
            Composite parent,
            List<String> headings,
            List<R> all,
            Function<R, List<Object>> cells,
            java.util.function.BiPredicate<R, Integer> bad) {
        this.cells = cells;
        rows = all;
        Table made = new Table(parent, SWT.SINGLE | SWT.FULL_SELECTION | SWT.VIRTUAL);
        table = made;
        made.setHeaderVisible(true);
        made.setLinesVisible(true);
        made.setBackground(Colours.PAPER);
        List<Integer> shown = IntStream.range(0, headings.size())
                .filter(i -> !headings.get(i).isEmpty())
                .boxed()
                .toList();
        List<List<Object>> sample = all.stream().limit(MEASURED_ROWS).map(cells).toList();
        org.eclipse.swt.graphics.GC pen = new org.eclipse.swt.graphics.GC(made);
        for (int place : shown) {
            boolean numbers = sample.stream().anyMatch(row -> row.get(place) instanceof Number);
            TableColumn column = new TableColumn(made, numbers ? SWT.RIGHT : SWT.LEFT);
            column.setText(LegacyActionTools.escapeMnemonics(headings.get(place)));
            column.setToolTipText(column.getText());
            int widest = Stream.concat(
                            Stream.of(headings.get(place)), sample.stream().map(row -> RunTable.text(row.get(place))))
                    .mapToInt(text -> pen.stringExtent(text).x)
                    .max()
                    .orElse(0);
            column.setWidth(Math.min(place == headings.size() - 1 ? 4 * WIDEST : WIDEST, widest + PADDING));
            column.addListener(SWT.Selection, event -> sort(column, place));
        }
        pen.dispose();
        made.addListener(SWT.SetData, event -> {
            TableItem item = (TableItem) event.item;
            R row = rows.get(event.index);
            List<Object> values = cells.apply(row);
            for (int i = 0; i < shown.size(); i++) {
                item.setText(i, RunTable.text(values.get(shown.get(i))));
                item.setForeground(i, bad.test(row, shown.get(i)) ? Colours.ERROR : Colours.INK);
            }
        });
        made.setItemCount(all.size());
    }

    Table table() {
        return table;
    }

    /** On a double click, or Enter. */
    void onOpen(Consumer<R> open) {
        table.addListener(SWT.DefaultSelection, event -> {
            if (table.getSelectionIndex() >= 0) {
                open.accept(rows.get(table.getSelectionIndex()));
            }
        });
    }

    private void sort(TableColumn column, int place) {
        boolean down = column.equals(table.getSortColumn()) && table.getSortDirection() == SWT.UP;
        List<Object> keys =
                rows.stream().map(row -> cells.apply(row).get(place)).toList();
        rows = IntStream.range(0, keys.size())
                .boxed()
                .sorted(Comparator.comparing(keys::get, down ? CELLS.reversed() : CELLS))
                .map(rows::get)
                .toList();
        table.setSortColumn(column);
        table.setSortDirection(down ? SWT.DOWN : SWT.UP);
        table.deselectAll();
        table.clearAll();
    }
}
