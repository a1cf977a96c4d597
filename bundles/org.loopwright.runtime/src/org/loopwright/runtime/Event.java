package org.loopwright.runtime;

import java.time.Instant;
import java.util.Locale;
import org.loopwright.base.Problem;

/**
 * Something that happened on a node.
 *
 * @param millis UTC, since 1970
 * @param source the block, signal, endpoint or node that it is about; may be empty
 * @param user who caused it; empty if nobody did
 */
public record Event(long millis, Event.Level level, String source, String message, String user) {
    public enum Level {
        INFO,
        WARNING,
        ERROR,
        /** An alarm has been raised. */
        ALARM
    }

    public static Event info(String source, String message) {
        return new Event(System.currentTimeMillis(), Level.INFO, source, message, "");
    }

    public static Event warning(String source, String message) {
        return new Event(System.currentTimeMillis(), Level.WARNING, source, message, "");
    }

    public static Event error(String source, String message) {
        return new Event(System.currentTimeMillis(), Level.ERROR, source, message, "");
    }

    public static Event alarm(String source, String message) {
        return new Event(System.currentTimeMillis(), Level.ALARM, source, message, "");
    }

    public static Event of(Problem problem) {
        return problem.isError()
                ? error(problem.block(), problem.message())
                : warning(problem.block(), problem.message());
    }

    public Event by(String name) {
        return new Event(millis, level, source, message, name);
    }

    /** One line, whatever a server or a client has put into the message. */
    @Override
    public String toString() {
        String line = Instant.ofEpochSecond(Math.floorDiv(millis, 1000)) + " "
                + level.name().toLowerCase(Locale.ROOT) + ": " + (source.isEmpty() ? "" : source + ": ") + message
                + (user.isEmpty() ? "" : " (" + user + ")");
        return line.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}
