package org.loopwright.ui;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.Problem;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Points;
import org.loopwright.engine.Library;
import org.loopwright.engine.Moment;
import org.loopwright.engine.Moment.Sample;
import org.loopwright.engine.Project;
import org.loopwright.engine.RowSink;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;

/** One simulation on a thread of its own. Any thread may ask how far it has come. */
public final class Run {
    /** At full speed the values and plans of every instant would cost more than the instant itself. */
    private static final long SHOW_EVERY_NANOS = 30_000_000;

    private static final Comparator<Sample> BY_ITERATIONS =
            Comparator.comparingInt(sample -> sample.explanation().iterations());

    private final int number;
    private final Supplier<Project> project;
    private final Library library;
    private final RunOptions options;
    private final Pace pace;
    private final Map<String, Sample> lastFailures = new ConcurrentHashMap<>();
    private final Map<String, Sample> longestSamples = new ConcurrentHashMap<>();
    private long shownNanos = System.nanoTime() - SHOW_EVERY_NANOS;
    private volatile boolean over;
    private volatile boolean discarded;
    private volatile double reachedSeconds;
    private volatile double[] latest = new double[0];
    private volatile Map<Integer, Points> plans = Map.of();
    private volatile List<Sample> samples = List.of();
    private volatile Map<String, Moment.Activity> activities = Map.of();
    private volatile Optional<Recorded> recorded = Optional.empty();
    private volatile Optional<LiveEdits> edits = Optional.empty();
    private volatile Optional<RunReport> report = Optional.empty();
    private volatile List<Problem> problems = List.of();

    Run(int number, Supplier<Project> project, Library library, RunOptions options, Pace pace) {
        this.number = number;
        this.project = project;
        this.library = library;
        this.options = options;
        this.pace = pace;
    }

