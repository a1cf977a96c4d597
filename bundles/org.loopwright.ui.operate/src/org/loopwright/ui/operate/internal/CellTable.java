package org.loopwright.ui.operate.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.InputException;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.OpenLoop;

/** A table of any length that is edited in place. Only the rows in sight are made, and the selection follows a row's key. */
final class CellTable<K> {
    /** @param share of the table's width */
    record Heading(String title, int share) {}

    private static final int PADDING = 10;

    private final Table table;
    private final Function<K, List<Cell>> cells;
    private final TableEditor editor;
    private final Map<Integer, List<Cell>> filled = new HashMap<>();
    private List<K> keys = List.of();
    private Optional<Runnable> ending = Optional.empty();
    private Consumer<Runnable> typing = commit -> {};

    CellTable(Composite parent, int leastRows, List<Heading> headings, Function<K, List<Cell>> cells) {
        this.cells = cells;
        Composite frame = new Composite(parent, SWT.NONE);
        TableColumnLayout widths = new TableColumnLayout();
        frame.setLayout(widths);
        Table made = new Table(frame, SWT.SINGLE | SWT.FULL_SELECTION | SWT.VIRTUAL | SWT.BORDER);
        table = made;
        editor = new TableEditor(made);
        editor.grabHorizontal = true;
        made.setHeaderVisible(true);
        made.setLinesVisible(true);
        made.setBackground(Colours.PAPER);
        for (Heading heading : headings) {
            TableColumn column = new TableColumn(made, SWT.NONE);
            column.setText(heading.title);
            widths.setColumnData(column, new ColumnWeightData(heading.share, 30));
        }
        Parts.filling(frame, made.getItemHeight() * (leastRows + 1) + 22);
        made.addListener(SWT.SetData, event -> {
            filled.remove(event.index);
            fill(Objects.requireNonNull((TableItem) event.item), event.index);
        });
        made.addListener(SWT.MouseUp, this::clicked);
        made.addListener(SWT.KeyDown, this::pressed);
        made.addListener(SWT.MouseHover, this::hovered);
    }

    Table table() {
        return table;
    }

    /** Text that is being typed into a cell is then committed before a save or an undo. */
    void announceTo(OpenLoop loop) {
        typing = loop::typing;
    }

    void onSelection(Runnable listener) {
        table.addListener(SWT.Selection, event -> listener.run());
    }

