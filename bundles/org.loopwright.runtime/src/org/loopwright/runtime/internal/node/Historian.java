package org.loopwright.runtime.internal.node;

import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.loopwright.base.InputException;
import org.loopwright.history.Channel;
import org.loopwright.history.History;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Past;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Journal;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.field.Condition;
import org.loopwright.runtime.internal.run.Json;
import org.loopwright.runtime.internal.run.Session;

/** Tells a node's history what happens, and reads it back for clients. With the history turned off it does nothing. */
public final class Historian implements AutoCloseable {
    private static final Duration READER_PATIENCE = Duration.ofSeconds(10);

    private final Optional<Place> place;
    private final Optional<Recorder> recorder;
    private final ReentrantLock reading = new ReentrantLock(true);
    private volatile String failure = "";
    private long gapMarks;
    private Optional<History> reader = Optional.empty();

    public Historian(Optional<Recorder.Options> options, Journal journal) {
        Condition unwritten = new Condition("history", "The history is being written again.", journal);
        Recorder.Listener listener = new Recorder.Listener() {
            @Override
            public void written(Optional<String> cause) {
                failure = cause.orElse("");
                cause.ifPresentOrElse(unwritten::raise, unwritten::clear);
            }

            @Override
            public void warn(String message) {
                journal.accept(Event.warning("history", message));
            }
        };
        place = options.map(Recorder.Options::place);
        // The journal waits until the recorder is there, which may report trouble at once.
        synchronized (journal) {
            Optional<Recorder> made = options.map(given -> new Recorder(given, listener));
            recorder = made;
            made.ifPresent(to -> journal.copyTo(event -> to.event(
                    event.level().name().toLowerCase(Locale.ROOT), event.source(), event.message(), event.user())));
        }
    }

    /** Before the session starts. */
    void begin(Session session, Assignment assignment, Shipment shipment) {
        recorder.ifPresent(to -> session.loop()
                .watch(to.begin(
                        assignment.revision(),
                        Json.write(shipment),
                        session.loop().title(),
                        assignment.sets(),
                        assignment.user())));
    }

    /** For one runner. */
    Consumer<Snapshot> watcher() {
        return recorder.<Consumer<Snapshot>>map(Frames::new).orElse(snapshot -> {});
    }

    /** Why the store takes no records; empty if it does. */
    String failure() {
        return failure;
    }

    /** Whether there has been a gap at any time since the last call. For one thread. */
    boolean takeGap() {
        long before = gapMarks;
        gapMarks = recorder.map(Recorder::gapMarks).orElse(0L);
        return gapMarks != before || gapMarks % 2 == 1;
    }

    void idle() {
        recorder.ifPresent(Recorder::idle);
    }

    /** The item, with the past of this signal if there is one. */
    Item.Numeric recorded(Item.Numeric item, String signal, String unit) {
        Channel channel = new Channel(signal, unit);
        return place.isEmpty()
                ? item
                : item.withPast((first, last, most) -> read(history -> (first <= last
                                ? history.values(channel, new Span(first, last))
                                : history.valuesBackwards(channel, new Span(last, first)))
                        .limit(most)
                        .map(value -> new Past.Value(value.time(), value.reading()))
                        .toList()));
    }

    /** Both are in Base64. It reads the store on the caller's thread, and touches nothing of the cycle or the recorder. */
    String answer(String question, boolean loops) {
        if (place.isEmpty()) {
            throw new InputException("The node records no history. Start it without --history off.");
        }
        byte[] asked;
        try {
            asked = Base64.getDecoder().decode(question);
        } catch (IllegalArgumentException e) {
            throw new InputException("The question to the history is not in Base64. Ask with Loopwright.");
        }
        return Base64.getEncoder().encodeToString(read(history -> history.answer(asked, loops)));
    }

    /** Clients share one connection, so that many of them cannot crowd the store. */
    private <T> T read(Function<History, T> work) {
        try {
            if (!reading.tryLock(READER_PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new InputException("The history's store is busy. Try again.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("The node is shutting down. Try again when it is back.");
        }
        try {
            History history = reader.orElseGet(() -> new History(place.orElseThrow()));
            reader = Optional.of(history);
            return work.apply(history);
        } catch (InputException e) {
            dropReader();
            throw e;
        } finally {
            reading.unlock();
        }
    }

    private void dropReader() {
        reader.ifPresent(History::close);
        reader = Optional.empty();
    }

    @Override
    public void close() {
        if (reading.tryLock()) {
            dropReader();
            reading.unlock();
        }
        recorder.ifPresent(Recorder::close);
    }
}
