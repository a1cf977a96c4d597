package org.loopwright.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.loopwright.engine.Library;

/** Does the runs in this process. */
public final class Threads implements Spread {
    private final Library library;
    private final int count;

    public Threads(Library library, int count) {
        this.library = library;
        this.count = count;
    }

    /** One for each core. */
    public Threads(Library library) {
        this(library, Runtime.getRuntime().availableProcessors());
    }

    @Override
    public void run(Job job, List<Case> cases, Consumer<Outcome> done, BooleanSupplier stop) {
        AtomicInteger next = new AtomicInteger();
        List<Throwable> failures = new CopyOnWriteArrayList<>();
        BooleanSupplier end = () -> !failures.isEmpty() || stop.getAsBoolean();
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < Math.min(count, cases.size()); i++) {
            Thread thread = new Thread(
                    () -> {
                        Runner runner = new Runner(job, library);
                        for (int at = next.getAndIncrement();
                                at < cases.size() && !end.getAsBoolean();
                                at = next.getAndIncrement()) {
                            runner.run(cases.get(at), end).ifPresent(done);
                        }
                    },
                    "Study " + (i + 1));
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((failed, cause) -> failures.add(Objects.requireNonNull(cause)));
            thread.start();
            threads.add(thread);
        }
        threads.forEach(thread -> await(thread, failures));
        if (!failures.isEmpty()) {
            if (failures.get(0) instanceof Error error) {
                throw error;
            }
            throw failures.get(0) instanceof RuntimeException known
                    ? known
                    : new IllegalStateException("The study was interrupted", failures.get(0));
        }
    }

    private static void await(Thread thread, List<Throwable> failures) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            failures.add(e);
            Thread.currentThread().interrupt();
        }
    }
}
