package org.loopwright.ui;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.loopwright.base.Durations;
import org.loopwright.base.Problem;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Trace;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.PlotPanel;
import org.loopwright.engine.Project;
import org.loopwright.engine.RowSink;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;

/** One simulation on a thread of its own. Any thread may ask how far it has come. */
public final class Run {
    private final Supplier<Project> project;
    private final Library library;
    private final Optional<String> scenario;
    private volatile boolean stopAsked;
    private volatile boolean over;
    private volatile double reachedSeconds;
    private volatile double endSeconds;
    private volatile Map<String, Integer> places = Map.of();
    private volatile double[] latest = new double[0];
    private volatile Optional<Chart> chart = Optional.empty();
    private volatile Optional<RunReport> report = Optional.empty();
    private volatile List<Problem> problems = List.of();

    Run(Supplier<Project> project, Library library, Optional<String> scenario) {
        this.project = project;
        this.library = library;
        this.scenario = scenario;
    }

    void start() {
        ExecutorService worker = Background.worker("Simulation");
        worker.execute(() -> {
            try {
                simulate();
            } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
                problems = Background.problems(e);
            } finally {
                over = true;
            }
        });
        worker.shutdown();
    }

    private void simulate() throws IOException {
        Simulation simulation = Simulation.prepare(project.get(), library, RunOptions.of(scenario));
        problems = simulation.warnings();
        endSeconds = Durations.seconds(simulation.duration());
        Map<Integer, Trace> traces = new LinkedHashMap<>();
        List<Panel> panels = new ArrayList<>();
        for (PlotPanel plot : simulation.plots()) {
            List<Trace> shown = plot.columns().stream()
                    .map(index -> traces.computeIfAbsent(
                            index, i -> trace(simulation.columns().get(i))))
                    .toList();
            panels.add(new Panel(plot.title(), shown, plot.limits()));
        }
        chart = Optional.of(new Chart(simulation.title(), endSeconds, panels));
        Map<String, Integer> named = new HashMap<>();
        simulation.columns().forEach(column -> named.put(column.name(), named.size()));
        places = named;
        RowSink sink = (seconds, values) -> {
            traces.forEach((index, trace) -> trace.add(seconds, values[index]));
            latest = values.clone();
            reachedSeconds = seconds;
        };
        report = Optional.of(simulation.run(sink, () -> stopAsked));
    }

    private static Trace trace(Column column) {
        return new Trace(column.name(), column.unit(), column.stepped());
    }

    /** Returns at once; the run ends with a report of what it reached. */
    public void stop() {
        stopAsked = true;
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
        int place = places.getOrDefault(signal, values.length);
        return place < values.length ? OptionalDouble.of(values[place]) : OptionalDouble.empty();
    }

    /** From 0 to 1. */
    public double progress() {
        return endSeconds > 0 ? reachedSeconds / endSeconds : 0;
    }

    /** Empty until the loop is compiled. Its traces grow as the run goes on. */
    public Optional<Chart> chart() {
        return chart;
    }

    /** Empty until the end, and for a loop that could not be run. */
    public Optional<RunReport> report() {
        return report;
    }

    /** The loop's warnings, or the errors that kept it from running. */
    public List<Problem> problems() {
        return problems;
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
            return chart.isEmpty()
                    ? "Preparing..."
                    : (int) (100 * progress()) + " % of " + Durations.format(endSeconds);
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
}
