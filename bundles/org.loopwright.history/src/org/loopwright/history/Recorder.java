package org.loopwright.history;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.loopwright.api.Controller;
import org.loopwright.api.Reading;
import org.loopwright.engine.live.Witness;
import org.loopwright.history.internal.store.Backlog;
import org.loopwright.history.internal.store.Courier;
import org.loopwright.history.internal.store.Item;
import org.loopwright.history.internal.tape.Taping;

/** Writes a node's history from a thread of its own. Any thread may call it, and none that records waits for the store. */
public final class Recorder implements AutoCloseable {
    private static final Duration LAST_WORDS = Duration.ofSeconds(10);

    private final Backlog backlog;
    private final Courier courier;
    private final Listener listener;

    /**
     * @param keep older records are deleted
     * @param bufferBytes how much may wait for the store before values and samples are dropped
     * @param clock UTC in microseconds
     * @param freeBytes on the disk of a SQLite file
     */
    public record Options(Place place, Duration keep, long bufferBytes, LongSupplier clock, LongSupplier freeBytes) {
        public static final Duration KEEP = Duration.ofDays(90);

        public Options(Place place, Duration keep, long bufferBytes, LongSupplier clock) {
            this(
                    place,
                    keep,
                    bufferBytes,
                    clock,
                    () -> place.file()
                            .map(file -> file.toFile().getUsableSpace())
                            .orElse(Long.MAX_VALUE));
        }

        public Options(Place place, Duration keep) {
            this(place, keep, 64 << 20, () -> Span.micros(Instant.now()));
        }
    }

    /** Hears of trouble, in sentences. It must not wait for anything, and may record. */
    public interface Listener {
        /** After each attempt to write, always from the same thread. */
        void written(Optional<String> failure);

        /** From any thread. */
        void warn(String message);
    }

    /** The store need not be there yet. */
    public Recorder(Options options, Listener listener) {
        this.listener = listener;
        backlog = new Backlog(options, listener);
        backlog.offer(new Item.Started());
        courier = new Courier(options, backlog, listener);
    }

    /**
     * The signals at this instant. The arrays go with the channels, and must not be changed afterwards.
     *
     * @param channels the same list as before, for as long as they are the same
     */
    public void values(List<Channel> channels, double[] values, Reading.Quality[] qualities) {
        backlog.offer(new Item.Frame(channels, values, qualities));
    }

    /** No signal has a value from now on. */
    public void idle() {
        backlog.offer(new Item.Idle());
    }

    public void event(String level, String source, String message, String user) {
        backlog.offer(new Item.Event(level, source, message, user));
    }

    /**
     * A loop begins to run, with controllers that are new.
     *
     * @param loop all that is needed to make them again, beside {@code sets}; the same for the same revision
     * @return the witness for each of them, by its name
     */
    public BiFunction<String, Controller, Witness> begin(
            String revision, String loop, String title, List<String> sets, String user) {
        long run = ThreadLocalRandom.current().nextLong();
        backlog.offer(new Item.Begun(new Run(0, run, revision, title, sets, user), loop));
        return (name, controller) -> new Taping(run, name, controller, backlog::offer, listener::warn);
    }

    /** How often a gap has begun or ended. It is odd during one. */
    public long gapMarks() {
        return backlog.gapMarks();
    }

    /** Waits until all that has been accepted so far is committed. Returns whether it is. */
    public boolean awaitStored(Duration patience) {
        return backlog.awaitStored(patience);
    }

    @Override
    public void close() {
        backlog.endGap();
        idle();
        if (!backlog.awaitStored(courier.isFailing() ? Duration.ofSeconds(2) : LAST_WORDS)) {
            listener.warn("The last records are lost, since the history's store did not take them in time.");
        }
        courier.stop(LAST_WORDS);
    }
}
