package org.loopwright.ui;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.loopwright.base.Problem;

/** Work beside the UI thread, of which only the last request counts. */
public final class Latest {
    /** So that typing does not start work at every key. */
    private static final int PAUSE_MILLIS = 250;

    private final ExecutorService worker = Background.worker("Answering");
    private final AtomicInteger asked = new AtomicInteger();
    private final Display display;

    public Latest(Control owner) {
        display = Objects.requireNonNull(owner.getDisplay());
        owner.addListener(SWT.Dispose, event -> {
            cancel();
            worker.shutdown();
        });
    }

    public void cancel() {
        asked.incrementAndGet();
    }

    /** @param work is told when it is no longer wanted, and returns what to do on the UI thread */
    public void start(Function<BooleanSupplier, Runnable> work, Consumer<List<Problem>> failed) {
        int ticket = asked.incrementAndGet();
        BooleanSupplier stale = () -> ticket != asked.get();
        display.timerExec(PAUSE_MILLIS, () -> {
            if (!stale.getAsBoolean()) {
                worker.execute(() -> {
                    Runnable result = attempt(work, stale, failed);
                    Background.post(display, () -> {
                        if (!stale.getAsBoolean()) {
                            result.run();
                        }
                    });
                });
            }
        });
    }

    private static Runnable attempt(
            Function<BooleanSupplier, Runnable> work, BooleanSupplier stale, Consumer<List<Problem>> failed) {
        try {
            return work.apply(stale);
        } catch (CancellationException e) {
            return () -> {};
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            List<Problem> problems = Background.problems(e);
            return () -> failed.accept(problems);
        }
    }
}
