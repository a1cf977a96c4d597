package org.loopwright.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.loopwright.base.Home;
import org.loopwright.base.Problem;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Margin;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;
import org.loopwright.study.internal.Factor;
import org.loopwright.study.internal.Fingerprint;
import org.loopwright.study.internal.Journal;

/** A study that has been checked, and can be run. It does not see later changes to the loop or its files. */
public final class Study {
    private final Library library;
    private final RunOptions options;
    private final Design design;
    private final Job job;
    private final Plan plan;
    private final Subject subject;
    private final List<Path> data;

    /**
     * A column that tells the runs apart.
     *
     * @param factor whether it is varied for its own sake, unlike a seed of noise
     */
    public record Input(String name, String unit, boolean factor) {}

    /** Hears how a study goes, on any thread but one at a time. */
    public interface Listener {
        /** @param total for a tuning, the most that it may take */
        void progress(int done, int total);

        /** Something that the user should know, in a sentence. */
        void say(String message);
    }

    private Study(Project project, Library library, RunOptions options, Design design) {
        this.library = library;
        this.options = options;
        this.design = design;
        List<Factor> factors = Plan.factors(design, options);
        String cost = design.cost().orElse("").strip();
        List<String> values = Stream.concat(
                        options.sets().stream().map(set -> set.substring(set.indexOf('=') + 1)),
                        factors.stream().flatMap(factor -> factor.law().listed().stream()))
                .toList();
        data = project.dataPaths(values.stream());
        Job draft = Job.of(project, library, options, cost, values.stream());
        subject = Subject.of(draft, library, factors);
        plan = new Plan(design, options, factors, subject.exposure());
        job = draft.checked(subject.signals().stream().map(Column::name).toList(), subject.probe());
    }

    /** @throws InputException with what is wrong in the loop, the options or the design */
    public static Study prepare(Project project, Library library, RunOptions options, Design design) {
        return new Study(project, library, options, design);
    }

    /**
     * Does the runs that an earlier attempt left undone. Until the attempt is {@linkplain Attempt#finish finished}, its rows
     * are kept in {@code home} for the next.
     *
     * @param home as {@link Home#ofUser}
     */
    public Attempt attempt(Path home, Listener listener) {
        return new Attempt(
                this,
                new Journal(home.resolve("studies"), Fingerprint.of(job.bytes(), design, library), listener::say),
                listener);
    }

    /** One whole {@link #attempt} on all cores of this machine. */
    public Results run(Path home, Listener listener, BooleanSupplier stop) {
        try (Attempt attempt = attempt(home, listener);
                Spread threads = new Threads(library)) {
            attempt.run(threads, stop);
            attempt.finish();
            return attempt.results();
        } catch (IOException e) {
            throw new UncheckedIOException(e); // Threads do no input or output.
        }
    }

    /** The loop and its scenario. */
    public String title() {
        return subject.title();
    }

    public Method method() {
        return plan.method();
    }

    /** Such as "Monte Carlo, seed 1". */
    public String describe() {
        return plan.describe();
    }

    /** How many runs it has; for a tuning, at most. */
    public int size() {
        return plan.size();
    }

    public List<Input> inputs() {
        return plan.inputs();
    }

    /** Their values mean nothing. */
    public List<Margin> requirements() {
        return subject.requirements();
    }

    public List<Column> signals() {
        return subject.signals();
    }

    public Duration duration() {
        return subject.exposure().duration();
    }

    /** What was noticed in the loop. */
    public List<Problem> warnings() {
        return subject.warnings();
    }

    /** The data files that it reads, which no result may replace. */
    public List<Path> dataPaths() {
        return data;
    }

    public Design design() {
        return design;
    }

    /** The loop as the study has it. */
    public Project project() {
        return job.project();
    }

    /** The options of a simulation that repeats one run. */
    public RunOptions options(Case run) {
        return new RunOptions(
                options.scenario(),
                options.duration(),
                options.every(),
                job.options(run.sets()).sets(),
                options.record(),
                options.tolerance());
    }

    /** One run again, with the study's signals. */
    Simulation repeat(Case run) {
        return job.bench(library).prepare(job.options(run.sets()));
    }

    RunOptions options() {
        return options;
    }

    Library library() {
        return library;
    }

    Job job() {
        return job;
    }

    Plan plan() {
        return plan;
    }

    /** Those that requirements and controllers set on a signal. */
    List<Double> limits(int signal) {
        return subject.limits().get(signal);
    }
}
