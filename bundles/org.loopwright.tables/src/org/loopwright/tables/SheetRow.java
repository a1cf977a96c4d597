package org.loopwright.tables;

import java.util.BitSet;
import java.util.List;

/** A row that holds something. Cells are stripped of the blanks around them, and count from 0. */
public final class SheetRow {
    private final int number;
    private final String[] cells;
    private final BitSet numeric;

    SheetRow(int number, List<String> cells, BitSet numeric) {
        this.number = number;
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        this.cells = cells.subList(0, size).toArray(String[]::new);
        this.numeric = numeric;
    }

    /** The line of a text file or the row of a workbook, from 1. */
    public int number() {
        return number;
    }

    /** Up to the last cell that is not empty. */
    public int size() {
        return cells.length;
    }

    /** Empty beyond the row's ends. A workbook's date reads {@code 2024-01-31T10:00:00}. */
    public String text(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    public List<String> texts() {
        return List.of(cells);
    }

    /** Whether a workbook stored the cell as a number, so that its text has a decimal point for certain. */
    boolean isNumeric(int column) {
        return column >= 0 && numeric.get(column);
    }

    /** Also removes no-break and zero-width spaces, which come with pasted text. */
    static String strip(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200b';
    }
}
