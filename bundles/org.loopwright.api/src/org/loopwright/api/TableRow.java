package org.loopwright.api;

/** One row of a {@link Table}. The user can change a cell with {@code --set block.row.column=value}. */
public interface TableRow extends Settings {
    String name();
}
