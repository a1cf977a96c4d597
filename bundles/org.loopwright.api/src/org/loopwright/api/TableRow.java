package org.loopwright.api;

/**
 * One row of a {@link Table}. The user can change a cell with {@code --set block.row.column=value}.
 *
 * @noimplement Loopwright gives it to you, and may add methods.
 */
public interface TableRow extends Settings {
    String name();
}
