package org.loopwright.engine.internal.simulate;

import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Lets the user stop a run that is stuck in a plant's code, by interrupting that call. */
final class Impatience {
    private static final long SECONDS = 2;

    private Optional<ScheduledExecutorService> timer = Optional.empty();
    private Optional<Thread> caller = Optional.empty();
    private long calls;
    private long seen;
    private boolean interrupted;

    /** @param stop asked from another thread, but only while one call has lasted for seconds */
    void watch(BooleanSupplier stop) {
        ScheduledExecutorService made = Executors.newSingleThreadScheduledExecutor(work -> {
            Thread thread = new Thread(work, "Stop of a plant's code");
            thread.setDaemon(true);
            return thread;
        });
        made.scheduleWithFixedDelay(() -> look(stop), SECONDS, SECONDS, TimeUnit.SECONDS);
        timer = Optional.of(made);
    }

    private synchronized void look(BooleanSupplier stop) {
        if (caller.isPresent() && seen == calls && stop.getAsBoolean()) {
            interrupted = true;
            caller.get().interrupt();
        }
        seen = calls;
    }

    <T> T during(Supplier<T> call) {
        enter();
        try {
            return call.get();
        } finally {
            leave();
        }
    }

    private synchronized void enter() {
        caller = Optional.of(Thread.currentThread());
        calls++;
    }

    /** An interruption must not outlive the call, since it would close the files that the run writes. */
    private synchronized void leave() {
        caller = Optional.empty();
        if (interrupted) {
            Thread.interrupted();
            interrupted = false;
        }
    }

    void close() {
        timer.ifPresent(ScheduledExecutorService::shutdownNow);
    }
}
