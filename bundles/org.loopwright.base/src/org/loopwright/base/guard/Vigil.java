package org.loopwright.base.guard;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Runs work on another thread while the caller watches. The work marks its calls into contributed code, at the cost of a
 * counter. If one does not return, the caller goes on without that thread, which Java cannot end. Should the call return
 * after all, the thread leaves at once and touches nothing more.
 */
public final class Vigil {
    /** The system property with the seconds after which a call counts as hanging. */
    public static final String PATIENCE = "loopwright.patience";

    /** Waiting is counted in these, so that a pause of the whole process is not held against the call. */
    private static final Duration TICK = Duration.ofMillis(50);

    /** How long a call must have lasted before a wish to stop gives it up. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final long GIVEN_UP = -2;
    private static final Vigil UNWATCHED = new Vigil();
    private static final Executor THREADS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), Worker::new);

    /** Whose code is called. */
    @FunctionalInterface
    public interface Suspect {
        /** Called on the watching thread when the call is given up. That thread throws the result. */
        RuntimeException hangs(Duration waited);
    }

    @FunctionalInterface
    public interface Work<T, A extends Exception, B extends Exception> {
        T run() throws A, B;
    }

    /** Odd during a call. */
    private final AtomicLong calls = new AtomicLong();

    private @Nullable Suspect suspect;
    private volatile @Nullable Thread thread;

    private Vigil() {}

    public static Duration patience() {
        return Duration.ofSeconds(Math.max(1, Integer.getInteger(PATIENCE, 60)));
    }

    /** Marks the start of a call. It does nothing on a thread that nobody watches, or within another call. */
    public static Vigil enter(Suspect whose) {
        if (Thread.currentThread() instanceof Worker worker) {
            Vigil vigil = worker.vigil;
            long count = vigil.calls.getPlain();
            if (count >= 0 && count % 2 == 0) {
                vigil.suspect = whose;
                vigil.calls.setRelease(count + 1);
                return vigil;
            }
        }
        return UNWATCHED;
    }

    /** Marks the call's end. It belongs in a {@code finally}, outside any {@code catch} of all that can be thrown. */
    public void leave() {
        if (this != UNWATCHED) {
            long count = calls.getOpaque();
            if (count == GIVEN_UP || !calls.compareAndSet(count, count + 1)) {
                throw new GivenUp();
            }
        }
    }

    /** Makes one call, on this thread if that is watched already. */
    public static <T> T call(Suspect whose, Supplier<T> work) {
        return Thread.currentThread() instanceof Worker ? marked(whose, work) : call(whose, patience(), work);
    }

    /** Makes one call, on a thread of its own. */
    public static <T> T call(Suspect whose, Duration patience, Supplier<T> work) {
        return watch(patience, () -> marked(whose, work));
    }

    private static <T> T marked(Suspect whose, Supplier<T> work) {
        Vigil vigil = enter(whose);
        try {
            return work.get();
        } finally {
            vigil.leave();
        }
    }

    public static <T> T watch(Duration patience, Supplier<T> work) {
        return Vigil.<T, RuntimeException, RuntimeException>watch(patience, () -> false, work::get);
    }

    /**
     * Returns or throws what the work does, and passes interrupts on to it.
     *
     * @param patience for each marked call, and not for the whole
     * @param stop asked, on this thread, while one call takes long
     */
    @SuppressWarnings("unchecked") // The work can throw no other checked exception.
    public static <T, A extends Exception, B extends Exception> T watch(
            Duration patience, BooleanSupplier stop, Work<T, A, B> work) throws A, B {
        Vigil vigil = new Vigil();
        CompletableFuture<T> result = new CompletableFuture<>();
        THREADS.execute(() -> vigil.serve(work, result));
        try {
            return vigil.await(result, patience, stop);
        } catch (ExecutionException e) {
            Throwable cause =
                    Objects.requireNonNull(Objects.requireNonNull(e.getCause()).getCause());
            if (cause instanceof Error error) {
                throw error;
            }
            throw (A) cause;
        }
    }

    private <T> void serve(Work<T, ?, ?> work, CompletableFuture<T> result) {
        Worker worker = (Worker) Thread.currentThread();
        worker.vigil = this;
        thread = worker;
        try {
            result.complete(work.run());
        } catch (Exception | Error e) {
            // Wrapped, since a future gives some exceptions a meaning of its own.
            result.completeExceptionally(new Exception("", e));
        } finally {
            synchronized (this) {
                thread = null;
            }
            worker.vigil = UNWATCHED;
        }
    }

    private <T> T await(CompletableFuture<T> result, Duration patience, BooleanSupplier stop)
            throws ExecutionException {
        boolean interrupted = false;
        try {
            Duration waited = Duration.ZERO;
            for (long seen = 0; ; ) {
                try {
                    return result.get(TICK.toNanos(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (TimeoutException e) {
                    long count = calls.get();
                    waited = count == seen && count % 2 == 1 ? waited.plus(TICK) : Duration.ZERO;
                    seen = count;
                    if (waited.compareTo(patience) >= 0 || waited.compareTo(GRACE) >= 0 && stop.getAsBoolean()) {
                        giveUp(count, waited);
                    }
                }
                if (interrupted) {
                    interrupt();
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void giveUp(long count, Duration waited) {
        if (calls.compareAndSet(count, GIVEN_UP)) {
            interrupt();
            throw Objects.requireNonNull(suspect).hangs(waited);
        }
    }

    private synchronized void interrupt() {
        Optional.ofNullable(thread).ifPresent(Thread::interrupt);
    }

    private static final class Worker extends Thread {
        private Vigil vigil = UNWATCHED;

        Worker(Runnable work) {
            super(work, "Loopwright watched work");
            setDaemon(true);
        }
    }

    private static final class GivenUp extends Error {
        private static final long serialVersionUID = 1L;
    }
}
