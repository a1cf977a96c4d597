package org.loopwright.dropins.internal;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs a third party's code on a thread of its own, which is left behind if it hangs. */
final class Attempt<T> {
    private static final long PATIENCE_SECONDS = Long.getLong("loopwright.dropins.seconds", 15);
    private static final int DEEPEST_CAUSE = 20;

    private static volatile boolean anyHung;

    private final FutureTask<T> task;
    private final long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);

    /** Its message goes on a sentence that has named the culprit. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        private final boolean hung;

        Failure(String message, boolean hung) {
            super(message);
            this.hung = hung;
        }

        boolean hung() {
            return hung;
        }
    }

    Attempt(String name, Callable<T> code) {
        task = new FutureTask<>(code);
        var thread = new Thread(task, "Drop-in " + name);
        thread.setDaemon(true);
        thread.start();
    }

    static boolean anyHung() {
        return anyHung;
    }

    /** Time counts from the start, so attempts that were made together cost one wait between them. */
    T result() throws Failure {
        try {
            return task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new Failure(failedWith(rootCause(e)), false);
        } catch (TimeoutException e) {
            anyHung = true;
            throw new Failure(
                    "did not answer within " + PATIENCE_SECONDS
                            + " s. Tell its author, and remove the file to start without this wait.",
                    true);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("was interrupted. Start again.", true);
        }
    }

    static String failedWith(String cause) {
        return "failed with " + cause.replaceAll("\\s+", " ").replaceFirst("\\.$", "") + ". Tell its author.";
    }

    private static String rootCause(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; depth < DEEPEST_CAUSE; depth++) {
            cause = Optional.ofNullable(cause.getCause()).orElse(cause);
        }
        return cause.toString();
    }
}
