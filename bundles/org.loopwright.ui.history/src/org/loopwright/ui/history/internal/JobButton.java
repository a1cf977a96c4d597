package org.loopwright.ui.history.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.InputException;
import org.loopwright.ui.Latest;
import org.loopwright.ui.internal.Notes.Note;

/** Starts a page's job beside the UI thread, and stops it while it runs. */
final class JobButton {
    /** It is told when it is no longer wanted, and returns what to do on the UI thread. */
    interface Job extends Function<BooleanSupplier, Runnable> {}

    private final Button button;
    private final Latest latest;
    private final String verb;
    private final String progress;
    private final Supplier<Job> jobs;
    private final Consumer<List<Note>> page;
    private boolean running;

    /**
     * @param progress what the page says meanwhile
     * @param jobs reads the page's fields, and may refuse them
     * @param page shows only these notes
     */
    JobButton(Composite row, String verb, String progress, String tip, Supplier<Job> jobs, Consumer<List<Note>> page) {
        this.verb = verb;
        this.progress = progress;
        this.jobs = jobs;
        this.page = page;
        latest = new Latest(row);
        button = Widgets.button(row, SWT.PUSH, verb, tip, this::toggle);
    }

    private void toggle() {
        if (running) {
            end(List.of(Note.of("", "Stopped.")));
        } else {
            start();
        }
    }

    /** In place of one that is running. */
    void start() {
        try {
            Job job = jobs.get();
            page.accept(List.of(Note.of("", progress)));
            setRunning(true);
            latest.start(job, problems -> end(Widgets.errors(problems)));
        } catch (InputException e) {
            end(Widgets.errors(e.problems()));
        }
    }

    /** Stops the job if it is running, and has the page show only these notes. */
    void end(List<Note> notes) {
        latest.cancel();
        setRunning(false);
        page.accept(notes);
    }

    private void setRunning(boolean now) {
        running = now;
        button.setText(now ? "Stop" : verb);
    }
}
