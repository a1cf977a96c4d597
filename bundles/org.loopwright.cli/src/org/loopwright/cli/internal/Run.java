package org.loopwright.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.loopwright.base.Durations;
import org.loopwright.charts.Charts;
import org.loopwright.engine.CsvWriter;
import org.loopwright.engine.Moment;
import org.loopwright.engine.RowSink;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;

/** Runs a prepared simulation into its destinations. However it ends, the rows so far are kept and plotted. */
final class Run {
    private final Simulation simulation;
    private final Destinations destinations;
    private final Console console;
    private final List<Output> opened = new CopyOnWriteArrayList<>();
    private final List<String> writeFailures = new ArrayList<>();
    private final Set<Output> failed = new HashSet<>();
    private final List<RowSink> sinks = new ArrayList<>();
    private double[] lastValues = new double[0];
    private double reachedSeconds;
    private Consumer<Moment> watcher = moment -> {};
    private boolean readerLeft;

    Run(Simulation simulation, Destinations destinations, Console console) {
        this.simulation = simulation;
        this.destinations = destinations;
        this.console = console;
    }

    int execute() {
        if (destinations.plot().isPresent()) {
            Charts.requireFonts();
        }
        try (var interruption = new Interruption(this::abandon)) {
            try {
                return runAndReport(interruption);
            } finally {
                opened.forEach(Output::close);
            }
        }
    }

    private void abandon() {
        opened.forEach(Output::close);
        console.error("The run did not stop in time, so its files are left as they were before it.");
    }

    private int runAndReport(Interruption interruption) {
        Optional<Output> table = destinations.standardOutput()
                ? Optional.of(Output.toStandardOutput(console))
                : destinations.table().map(path -> open("--out", path));
        Optional<Output> picture = destinations.plot().map(path -> open("--plot", path));
        Optional<Output> lines = destinations.explanations().map(path -> open("--explain", path));
        lines.ifPresent(output -> watcher = moment -> moment.newSamples()
                .forEach(sample -> write(output, () -> output.stream().write(ExplanationLines.line(sample)))));
        console.report(simulation.warnings());
        simulation.open();

        var plot = new Plot(simulation);
        table.ifPresent(this::startTable);
        picture.ifPresent(output -> sinks.add(plot::add));
        if (destinations.isEmpty()) {
            lastValues = new double[simulation.columns().size()];
            Arrays.fill(lastValues, Double.NaN);
        }
        RunReport report;
        try {
            report = simulate(() -> !failed.isEmpty() || interruption.requested());
        } finally {
            table.ifPresent(output -> write(output, output::commit));
            lines.ifPresent(output -> write(output, output::commit));
            picture.ifPresent(output -> writePlot(output, plot));
            writeFailures.forEach(console::error);
        }
        if (readerLeft && report.failure().isEmpty()) {
            return Status.CLOSED_PIPE;
        }
        console.err().println(Summary.of(simulation, report, lastValues));
        return report.succeeded() && writeFailures.isEmpty() ? Status.DONE : Status.FAILED;
    }

    private Output open(String option, Path path) {
        Output output = Output.toFile(option, path);
        opened.add(output);
        return output;
    }

    private RunReport simulate(BooleanSupplier stop) {
        // Rows that scroll by on the same terminal are progress enough, and a bar would garble them.
        if (!console.errIsTerminal() || destinations.standardOutput() && console.outIsTerminal()) {
            return runInto(this::row, stop);
        }
        try (var bar = new ProgressBar(
                console.err(), Durations.seconds(simulation.duration()), Durations.format(simulation.duration()))) {
            sinks.add((seconds, values) -> bar.show(seconds));
            return runInto(this::row, stop);
        }
    }

    private RunReport runInto(RowSink sink, BooleanSupplier stop) {
        try {
            return simulation.run(sink, stop, watcher);
        } catch (IOException e) {
            throw new UncheckedIOException(e); // The table's failures are caught where it is written.
        }
    }

    private void row(double seconds, double[] values) throws IOException {
        reachedSeconds = seconds;
        System.arraycopy(values, 0, lastValues, 0, lastValues.length);
        for (RowSink sink : sinks) {
            sink.row(seconds, values);
        }
    }

    private void startTable(Output output) {
        write(output, () -> {
            var csv = new CsvWriter(output.stream(), simulation.columns());
            sinks.add((seconds, values) -> write(output, () -> csv.row(seconds, values)));
        });
    }

    /** After its first failure nothing more is written to an output, and the run is asked to stop. */
    private void write(Output output, Writing writing) {
        if (failed.contains(output)) {
            return;
        }
        try {
            writing.run();
        } catch (IOException e) {
            failed.add(output);
            readerLeft = output.isPipe();
            if (!readerLeft) {
                writeFailures.add(output.explain(e));
            }
        }
    }

    private void writePlot(Output output, Plot plot) {
        try {
            output.stream().write(plot.png(reachedSeconds));
            output.commit();
        } catch (IOException e) {
            writeFailures.add(output.explain(e));
        }
    }

    private interface Writing {
        void run() throws IOException;
    }
}
