package org.loopwright.ui.forms.internal;

import java.util.List;
import org.eclipse.emf.common.command.Command;
import org.loopwright.model.loop.Element;

/** What a {@link Grid} shows: some elements of a loop, and how to make another. */
interface Listing<T extends Element> {
    String title();

    String help();

    List<String> columns();

    List<T> rows();

    /** One for each column. */
    List<Property> cells(T row);

    /** The values of the selected row that have no column. They are shown as fields under the table. */
    default List<Property> details(T row) {
        return List.of();
    }

    /** Where the keyboard goes in a new row: its first field, or else its first cell. */
    default Property first(T row) {
        return details(row).stream().findFirst().orElse(cells(row).get(0));
    }

    /** The names to choose from when adding. With none, a row is added at once. */
    default List<String> candidates() {
        return List.of();
    }

    /** Adds one row. Its name is one of the {@link #candidates}, or empty if any will do. */
    Command add(String name);
}
