package org.loopwright.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.loopwright.base.Numbers;
import org.loopwright.runtime.internal.field.Daemons;

/** Events: kept for those who ask, and passed on from a thread of its own so that the cycle never waits. */
public final class Journal implements Consumer<Event>, AutoCloseable {
    private static final int KEPT = 200;
    private static final int MOST_WAITING = 10_000;

    private final Deque<Event> latest = new ArrayDeque<>();
    private final ThreadPoolExecutor writer;
    private final Consumer<Event> log;
    private final AtomicLong lost = new AtomicLong();
    private Consumer<Event> copy = event -> {};
    private long count;

    public Journal(Consumer<Event> log) {
        this.log = log;
        writer = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MOST_WAITING),
                Daemons.named("log"),
                (work, pool) -> lost.incrementAndGet());
    }

    /** From now on it gets each event at once, however slowly the log is read. It must not wait for anything. */
    public synchronized void copyTo(Consumer<Event> taker) {
        copy = taker;
    }

    @Override
    public synchronized void accept(Event event) {
        count++;
        copy.accept(event);
        latest.addLast(event);
        if (latest.size() > KEPT) {
            latest.removeFirst();
        }
        writer.execute(() -> {
            long missed = lost.getAndSet(0);
            if (missed > 0) {
                log.accept(Event.warning(
                        "",
                        Numbers.count(missed, "event is", "events are")
                                + " missing from this log, which was not read fast enough."));
            }
            log.accept(event);
        });
    }

    /** Gives the latest events, oldest first, and how many there have been in all. */
    public synchronized <T> T latest(BiFunction<List<Event>, Long, T> reader) {
        return reader.apply(List.copyOf(latest), count);
    }

    /** Waits a short while for the events so far to be passed on. */
    public void flush() {
        CompletableFuture.supplyAsync(() -> true, writer)
                .completeOnTimeout(false, 2, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public void close() {
        flush();
        writer.shutdown();
    }
}
