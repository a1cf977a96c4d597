package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.engine.RunOptions;
import picocli.CommandLine.Option;

/** How a loop is simulated, for one run or for many. */
final class SimulationOptions {
    @Option(
            names = "--scenario",
            order = 1,
            paramLabel = "NAME",
            description = "The scenario to run, if not the loop's first.")
    Optional<String> scenario = Optional.empty();

    @Option(names = "--duration", order = 2, paramLabel = "TIME", description = "How long to run, such as 10d.")
    Optional<String> duration = Optional.empty();

    @Option(names = "--every", order = 3, paramLabel = "TIME", description = "The time between rows, such as 6min.")
    Optional<String> every = Optional.empty();

    @Option(
            names = "--set",
            order = 4,
            paramLabel = "NAME=VALUE",
            description =
                    "Give a parameter or a start value, or force a signal to a value or a schedule. Can be repeated.")
    List<String> sets = new ArrayList<>();

    @Option(
            names = "--record",
            order = 5,
            paramLabel = "NAME,NAME",
            description = "The signals to record, in place of the usual ones.")
    List<String> records = new ArrayList<>();

    @Option(
            names = "--tolerance",
            order = 6,
            paramLabel = "NUMBER",
            description = "The integrator's relative tolerance, such as 1e-6.")
    Optional<String> tolerance = Optional.empty();

    RunOptions read() {
        return new RunOptions(
                scenario,
                duration.map(text -> Arguments.duration("--duration", text)),
                every.map(text -> Arguments.duration("--every", text)),
                sets,
                records.stream()
                        .flatMap(text -> Arguments.names("--record", text).stream())
                        .toList(),
                tolerance.stream()
                        .mapToDouble(text -> Arguments.tolerance("--tolerance", text))
                        .findFirst());
    }
}
