package org.loopwright.runtime.internal.run;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.engine.live.Pace;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.field.Daemons;

/** The thread of the live cycle. All that touches a running session happens on it, between two instants. */
public final class Runner {
    /** Between samples, the plant is read this often for those who watch. */
    private static final long SCAN_NANOS = 1_000_000_000;

    private static final long ATTEND_NANOS = 50_000_000;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BlockingQueue<Runnable> requests = new LinkedBlockingQueue<>();
    private final AtomicBoolean woken = new AtomicBoolean();
    private final CompletableFuture<Optional<String>> ended = new CompletableFuture<>();
    private final Rows rows;
    private final Consumer<Event> events;
    private final Consumer<Snapshot> watcher;
    private Session session;
    private volatile Pace pace;
    private volatile Optional<Snapshot> snapshot = Optional.empty();
    private volatile News news = News.NONE;
    private volatile long alive;
    private volatile long stalledAfter;
    private volatile boolean crashed;
    private boolean started;
    private boolean stopped;
    private long nextScan;
    private long nextRow;

    /**
     * @param pace loop time, which runs on while it waits
     * @param watcher gets every snapshot, on the thread of the cycle, and must not wait for anything
     */
    public Runner(Session first, Pace pace, Rows rows, Consumer<Event> events, Consumer<Snapshot> watcher) {
        session = first;
        this.pace = pace;
        this.rows = rows;
        this.events = events;
        this.watcher = watcher;
    }

    /** @param grace how long to wait for the plant and the other nodes before going on without them */
    public void start(Duration grace) {
        Thread thread = Daemons.named("cycle").newThread(() -> run(grace));
        thread.setPriority(Thread.MAX_PRIORITY);
        thread.start();
    }

    /** Completes when the outputs have been left as the loop declares, with the cause if something went wrong. */
    public CompletableFuture<Optional<String>> ended() {
        return ended;
    }

    public Optional<Snapshot> snapshot() {
        return snapshot;
    }

    /** Loop time in nanoseconds. */
    public long now() {
        return pace.clock().getAsLong();
    }

    /** A cycle that hangs tells nothing, so that other nodes take it for lost. */
    public News news() {
        return isStalled() ? News.NONE : news;
    }

    /** Empty while the cycle hangs, so that old values are not shown as good. */
    public Optional<Snapshot> freshSnapshot() {
        return isStalled() ? Optional.empty() : snapshot;
    }

    private boolean isStalled() {
        return ended.isDone() || System.nanoTime() - alive > stalledAfter;
    }

    /** Whether it has ended on an internal error. */
    public boolean hasCrashed() {
        return crashed;
    }

    /**
     * Does the work between two instants. What it changes takes effect at once.
     *
     * @throws InputException from the work, or if the cycle did not get to it; then it never will
     */
    public <T> T ask(Function<Session, T> work) {
        return post(() -> work.apply(session), true);
    }

    /** The same for work that changes nothing. */
    public <T> T look(Function<Session, T> work) {
        return post(() -> work.apply(session), false);
    }

