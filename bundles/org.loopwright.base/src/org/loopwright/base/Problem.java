package org.loopwright.base;

/**
 * Something wrong with the user's input.
 *
 * @param block the name of the block it concerns, or empty
 * @param message whole sentences: the cause, then the remedy
 */
public record Problem(Severity severity, Location location, String block, String message) {
    public enum Severity {
        ERROR,
        WARNING
    }

    public static Problem error(Location location, String message) {
        return new Problem(Severity.ERROR, location, "", message);
    }

    public static Problem warning(Location location, String message) {
        return new Problem(Severity.WARNING, location, "", message);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** Fills in the block and the place where they are still unknown. */
    public Problem within(String blockName, Location place) {
        return new Problem(
                severity, location.file().isEmpty() ? place : location, block.isEmpty() ? blockName : block, message);
    }

    /** One line in the manner of a compiler: {@code file:line:column: error: block: message}. */
    @Override
    public String toString() {
        return (location.file().isEmpty() ? "" : location + ": ")
                + (isError() ? "error: " : "warning: ")
                + (block.isEmpty() ? "" : block + ": ")
                + message;
    }
}
