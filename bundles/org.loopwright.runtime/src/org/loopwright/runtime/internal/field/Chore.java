package org.loopwright.runtime.internal.field;

import java.util.Arrays;
import java.util.function.Consumer;
import org.loopwright.runtime.Event;

/**
 * Work that a timer does. An exception would end its repetition, and nobody would hear of it, so it is logged instead. It serves
 * one thread at a time.
 */
public final class Chore {
    private final String job;
    private final Condition failure;

    /** @param job what it does, as the subject of a sentence */
    public Chore(String job, Consumer<Event> events) {
        this.job = job;
        failure = new Condition("", job + " works again.", events);
    }

    /** Throws nothing. */
    public void attempt(Runnable work) {
        try {
            work.run();
            failure.clear();
        } catch (RuntimeException | Error e) {
            report(e);
        }
    }

    private void report(Throwable cause) {
        try {
            failure.raise(job + " has failed on an internal error: " + cause + " at "
                    + Arrays.stream(cause.getStackTrace()).limit(3).toList() + ". Please report it.");
        } catch (RuntimeException | Error unreported) {
            // As when memory has run out. The next attempt matters more than this message.
        }
    }
}
