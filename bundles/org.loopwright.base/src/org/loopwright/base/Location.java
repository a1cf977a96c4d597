package org.loopwright.base;

/**
 * A place in the user's input.
 *
 * @param file a file as the user would name it, or an option such as {@code --set}; empty when unknown
 * @param line from 1; 0 when unknown
 * @param column from 1; 0 when unknown
 */
public record Location(String file, int line, int column) {
    public static final Location NONE = new Location("", 0, 0);

    public static Location of(String file) {
        return new Location(file, 0, 0);
    }

    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
    }
}
