package org.loopwright.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Bench;
import org.loopwright.engine.Column;
import org.loopwright.engine.Exposure;
import org.loopwright.engine.Library;
import org.loopwright.engine.Margin;
import org.loopwright.engine.Simulation;
import org.loopwright.study.internal.Cost;
import org.loopwright.study.internal.Factor;
import org.loopwright.study.internal.Sampling;

/**
 * What a study learns of its loop before the first run.
 *
 * @param probe settings of the factors with which the loop can be built
 * @param signals those that each row reports
 * @param limits of each of these
 */
record Subject(
        String title,
        List<String> probe,
        Exposure exposure,
        List<Column> signals,
        List<List<Double>> limits,
        List<Margin> requirements,
        List<Problem> warnings) {
    /** Unless the user names them, the signals of a row are the first of those that are judged or plotted. */
    private static final int MOST_SIGNALS = 24;

    private static final int PROBES = 20;

    /** @throws InputException if the loop cannot be built, whatever values the factors have */
    static Subject of(Job job, Library library, List<Factor> factors) {
        Bench bench = job.bench(library);
        List<List<String>> probes = new ArrayList<>();
        probes.add(factors.stream()
                .map(factor -> factor.set(factor.law().quantile(0.5)))
                .toList());
        Sampling.random(factors, PROBES, 0, true).forEach(run -> probes.add(run.sets()));
        boolean holdsCode = !job.project().plantFiles(library).isEmpty();
        List<InputException> refusals = new ArrayList<>();
        for (List<String> probe : probes.stream().distinct().toList()) {
            Simulation simulation;
            try {
                simulation = bench.prepare(job.options(probe));
                if (holdsCode) {
                    tryLoading(simulation);
                }
            } catch (InputException e) {
                refusals.add(e);
                continue;
            }
            return of(job, bench, probe, simulation);
        }
        throw new InputException(refusals.get(0).problems().stream()
                .map(problem -> attribute(problem, factors))
                .toList());
    }

    /** Code that lacks consent or a binary would fail every run alike. Only a run releases it again. */
    private static void tryLoading(Simulation simulation) {
        simulation.open();
        try {
            simulation.run((seconds, values) -> {}, () -> true);
        } catch (IOException e) {
            throw new UncheckedIOException(e); // The sink writes nothing.
        }
    }

    private static Subject of(Job job, Bench bench, List<String> probe, Simulation first) {
        Location place = Location.of("--cost");
        Cost cost = InputException.at(place, () -> Cost.parse(job.cost()));
        Stream<String> shown = job.options(probe).record().isEmpty()
                ? Stream.concat(
                                Runner.merged(first.margins()).stream().map(Margin::signal),
                                first.plots().stream()
                                        .flatMap(panel -> panel.columns().stream())
                                        .map(column ->
                                                first.columns().get(column).name()))
                        .distinct()
                        .limit(MOST_SIGNALS)
                : first.columns().stream().map(Column::name);
        List<String> names =
                Stream.concat(shown, cost.signals().stream()).distinct().toList();
        Simulation simulation;
        try {
            simulation = bench.prepare(job.checked(names, probe).options(probe));
        } catch (InputException e) {
            throw new InputException(e.problems().stream()
                    .filter(Problem::isError)
                    .map(problem -> Problem.error(place, problem.message()))
                    .toList());
        }
        List<Column> columns = simulation.columns();
        InputException.at(place, () -> cost.meter(columns));
        return new Subject(
                first.title(),
                probe,
                bench.exposure(job.options(probe)),
                columns,
                IntStream.range(0, columns.size()).mapToObj(simulation::limits).toList(),
                Runner.merged(first.margins()),
                first.warnings());
    }

    /** The engine takes a factor's value for a --set. */
    private static Problem attribute(Problem problem, List<Factor> factors) {
        return factors.stream()
                .filter(factor -> problem.location().file().equals("--set " + factor.name()))
                .findFirst()
                .map(factor -> new Problem(
                        problem.severity(), Location.of("--vary " + factor.name()), problem.block(), problem.message()))
                .orElse(problem);
    }
}
