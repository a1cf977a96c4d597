package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.loopwright.engine.Library;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Run a scenario of a loop, and check its requirements.",
        sortOptions = false,
        customSynopsis = "loopwright simulate LOOP [OPTION]...",
        footer = {
            "",
            "Examples:",
            "  loopwright simulate melissa --out run.csv --plot run.png",
            "  loopwright simulate heater --set heater.Q=50 --duration 165s",
            "  loopwright simulate heater --set \"setpoint.value=50, 10min: 40\" --out -",
            "",
            "The summary goes to standard error. Ctrl-C keeps the result so far.",
            "Exit status: 0 done, 1 a requirement or the run failed, 2 bad input."
        })
final class SimulateCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "LOOP", description = "A .loop file, a lone .mo or .fmu file, or the name of an example.")
    String loop = "";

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
            description = "The signals to record, if not every output.")
    List<String> records = new ArrayList<>();

    @Option(
            names = "--tolerance",
            order = 6,
            paramLabel = "NUMBER",
            description = "The integrator's relative tolerance, such as 1e-6.")
    Optional<String> tolerance = Optional.empty();

    @Option(
            names = "--out",
            order = 7,
            paramLabel = "FILE",
            description = "Write the result as CSV; - is standard output.")
    Optional<String> out = Optional.empty();

    @Option(names = "--plot", order = 8, paramLabel = "FILE.png", description = "Draw the loop's plots.")
    Optional<String> plot = Optional.empty();

    @Option(
            names = "--explain",
            order = 9,
            paramLabel = "FILE",
            description = "Write each MPC sample's status, plan and limits as JSON Lines.")
    Optional<String> explain = Optional.empty();

    @Mixin
    NativeOption nativeCode = new NativeOption();

    SimulateCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        var options = new RunOptions(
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
        Destinations destinations = Destinations.of(out, plot, explain, loop);
        Library library = installed.get();
        Simulation simulation = Simulation.prepare(nativeCode.open(loop, library), library, options);
        return new Run(simulation, destinations, console).execute();
    }
}
