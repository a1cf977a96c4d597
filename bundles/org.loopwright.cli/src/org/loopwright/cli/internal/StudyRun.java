package org.loopwright.cli.internal;

import java.io.IOException;
import java.util.Optional;
import org.loopwright.base.Durations;
import org.loopwright.base.Home;
import org.loopwright.base.Numbers;
import org.loopwright.study.Attempt;
import org.loopwright.study.Method;
import org.loopwright.study.Results;
import org.loopwright.study.Spread;
import org.loopwright.study.Study;

/** Runs a prepared study, shows how far it is, and reports. However it ends, the rows so far are kept. */
final class StudyRun implements Study.Listener {
    /** Where there is no terminal for a bar, a line is printed this often. */
    private static final long LINE_NANOS = 5_000_000_000L;

    private final Study study;
    private final String loop;
    private final Console console;
    private final ProgressBar bar;
    private long printed = System.nanoTime();

    /** @param loop as the user named it */
    StudyRun(Study study, String loop, Console console) {
        this.study = study;
        this.loop = loop;
        this.console = console;
        bar = new ProgressBar(console.err(), study.size(), Numbers.count(study.size(), "run"));
    }

    int execute(Spread spread, StudyFiles files) {
        files.table().ifPresent(table -> Destinations.spare(table, study.dataPaths()));
        console.report(study.warnings());
        console.err()
                .println(study.title() + ": " + (study.method() == Method.TUNE ? "up to " : "")
                        + Numbers.count(study.size(), "run") + " of " + Durations.format(study.duration()) + ". "
                        + study.describe() + ".");
        try (var interruption = new Interruption(
                        () -> console.error("The study did not stop in time. The same command resumes it."));
                Attempt attempt = study.attempt(Home.ofUser(), this)) {
            Optional<String> failure = run(attempt, spread, interruption);
            spread.close();
            Results results = attempt.results();
            boolean written = results.rows().isEmpty() || files.write(results, loop, console, interruption::requested);
            if (written && !interruption.requested()) {
                attempt.finish();
            }
            if (!results.rows().isEmpty()) {
                console.err().println(StudySummary.of(results, loop));
            }
            failure.ifPresent(console::error);
            if (!results.rows().isEmpty() && !(written && results.isComplete())) {
                console.err().println("The runs so far are kept. The same study goes on from them.");
            }
            return written && results.succeeded() ? Status.DONE : Status.FAILED;
        }
    }

    private Optional<String> run(Attempt attempt, Spread spread, Interruption interruption) {
        try {
            attempt.run(spread, interruption::requested);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } finally {
            clear();
        }
    }

    @Override
    public void progress(int done, int total) {
        if (console.errIsTerminal()) {
            bar.show(done);
        } else if (System.nanoTime() - printed >= LINE_NANOS && done < total) {
            printed = System.nanoTime();
            console.err().println(done + " of " + Numbers.count(total, "run") + " done.");
        }
    }

    @Override
    public void say(String message) {
        clear();
        console.err().println(message);
    }

    private void clear() {
        if (console.errIsTerminal()) {
            bar.close();
        }
    }
}