    void start() {
        ExecutorService worker = Background.worker("Simulation");
        worker.execute(() -> {
            try {
                simulate();
            } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
                problems = Background.problems(e);
            } finally {
                edits.ifPresent(LiveEdits::close);
                over = true;
                if (discarded) {
                    discard();
                }
            }
        });
        worker.shutdown();
    }

    private void simulate() throws IOException {
        Project frozen = project.get();
        Simulation simulation = Simulation.prepare(frozen, library, options);
        problems = simulation.warnings();
        Recorded record = new Recorded(frozen.loop(), simulation);
        edits = Optional.of(new LiveEdits(simulation, frozen, options.scenario(), this::reachedSeconds));
        recorded = Optional.of(record);
        RowSink sink = (seconds, values) -> {
            pace.awaitTime(seconds);
            record.add(seconds, values);
            latest = values.clone();
            reachedSeconds = seconds;
        };
        RunReport result = simulation.run(sink, pace::isStopped, moment -> watch(moment, record));
        if (result.ending() == RunReport.Ending.COMPLETED) {
            plans = Map.of();
        }
        report = Optional.of(result);
    }

    private void watch(Moment moment, Recorded record) {
        pace.awaitTime(moment.time());
        // A pause that comes after this is taken at the next instant, so that a paused run never shows an older one.
        boolean pausing = pace.isPaused();
        samples = moment.samples();
        for (Sample sample : samples) {
            longestSamples.merge(sample.block(), sample, BinaryOperator.maxBy(BY_ITERATIONS));
            if (sample.failure().isPresent()) {
                lastFailures.put(sample.block(), sample);
            }
        }
        boolean last = pace.isStopped() || moment.time() >= record.durationSeconds();
        if (pausing || last || !pace.isFullSpeed() || System.nanoTime() - shownNanos >= SHOW_EVERY_NANOS) {
            Map<Integer, Points> planned = new HashMap<>();
            for (int column = 0; !samples.isEmpty() && column < record.columns().size(); column++) {
                int place = column;
                moment.plan(place).ifPresent(path -> planned.put(place, new Points(path.times(), path.values())));
            }
            plans = planned;
            latest = moment.values();
            activities = moment.activities();
            shownNanos = System.nanoTime();
        }
        reachedSeconds = moment.time();
        if (pausing && moment.time() < record.durationSeconds()) {
            pace.awaitRelease(moment.time());
        }
    }

    /** Counts the runs of its loop, from 1. */
    public int number() {
        return number;
    }

    public Pace pace() {
        return pace;
    }

    /** Returns at once; the run ends with a report of what it reached. */
    public void stop() {
        pace.stop();
    }

    /** Stops it, and lets go of its rows. */
    void discard() {
        discarded = true;
        stop();
        recorded.ifPresent(Recorded::discard);
    }

    public boolean isOver() {
        return over;
    }

    public double reachedSeconds() {
        return reachedSeconds;
    }

    /**
     * The newest value of a signal, such as {@code heater.T} or {@code cabin.air.flow}, in its declared unit. After the
     * run it is the last one. Empty for a signal that is not recorded.
     */
    public OptionalDouble liveValue(String signal) {
        double[] values = latest;
        int place = recorded.map(record -> record.place(signal).orElse(values.length))
                .orElse(values.length);
        return place < values.length ? OptionalDouble.of(values[place]) : OptionalDouble.empty();
    }

    /** What a controller expects of a column from its last sample on. */
    public Points plan(int column) {
        return plans.getOrDefault(column, Points.NONE);
    }

    /** The last sample of each controller that explains itself. */
    public List<Sample> samples() {
        return samples;
    }

    /** How each controller stands, by its name. */
    public Map<String, Moment.Activity> activities() {
        return activities;
    }

    /** The last of a controller's explained samples that failed. */
    public Optional<Sample> lastFailure(String block) {
        return Optional.ofNullable(lastFailures.get(block));
    }

    /** The first of a controller's explained samples that took the most iterations. */
    public Optional<Sample> longestSample(String block) {
        return Optional.ofNullable(longestSamples.get(block));
    }

    /** From 0 to 1. */
    public double progress() {
        double end = recorded.map(Recorded::durationSeconds).orElse(0.0);
        return end > 0 ? reachedSeconds / end : 0;
    }

    /** Empty until the loop is compiled. It grows as the run goes on. */
    public Optional<Recorded> recorded() {
        return recorded;
    }

    Optional<LiveEdits> edits() {
        return edits;
    }

    /** Empty until the end, and for a loop that could not be run. */
    public Optional<RunReport> report() {
        return report;
    }

    /** The loop's warnings, or the errors that kept it from running. */
    public List<Problem> problems() {
        return Stream.concat(problems.stream(), recorded.flatMap(Recorded::shortfall).stream())
                .toList();
    }

    /** Whether it could not run, broke off, or failed a requirement. */
    public boolean hasFailed() {
        return over
                && report.map(r -> r.ending() == RunReport.Ending.FAILED || count(r, RunReport.Result.FAILED) > 0)
                        .orElse(true);
    }

    /** One line on how it stands. */
    String summary() {
        if (!over) {
            return recorded.map(record -> (pace.isPaused() ? "Paused at " : "Running: ")
                            + Charts.time(
                                    pace.isPaused() || reachedSeconds < 1 ? reachedSeconds : Math.floor(reachedSeconds))
                            + " of " + Durations.format(record.durationSeconds()))
                    .orElse("Preparing...");
        }
        return report.map(Run::summary).orElse("The loop could not be run");
    }

    private static String summary(RunReport report) {
        String ending = switch (report.ending()) {
            case COMPLETED -> "Completed ";
            case STOPPED -> "Stopped at ";
            case FAILED -> "Failed at ";
        };
        StringJoiner counts = new StringJoiner(", ", ". Requirements: ", "").setEmptyValue("");
        for (RunReport.Result result : RunReport.Result.values()) {
            if (count(report, result) > 0) {
                counts.add(count(report, result) + " " + result.name().toLowerCase(Locale.ROOT));
            }
        }
        return ending + Durations.format(report.reached()) + counts;
    }

    private static long count(RunReport report, RunReport.Result result) {
        return report.verdicts().stream().filter(v -> v.result() == result).count();
    }

    /** What a study has set for it. */
    List<String> sets() {
        return options.sets();
    }

    /** Empty for the loop's first. */
    public Optional<String> scenario() {
        return options.scenario();
    }
}