    void onDelete(Runnable work) {
        table.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.DEL) {
                work.run();
            }
        });
    }

    void show(List<? extends K> rows) {
        if (!rows.equals(keys)) {
            Optional<K> before = selected();
            drop();
            keys = List.copyOf(rows);
            table.setItemCount(keys.size());
            // Only now, since GTK selects a neighbour of a row that goes.
            table.deselectAll();
            before.map(keys::indexOf).filter(place -> place >= 0).ifPresent(table::select);
            filled.clear();
            table.clearAll();
        }
        // Repainting is dear, so only what has changed in sight is touched.
        int top = table.getTopIndex();
        int bottom = top + table.getClientArea().height / Math.max(1, table.getItemHeight()) + 1;
        for (int row : List.copyOf(filled.keySet())) {
            if (row >= top && row <= bottom) {
                fill(Objects.requireNonNull(table.getItem(row)), row);
            } else {
                filled.remove(row);
                table.clear(row);
            }
        }
    }

    Optional<K> selected() {
        return key(table.getSelectionIndex());
    }

    void select(K key) {
        if (keys.contains(key) && !selected().equals(Optional.of(key))) {
            table.setSelection(keys.indexOf(key));
        }
    }

    /** The row at a point of the screen. */
    Optional<K> at(int x, int y) {
        return Optional.ofNullable(table.getItem(table.toControl(x, y))).flatMap(item -> key(table.indexOf(item)));
    }

    private Optional<K> key(int row) {
        return row >= 0 && row < keys.size() ? Optional.of(keys.get(row)) : Optional.empty();
    }

    private List<Cell> cellsOf(int row) {
        return key(row).map(cells).orElse(List.of());
    }

    private void fill(TableItem item, int row) {
        List<Cell> all = cellsOf(row);
        List<Cell> before = filled.getOrDefault(row, List.of());
        filled.put(row, all);
        for (int column = 0; column < all.size(); column++) {
            Cell cell = all.get(column);
            if (column < before.size() && cell.looksLike(before.get(column))) {
                continue;
            }
            Font italic = JFaceResources.getFontRegistry().getItalic(JFaceResources.DEFAULT_FONT);
            item.setText(column, cell.shown());
            item.setForeground(column, cell.text().isEmpty() ? Colours.FAINT : cell.ink());
            item.setBackground(column, cell.wrong() ? Parts.WRONG : null);
            item.setFont(column, cell.bold() ? Parts.bold() : cell.text().isEmpty() ? italic : null);
        }
    }

    private void under(Event event, BiConsumer<Integer, Integer> rowAndColumn) {
        TableItem item = table.getItem(new Point(event.x, event.y));
        if (item != null) {
            IntStream.range(0, table.getColumnCount())
                    .filter(column -> item.getBounds(column).contains(event.x, event.y))
                    .findFirst()
                    .ifPresent(column -> rowAndColumn.accept(table.indexOf(item), column));
        }
    }

    /** Shows a cell that is cut off. */
    private void hovered(Event event) {
        table.setToolTipText("");
        under(event, (row, column) -> {
            String text = table.getItem(row).getText(column);
            GC pen = new GC(table);
            boolean cut =
                    pen.stringExtent(text).x + PADDING > table.getColumn(column).getWidth();
            pen.dispose();
            table.setToolTipText(cut ? LegacyActionTools.escapeMnemonics(text) : "");
        });
    }

    private void clicked(Event event) {
        if (event.button == 1) {
            under(event, this::edit);
        }
    }

    private void pressed(Event event) {
        int row = table.getSelectionIndex();
        List<Cell> all = cellsOf(row);
        boolean typed = event.keyCode == SWT.F2 || event.keyCode == SWT.CR;
        IntStream.range(0, all.size())
                .filter(column -> typed
                        ? all.get(column).isTyped()
                        : event.keyCode == SWT.SPACE
                                && !all.get(column).choices().isEmpty())
                .findFirst()
                .ifPresent(column -> {
                    event.doit = false;
                    edit(row, column);
                });
    }

    void edit(K key, int column) {
        select(key);
        edit(keys.indexOf(key), column);
    }

    private void edit(int row, int column) {
        Optional<K> key = key(row);
        commit();
        int now = key.map(keys::indexOf).orElse(-1);
        if (now >= 0) {
            Cell cell = cellsOf(now).get(column);
            if (cell.isTyped()) {
                type(cell, now, column);
            } else if (cell.edit().isPresent()) {
                offer(cell, Objects.requireNonNull(table.getItem(now).getBounds(column)));
            }
        }
    }

    private void offer(Cell cell, Rectangle bounds) {
        Menu menu = new Menu(table);
        for (String choice : cell.choices()) {
            MenuItem item = new MenuItem(menu, SWT.PUSH);
            item.setText(LegacyActionTools.escapeMnemonics(choice));
            item.addListener(SWT.Selection, event -> apply(cell, choice));
        }
        menu.addListener(SWT.Hide, event -> event.display.asyncExec(menu::dispose));
        menu.setLocation(table.toDisplay(bounds.x, bounds.y + bounds.height));
        menu.setVisible(true);
    }

    private static void apply(Cell cell, String text) {
        try {
            if (!text.equals(cell.text())) {
                cell.edit().orElseThrow().accept(text);
            }
        } catch (InputException e) {
            Parts.complain("The value was not taken", Work.explain(e));
        }
    }

    private void type(Cell cell, int row, int column) {
        Text text = new Text(table, SWT.SINGLE);
        text.setText(cell.text());
        text.setMessage(cell.hint());
        Runnable commit = () -> {
            if (!text.isDisposed() && ending.isPresent()) {
                String typed = text.getText().strip();
                drop();
                apply(cell, typed);
            }
        };
        ending = Optional.of(commit);
        text.addListener(SWT.Modify, event -> typing.accept(commit));
        text.addListener(SWT.DefaultSelection, event -> commit.run());
        text.addListener(SWT.FocusOut, event -> event.display.asyncExec(commit));
        text.addListener(SWT.Traverse, event -> traverse(event, row * table.getColumnCount() + column));
        editor.setEditor(text, table.getItem(row), column);
        text.selectAll();
        text.setFocus();
    }

    private void traverse(Event event, int from) {
        if (event.detail == SWT.TRAVERSE_ESCAPE) {
            event.doit = false;
            drop();
        } else if (event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS) {
            int step = event.detail == SWT.TRAVERSE_TAB_NEXT ? 1 : -1;
            event.doit = true;
            event.detail = SWT.TRAVERSE_NONE;
            commit();
            int columns = table.getColumnCount();
            IntStream.iterate(from + step, at -> at >= 0 && at < keys.size() * columns, at -> at + step)
                    .filter(at -> cellsOf(at / columns).get(at % columns).isTyped())
                    .findFirst()
                    .ifPresent(at -> edit(keys.get(at / columns), at % columns));
        }
    }

    private void commit() {
        ending.ifPresent(Runnable::run);
    }

    private void drop() {
        ending = Optional.empty();
        Control open = editor.getEditor();
        if (open != null && !open.isDisposed()) {
            if (open.isFocusControl()) {
                table.setFocus();
            }
            open.dispose();
        }
    }
}
