package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.edit.command.MoveCommand;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Named;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.OpenLoop;

/** A table that is edited in place, with buttons to add, remove and order its rows. It is as high as its rows need. */
final class Grid<T extends Element> implements Section {
    private final OpenLoop loop;
    private final Listing<T> listing;
    private final Composite panel;
    private final Label title;
    private final List<Button> rowButtons;
    private final Composite frame;
    private final Table table;
    private final TableEditor cell;
    private final Label whole;
    private final Label remark;
    private final Fields details;
    private List<T> rows = List.of();
    private Optional<T> selected = Optional.empty();
    private Optional<Entry> open = Optional.empty();
    private Optional<String> refusal = Optional.empty();
    private Runnable selection = this::refresh;

    Grid(Composite parent, OpenLoop loop, Listing<T> listing) {
        this.loop = loop;
        this.listing = listing;
        panel = Widgets.panel(parent, 1);
        Composite bar = Widgets.panel(panel, 5);
        title = Widgets.heading(bar, "");
        Widgets.button(bar, loop, "Add", listing.help(), this::add);
        rowButtons = List.of(
                Widgets.button(bar, loop, "Remove", "Remove the selected row (Delete)", button -> remove()),
                Widgets.button(bar, loop, "\u2191", "Move the selected row up", button -> move(-1)),
                Widgets.button(bar, loop, "\u2193", "Move the selected row down", button -> move(1)));
        frame = new Composite(panel, SWT.NONE);
        Widgets.stretch(frame);
        Widgets.include(frame, false);
        table = new Table(frame, SWT.SINGLE | SWT.FULL_SELECTION | SWT.NO_SCROLL);
        table.setHeaderVisible(true);
        table.setLinesVisible(true);
        table.setBackground(Colours.PAPER);
        frame.setLayout(new FillLayout());
        for (String column : listing.columns()) {
            new TableColumn(table, SWT.NONE).setText(column);
        }
        Table measured = table;
        table.addListener(SWT.Resize, event -> fit());
        table.addListener(SWT.MouseMove, event -> {
            TableItem item = measured.getItem(new Point(event.x, event.y));
            String tip = item == null ? "" : LegacyActionTools.escapeMnemonics(ColumnWidths.cutOff(item));
            if (!tip.equals(measured.getToolTipText())) {
                measured.setToolTipText(tip);
            }
        });
        cell = new TableEditor(table);
        cell.grabHorizontal = true;
        whole = Widgets.label(panel);
        remark = Widgets.label(panel);
        details =
                new Fields(panel, loop, "", () -> selected.map(listing::details).orElse(List.of()));
        table.addListener(SWT.Selection, event -> select(table.getSelectionIndex()));
        table.addListener(SWT.MouseUp, this::clicked);
        table.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.DEL) {
                remove();
            } else if (event.keyCode == SWT.F2 || event.keyCode == SWT.CR) {
                edit(table.getSelectionIndex(), 0);
            }
        });
    }

    Optional<T> selected() {
        return selected;
    }

    /** In place of refreshing only itself. */
    void onSelection(Runnable refresh) {
        selection = refresh;
    }

    void setShown(boolean shown) {
        Widgets.include(panel, shown);
    }

    private void select(int index) {
        if (index >= 0 && index < rows.size() && !selected.equals(Optional.of(rows.get(index)))) {
            T row = rows.get(index);
            loop.commitTyping();
            selected = Optional.of(row);
            selection.run();
        }
    }

    @Override
    public void refresh() {
        int place = selected.map(rows::indexOf).orElse(0);
        List<T> now = List.copyOf(listing.rows());
        if (!now.equals(rows)) {
            close();
            FormPane.reflow(table);
        }
        rows = now;
        if (selected.filter(now::contains).isEmpty()) {
            selected = now.isEmpty()
                    ? Optional.empty()
                    : Optional.of(now.get(Math.max(0, Math.min(place, now.size() - 1))));
        }
        Widgets.write(title, listing.title());
        table.setItemCount(now.size());
        List<Problem> problems = new ArrayList<>();
        refusal.ifPresent(why -> problems.add(Problem.error(Location.NONE, why)));
        for (int i = 0; i < now.size(); i++) {
            problems.addAll(fill(Objects.requireNonNull(table.getItem(i)), now.get(i)));
        }
        selected.ifPresent(row -> table.select(now.indexOf(row)));
        fit();
        rowButtons.forEach(button -> button.setEnabled(selected.isPresent()));
        ((GridData) frame.getLayoutData()).heightHint =
                table.getHeaderHeight() + table.getItemHeight() * now.size() + 4;
        Widgets.include(frame, !now.isEmpty());
        Widgets.report(remark, problems, now.isEmpty() ? listing.help() : "");
        details.refresh();
    }

    /** What the selected row's cells cut off stands under the table, unless the row's fields show it anyway. */
    private void fit() {
        ColumnWidths.fit(table);
        boolean detailed =
                selected.filter(row -> !listing.details(row).isEmpty()).isPresent();
        Widgets.report(
                whole,
                List.of(),
                detailed || table.getSelectionCount() == 0
                        ? ""
                        : ColumnWidths.cutOff(Objects.requireNonNull(table.getSelection()[0])));
    }

    /** Returns the problems that no field under the table shows. */
    private List<Problem> fill(TableItem item, T row) {
        List<Problem> ofRow = loop.problems(row, "");
        List<Problem> problems = new ArrayList<>(ofRow);
        List<Problem> below = listing.details(row).stream()
                .flatMap(field -> field.problems(loop).stream())
                .toList();
        if (!selected.equals(Optional.of(row))) {
            problems.addAll(below);
        }
        List<Property> cells = listing.cells(row);
        for (int column = 0; column < cells.size(); column++) {
            Property property = cells.get(column);
            List<Problem> own = property.problems(loop);
            problems.addAll(own);
            boolean empty = property.value().isEmpty();
            ColumnWidths.write(item, column, empty ? property.placeholder() : property.value());
            item.setFont(
                    column, empty ? JFaceResources.getFontRegistry().getItalic(JFaceResources.DEFAULT_FONT) : null);
            item.setForeground(column, empty ? Colours.FAINT : property.colour());
            item.setBackground(column, own.isEmpty() && ofRow.isEmpty() && below.isEmpty() ? null : Widgets.WRONG);
        }
        String name = row instanceof Named named && !named.getName().isEmpty()
                ? named.getName()
                : "Row " + (rows.indexOf(row) + 1);
        return problems.stream()
                .map(p -> p.message().contains(name)
                        ? p
                        : new Problem(p.severity(), p.location(), p.block(), name + ": " + p.message()))
                .toList();
    }

    private void clicked(Event event) {
        TableItem item = table.getItem(new Point(event.x, event.y));
        for (int column = 0; item != null && event.button == 1 && column < table.getColumnCount(); column++) {
            if (item.getBounds(column).contains(event.x, event.y)) {
                press(table.indexOf(item), column);
                return;
            }
        }
    }

    /** The mouse gets a menu for a choice, which the keyboard types. */
    private void press(int index, int column) {
        loop.commitTyping();
        Property property = listing.cells(rows.get(index)).get(column);
        if (property.choices().isEmpty()) {
            edit(index, column);
        } else {
            close();
            FormPane.explain(table, property.explanation());
            Rectangle bounds = table.getItem(index).getBounds(column);
            Point below = Objects.requireNonNull(table.toDisplay(bounds.x, bounds.y + bounds.height));
            Widgets.popUp(table, below, property.menu(text -> ended(property.set(loop, text))));
        }
    }

    private void edit(int index, int column) {
        loop.commitTyping();
        close();
        if (index < 0 || index >= rows.size()) {
            return;
        }
        select(index);
        Property property = listing.cells(rows.get(index)).get(column);
        FormPane.explain(table, property.explanation());
        if (property.isEditable()) {
            type(property, index, column);
        }
    }

    private void type(Property property, int index, int column) {
        Entry entry = new Entry(table, loop, property, this::ended);
        open = Optional.of(entry);
        Text text = entry.control();
        text.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS) {
                int step = event.detail == SWT.TRAVERSE_TAB_NEXT ? 1 : -1;
                event.doit = true;
                event.detail = SWT.TRAVERSE_NONE;
                editNext(index * table.getColumnCount() + column, step);
            }
        });
        cell.setEditor(text, table.getItem(index), column);
        text.selectAll();
        text.setFocus();
    }

    private void editNext(int from, int step) {
        loop.commitTyping();
        close();
        int columns = table.getColumnCount();
        for (int at = from + step; at >= 0 && at < rows.size() * columns; at += step) {
            if (listing.cells(rows.get(at / columns)).get(at % columns).isEditable()) {
                edit(at / columns, at % columns);
                return;
            }
        }
    }

    private void ended(Optional<String> why) {
        refusal = why;
        if (!table.isDisposed()) {
            close();
            refresh();
        }
    }

    private void close() {
        Optional<Entry> closing = open;
        open = Optional.empty();
        closing.map(Entry::control).ifPresent(text -> {
            if (text.isFocusControl()) {
                table.setFocus();
            }
            text.dispose();
        });
    }

    private void add(Button button) {
        List<String> names = listing.candidates();
        if (names.isEmpty()) {
            add("");
        } else {
            Widgets.popUp(
                    button,
                    names.stream()
                            .map(name -> new Property.Action(name, () -> add(name)))
                            .toList());
        }
    }

    private void add(String name) {
        List<T> before = rows;
        loop.execute(listing.add(name));
        refresh();
        rows.stream()
                .filter(row -> !before.contains(row))
                .findFirst()
                .ifPresent(row -> reveal(row, listing.first(row).name()));
    }

    private void remove() {
        selected.ifPresent(row ->
                loop.execute(new RemoveCommand(loop.domain(), row.eContainer(), row.eContainmentFeature(), row)));
    }

    private void move(int step) {
        int other = selected.map(rows::indexOf).orElse(-2) + step;
        if (other >= 0 && other < rows.size()) {
            T row = selected.orElseThrow();
            int place = ((List<?>) row.eContainer().eGet(row.eContainmentFeature())).indexOf(rows.get(other));
            if (place >= 0) {
                loop.execute(new MoveCommand(loop.domain(), row.eContainer(), row.eContainmentFeature(), row, place));
            }
        }
    }

    @Override
    public boolean reveal(Element owner, String field) {
        int index = rows.indexOf(owner);
        if (index < 0) {
            return false;
        }
        select(index);
        if (!details.reveal(owner, field)) {
            FormPane.focus(table);
            int column = listing.cells(rows.get(index)).stream()
                    .map(Property::name)
                    .toList()
                    .indexOf(field);
            if (column >= 0) {
                edit(index, column);
            }
        }
        return true;
    }
}
