package org.loopwright.study;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.Bench;
import org.loopwright.engine.Library;
import org.loopwright.engine.Margin;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;
import org.loopwright.study.internal.Cost;
import org.loopwright.study.internal.Tally;

/** Does the runs of one job, one after another. */
final class Runner {
    private static final int MOST_NOTES = 3;

    private final Job job;
    private final Bench bench;

    Runner(Job job, Library library) {
        this.job = job;
        bench = job.bench(library);
    }

    /** Empty if it was stopped. */
    Optional<Outcome> run(Case run, BooleanSupplier stop) {
        try {
            Simulation simulation = bench.prepare(job.options(run.sets()));
            Tally tally = new Tally(simulation.columns(), Durations.seconds(simulation.duration()));
            Cost.Meter meter = Cost.parse(job.cost()).meter(simulation.columns());
            RunReport report = simulation.run(
                    (seconds, values) -> {
                        tally.row(seconds, values);
                        meter.row(seconds, values);
                    },
                    stop);
            // A stop can also show as a failure, in a plant that was waited for.
            if (report.ending() != RunReport.Ending.COMPLETED && stop.getAsBoolean()) {
                return Optional.empty();
            }
            boolean whole = report.ending() == RunReport.Ending.COMPLETED;
            return Optional.of(new Outcome(
                    run.number(),
                    whole ? "" : report.failure().map(Runner::describe).orElse("The run was stopped."),
                    report.warnings().stream()
                            .limit(MOST_NOTES)
                            .map(Runner::describe)
                            .collect(Collectors.joining(" ")),
                    report.reached(),
                    whole ? meter.value() : Double.NaN,
                    merged(simulation.margins()).stream()
                            .mapToDouble(Margin::value)
                            .toArray(),
                    whole ? tally.statistics() : new double[0],
                    tally.course()));
        } catch (InputException e) {
            String cause = e.problems().stream()
                    .filter(Problem::isError)
                    .map(Runner::describe)
                    .collect(Collectors.joining(" "));
            return stop.getAsBoolean() ? Optional.empty() : Optional.of(Outcome.failed(run, cause));
        } catch (IOException | RuntimeException | StackOverflowError e) {
            return Optional.of(Outcome.failed(run, "Loopwright failed with " + e + ". Please report this."));
        }
    }

    /** One for each requirement, whose elements or namesakes count by the least of their margins. */
    static List<Margin> merged(List<Margin> margins) {
        Map<List<String>, Margin> least = new LinkedHashMap<>();
        for (Margin margin : margins) {
            boolean element = margin.requirement().equals(margin.signal());
            String name = element ? margin.requirement().replaceAll("\\[[^]]*]", "") : margin.requirement();
            least.merge(
                    List.of(name, margin.unit()),
                    new Margin(name, margin.signal(), margin.unit(), margin.value()),
                    (a, b) -> isLess(b.value(), a.value()) ? b : a);
        }
        return List.copyOf(least.values());
    }

    /** A failure counts before a margin that was not judged, and that before a pass. */
    private static boolean isLess(double a, double b) {
        return Double.isNaN(a) ? b >= 0 : Double.isNaN(b) ? a < 0 : a < b;
    }

    /** Without its file, so that a row is the same wherever the loop lies. */
    private static String describe(Problem problem) {
        return (problem.block().isEmpty() ? "" : problem.block() + ": ") + problem.message();
    }
}
