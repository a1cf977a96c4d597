package org.loopwright.engine.internal.cycle;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Runs the tasks of an instant on another thread, and goes on without one whose sample takes long. That sample keeps its
 * thread, and the task collects its result at a later instant.
 */
final class Watchdog implements AutoCloseable {
    private static final long PATIENCE_NANOS = 2_000_000;

    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "Loopwright controllers");
        thread.setDaemon(true);
        return thread;
    });
    private final Runnable onResult;

    /** @param onResult called, on its thread, when a sample that was left behind has ended */
    Watchdog(Runnable onResult) {
        this.onResult = onResult;
    }

    void run(List<Task> tasks, long now) {
        int next = 0;
        while (next < tasks.size()) {
            Pass pass = new Pass(tasks, next, now);
            threads.execute(pass);
            next = pass.await();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private record Sample(int task, long started) {}

    /** Whoever takes the sample out of {@code computing} owns the cycle from then on. */
    private final class Pass implements Runnable {
        private final List<Task> tasks;
        private final int first;
        private final long now;
        private final AtomicReference<@Nullable Sample> computing = new AtomicReference<>();
        private final CompletableFuture<Integer> done = new CompletableFuture<>();

        Pass(List<Task> tasks, int first, long now) {
            this.tasks = tasks;
            this.first = first;
            this.now = now;
        }

        @Override
        public void run() {
            try {
                for (int i = first; i < tasks.size(); i++) {
                    if (tasks.get(i).begin(now) && !sample(i)) {
                        onResult.run();
                        return;
                    }
                }
                done.complete(tasks.size());
            } catch (RuntimeException | Error e) {
                done.completeExceptionally(e);
            }
        }

        private boolean sample(int index) {
            Sample sample = new Sample(index, System.nanoTime());
            Task task = tasks.get(index);
            computing.set(sample);
            task.sampler().compute();
            boolean inTime = computing.compareAndSet(sample, null);
            if (inTime) {
                task.finish(now);
            }
            return inTime;
        }

        /** Returns the first task that has not had its turn. */
        int await() {
            while (true) {
                try {
                    return done.get(PATIENCE_NANOS / 2, TimeUnit.NANOSECONDS);
                } catch (TimeoutException e) {
                    Sample sample = computing.get();
                    if (sample != null
                            && System.nanoTime() - sample.started > PATIENCE_NANOS
                            && computing.compareAndSet(sample, null)) {
                        return sample.task + 1;
                    }
                } catch (ExecutionException | InterruptedException e) {
                    throw new IllegalStateException("The cycle could not go on", e);
                }
            }
        }
    }
}
