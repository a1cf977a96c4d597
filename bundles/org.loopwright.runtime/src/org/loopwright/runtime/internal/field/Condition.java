package org.loopwright.runtime.internal.field;

import java.util.function.Consumer;
import org.loopwright.runtime.Event;

/** Something that is wrong for a while. It is reported when it begins and when it ends, but a flicker only once a minute. */
public final class Condition {
    private static final int BURST = 3;
    private static final long QUIET_NANOS = 60_000_000_000L;

    private final String source;
    private final String ending;
    private final Consumer<Event> events;
    private String reported = "";
    private String standing = "";
    private int count;
    private long since;

    public Condition(String source, String ending, Consumer<Event> events) {
        this.source = source;
        this.ending = ending;
        this.events = events;
    }

    /** While it lasts, another message is reported only by {@link #update}. */
    public void raise(String message) {
        if (reported.isEmpty()) {
            update(message);
        }
    }

    public void update(String message) {
        standing = message;
        if (message.equals(reported)) {
            return;
        }
        long now = System.nanoTime();
        count = count == 0 || now - since > QUIET_NANOS ? 0 : count;
        since = count == 0 ? now : since;
        if (count < BURST) {
            count++;
            reported = message;
            events.accept(Event.warning(
                    source, message + (count == BURST ? " Repeats within a minute are not logged." : "")));
        }
    }

    /** What is wrong, whether or not that was reported; empty if nothing is. */
    public String standing() {
        return standing;
    }

    public void clear() {
        standing = "";
        if (!reported.isEmpty()) {
            reported = "";
            events.accept(Event.info(source, ending));
        }
    }
}
