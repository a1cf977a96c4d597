package org.loopwright.runtime.tests;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.loopwright.runtime.Event;

/** Collects events. */
final class Log implements Consumer<Event> {
    private final List<Event> events = new CopyOnWriteArrayList<>();

    @Override
    public void accept(Event event) {
        events.add(event);
    }

    boolean has(String... parts) {
        return events.stream().anyMatch(event -> Arrays.stream(parts).allMatch(event.toString()::contains));
    }

    void await(String... parts) {
        try {
            Eventually.await(Arrays.toString(parts), () -> has(parts));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + " in\n" + this, e);
        }
    }

    @Override
    public String toString() {
        return events.stream().map(Event::toString).collect(Collectors.joining("\n"));
    }
}
