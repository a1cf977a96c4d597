package org.loopwright.history.internal.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.loopwright.history.Recorder;

/** The thread that empties the backlog. After any failure it connects anew, and tries the same batch again. */
public final class Courier {
    private static final long TURN_NANOS = 250_000_000;
    private static final long CHORES_NANOS = 100_000_000;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long BATCH_BYTES = 2 << 20;

    private final Recorder.Options options;
    private final Backlog backlog;
    private final Recorder.Listener listener;
    private final Shedder shedder;
    private final ExecutorService packer = Executors.newSingleThreadExecutor(work -> {
        Thread helper = new Thread(work, "Loopwright history packer");
        helper.setDaemon(true);
        return helper;
    });
    private final Thread thread = new Thread(this::run, "Loopwright history");
    private List<Backlog.Waiting> batch = List.of();

    /** Committed with the batch, which tells afterwards whether a commit without an answer took place. */
    private long token;

    private volatile boolean failing;
    private volatile boolean stopped;

    public Courier(Recorder.Options options, Backlog backlog, Recorder.Listener listener) {
        this.options = options;
        this.backlog = backlog;
        this.listener = listener;
        shedder = new Shedder(options, listener::warn);
        thread.setDaemon(true);
        thread.start();
    }

    public boolean isFailing() {
        return failing;
    }

    private void run() {
        while (!stopped) {
            try (Database database = Database.open(options.place(), true)) {
                serve(database);
            } catch (SQLException | RuntimeException | Error e) {
                failing = true;
                report(e);
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
        packer.shutdownNow();
    }

    private void report(Throwable failure) {
        try {
            listener.written(Optional.of("The history cannot be written to " + options.place() + ". "
                    + Database.explain(failure) + " Control goes on, and records wait in memory."));
        } catch (RuntimeException | Error unreported) {
            // As when memory has run out. If the failure lasts, the next attempt tells of it.
        }
    }

    private void serve(Database database) throws SQLException {
        Keeper keeper = new Keeper(database, options, packer);
        Scribe scribe = new Scribe(database, options.place().node(), keeper, listener::warn);
        database.commit();
        // A store that is full takes nothing until this has made room.
        keeper.makeRoom();
        while (!stopped) {
            long start = System.nanoTime();
            if (batch.isEmpty()) {
                batch = backlog.take(BATCH_BYTES);
                token = ThreadLocalRandom.current().nextLong();
            }
            if (!batch.isEmpty()) {
                shedder.makeRoom(database);
                scribe.write(batch, token);
                backlog.stored(batch);
                batch = List.of();
            }
            keeper.tidy(CHORES_NANOS);
            failing = false;
            listener.written(Optional.empty());
            if (!backlog.holds(BATCH_BYTES / 2)) {
                LockSupport.parkNanos(start + TURN_NANOS - System.nanoTime());
            }
        }
    }

    public void stop(Duration patience) {
        stopped = true;
        LockSupport.unpark(thread);
        try {
            thread.join(failing ? 1000 : patience.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