    private <T> T post(Supplier<T> work, boolean changes) {
        AtomicBoolean taken = new AtomicBoolean();
        CompletableFuture<T> result = new CompletableFuture<>();
        requests.add(() -> {
            if (!taken.getAndSet(true)) {
                perform(work, changes, result);
            }
        });
        for (long start = System.nanoTime();
                !taken.get() && !ended.isDone() && System.nanoTime() - start < PATIENCE.toNanos(); ) {
            LockSupport.parkNanos(ATTEND_NANOS / 50);
        }
        if (!taken.getAndSet(true)) {
            throw new InputException(
                    ended.isDone()
                            ? "The loop has stopped. Deploy it again."
                            : "The cycle is not responding, so nothing was changed. Try again.");
        }
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** A request that fails fails alone. */
    private <T> void perform(Supplier<T> work, boolean changes, CompletableFuture<T> result) {
        CompletableFuture<T> done = CompletableFuture.supplyAsync(work, Runnable::run);
        try {
            if (changes && started && !stopped) {
                instant(now(), true);
            }
        } finally {
            result.completeAsync(done::join, Runnable::run);
        }
    }

    /** Goes on with another session of the same loop, without a gap or a bump. */
    public void replace(Session next) {
        ask(old -> {
            long now = now();
            next.succeed(old, now);
            Set<String> kept =
                    next.targets().values().stream().flatMap(Set::stream).collect(Collectors.toSet());
            old.shutDown(kept).ifPresent(this::report);
            old.close();
            session = next;
            pace = next.setup().speed() == pace.speed()
                    ? pace
                    : Clock.from(now, next.setup().speed());
            next.listen(this::wake);
            if (started) {
                next.start(pace, now, this::wake);
            }
            return true;
        });
    }

    /**
     * Leaves the outputs as the loop declares, and ends.
     *
     * @param spared servers and addresses that another session goes on driving
     * @return what went wrong, if anything did
     */
    public Optional<String> stop(Set<String> spared) {
        requests.add(() -> end(spared, Optional.empty()));
        return ended.copy()
                .completeOnTimeout(
                        Optional.of(
                                "The cycle did not stop in time, so the outputs may be as they were. Check the plant."),
                        PATIENCE.toSeconds(),
                        TimeUnit.SECONDS)
                .join();
    }

    private void wake() {
        if (!woken.getAndSet(true)) {
            requests.add(() -> {});
        }
    }

    private void run(Duration grace) {
        try {
            begin(grace);
            while (!stopped) {
                turn();
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            String message = "The cycle has ended on an internal error: " + e + " at "
                    + Arrays.stream(e.getStackTrace()).limit(3).toList();
            crashed = true;
            report(message);
            end(Set.of(), Optional.of(message));
        }
    }

    private void begin(Duration grace) throws InterruptedException {
        session.listen(this::wake);
        long start = System.nanoTime();
        long arrived = start;
        while (!stopped && System.nanoTime() - start < grace.toNanos()) {
            session.attend(now());
            arrived = session.field().isReady() ? arrived : System.nanoTime();
            // Commands from above are worth a heartbeat's wait, but the level above may be waiting for this one.
            if (session.field().isReady()
                    && (session.hasHeardAll()
                            || System.nanoTime() - arrived
                                    > session.placement().heartbeat().toNanos())) {
                break;
            }
            serve(ATTEND_NANOS / 5);
        }
        if (!stopped) {
            long now = grace.isZero() ? 0 : now();
            session.start(pace, now, this::wake);
            started = true;
            instant(now, true);
        }
    }

    private void turn() throws InterruptedException {
        long due = Math.min(session.loop().next(), nextRow);
        long wait = Math.min(Math.min(pace.toReal(due - now()) + 1, nextScan - System.nanoTime()), session.patience());
        serve(session.field().isReady() ? wait : Math.min(wait, ATTEND_NANOS));
        if (stopped) {
            return;
        }
        long now = Math.min(now(), rows.end());
        boolean read = session.attend(now)
                || now >= Math.min(session.loop().next(), nextRow)
                || System.nanoTime() - nextScan >= 0;
        if (woken.getAndSet(false) || read || session.patience() <= 0) {
            instant(now, read);
        }
    }

    private void serve(long waitNanos) throws InterruptedException {
        Runnable request = requests.poll(waitNanos, TimeUnit.NANOSECONDS);
        if (request != null) {
            request.run();
        }
    }

    private void instant(long now, boolean read) {
        if (read) {
            session.attend(now);
            nextScan = System.nanoTime() + SCAN_NANOS;
            session.read(now);
        }
        session.computeAndWrite(now, read);
        Snapshot taken = session.snapshot(now);
        snapshot = Optional.of(taken);
        news = session.news(now);
        stalledAfter = 2 * session.callDeadline().toNanos() + SCAN_NANOS;
        alive = System.nanoTime();
        watcher.accept(taken);
        if (now >= nextRow) {
            rows.sink().accept(rows.upTo(now), taken);
            nextRow = rows.after(now);
        }
        if (now >= rows.end()) {
            end(Set.of(), Optional.empty());
        }
    }

    private void end(Set<String> spared, Optional<String> failure) {
        if (stopped) {
            return;
        }
        stopped = true;
        Optional<String> missed =
                Optional.of("The outputs may not have been left as the loop declares. Check the plant.");
        try {
            missed = session.shutDown(spared);
            missed.ifPresent(this::report);
        } finally {
            session.close();
            ended.complete(failure.isPresent() ? failure : missed);
        }
    }

    private void report(String error) {
        events.accept(Event.error("", error));
    }
}
