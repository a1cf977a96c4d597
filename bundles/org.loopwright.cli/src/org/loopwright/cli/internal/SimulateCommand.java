package org.loopwright.cli.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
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

    @Mixin
    SimulationOptions how = new SimulationOptions();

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
        RunOptions options = how.read();
        Destinations destinations = Destinations.of(out, plot, explain, loop);
        Library library = installed.get();
        Project project = nativeCode.open(loop, library);
        destinations.spare(project.dataPaths(options.sets().stream()));
        Simulation simulation = Simulation.prepare(project, library, options);
        return new Run(simulation, destinations, console).execute();
    }
}
