package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.swt.widgets.Display;
import org.loopwright.base.Problem;
import org.loopwright.ui.Background;

/** Whatever may wait for a server or a compiler runs beside the UI thread, and reports back on it. */
final class Work {
    /** A thread for each job, so that a silent server holds up no other. */
    static final Executor APART = job -> start("Plant", job);

    private static final int MOST_MESSAGES = 12;

    interface Job<T> {
        T run() throws IOException;
    }

    /** The user has declined a question that the job asked. */
    static final class Declined extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private Work() {}

    static Thread start(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** @param failed gets the cause and its remedy; an empty text if the user has declined */
    static <T> void run(Executor where, Job<T> job, Consumer<T> done, Consumer<String> failed) {
        Display display = Display.getDefault();
        where.execute(() -> {
            try {
                T result = job.run();
                Background.post(display, () -> done.accept(result));
            } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
                String cause = explain(e);
                Background.post(display, () -> failed.accept(cause));
            }
        });
    }

    static String explain(Throwable failure) {
        if (failure instanceof IOException) {
            return failure instanceof Declined ? "" : String.valueOf(failure.getMessage());
        }
        List<Problem> problems = Background.problems(failure);
        return problems.stream().limit(MOST_MESSAGES).map(Work::line).collect(Collectors.joining("\n"))
                + (problems.size() > MOST_MESSAGES
                        ? "\nThere are " + (problems.size() - MOST_MESSAGES) + " more."
                        : "");
    }

    /** A line of the loop file means nothing in the workbench, but a row of a tag list does. */
    static String line(Problem problem) {
        boolean inLoop = problem.location().file().endsWith(".loop")
                || problem.location().file().isEmpty();
        return (inLoop ? "" : problem.location() + ": ")
                + (problem.block().isEmpty() ? "" : problem.block() + ": ")
                + problem.message();
    }
}
