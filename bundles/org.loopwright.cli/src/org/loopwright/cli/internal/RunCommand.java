package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.loopwright.base.Durations;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.Foreground;
import org.loopwright.runtime.Journal;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Run a loop's controllers against its plant, in the foreground.",
        sortOptions = false,
        customSynopsis = "loopwright run LOOP --endpoint URL --tags io.csv [OPTION]...",
        footer = {
            "",
            "Examples:",
            "  loopwright run heater --endpoint opc.tcp://plc1:4840 --tags io.csv",
            "  loopwright run heater.loop --user anna --closed-loop --out run.csv",
            "",
            "Without --closed-loop nothing is written. It goes on until Ctrl-C, and then",
            "leaves each output at its safe value, if it has one.",
            "Exit status: 0 done, 1 the run failed, 2 bad input or a failed pre-flight."
        })
final class RunCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "LOOP", description = "A .loop file, or the name of an example.")
    String loop = "";

    @Mixin
    LiveOptions live = new LiveOptions();

    @Mixin
    ClientOptions client = new ClientOptions();

    @Option(names = "--lock-step", order = 9, description = "Move an emulated plant's time from sample to sample.")
    boolean lockStep;

    @Option(names = "--duration", order = 10, paramLabel = "TIME", description = "Stop after this much loop time.")
    Optional<String> duration = Optional.empty();

    @Option(
            names = "--out",
            order = 11,
            paramLabel = "FILE",
            description = "Write the result as CSV; - is standard output.")
    Optional<String> out = Optional.empty();

    @Option(names = "--every", order = 12, paramLabel = "TIME", description = "The time between rows.")
    Optional<String> every = Optional.empty();

    @Option(
            names = "--record",
            order = 13,
            paramLabel = "NAME,NAME",
            description = "The signals to record, if not all.")
    List<String> records = new ArrayList<>();

    @Option(names = "--preflight", order = 14, description = "Only check the tags, and end.")
    boolean preflightOnly;

    RunCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        if (lockStep && live.speed.isPresent()) {
            throw new InputException("In lock step there is no speed. Give either --speed or --lock-step.");
        }
        var options = new RunOptions(
                live.scenario,
                duration.map(text -> Arguments.duration("--duration", text)),
                every.map(text -> Arguments.duration("--every", text)),
                live.sets,
                records.stream()
                        .flatMap(text -> Arguments.names("--record", text).stream())
                        .toList(),
                OptionalDouble.empty());
        Destinations destinations = Destinations.of(out, Optional.empty(), Optional.empty(), loop);
        destinations
                .table()
                .filter(table -> live.tags
                        .filter(list -> Destinations.same(table, Arguments.path("--tags", list)))
                        .isPresent())
                .ifPresent(table -> {
                    throw new InputException(
                            Location.of("--out"), table + " is the tag list. Choose another name for the result.");
                });
        double speed = lockStep ? Setup.LOCK_STEP : live.speed();
        Modes modes = live.modes();
        Library library = installed.get();
        Project project = Project.open(loop, library);
        destinations.spare(project.dataPaths(live.sets.stream()));
        var setup = new Setup(project, live.deployment(project.loop(), client.settings(), library), options, speed);
        try (var interruption = new Interruption(() -> {});
                var log = new Journal(console.err()::println);
                var run = new Foreground(setup, modes, library, Home.ofUser(), log);
                var table = new LiveTable(destinations, run.columns(), console)) {
            Optional<Preflight> report = run.preflight(interruption::requested);
            log.flush();
            report.ifPresent(found -> Reports.print(found, console));
            if (report.isEmpty() || !report.get().errors().isEmpty()) {
                console.err().println("Nothing was written.");
                return report.isEmpty() ? Status.FAILED : Status.BAD_INPUT;
            }
            return preflightOnly ? Status.DONE : control(run, table, log, interruption);
        }
    }

    private int control(Foreground run, LiveTable table, Journal log, Interruption interruption) {
        boolean writes = run.modes().containsValue(Mode.CLOSED);
        console.err()
                .println("Running " + run.title()
                        + (writes
                                ? " (" + Modes.describe(run.modes()) + ")."
                                : " in shadow: nothing is written. --closed-loop lets it act.")
                        + " Ctrl-C stops it.");
        Foreground.Result result = run.run(table::row, interruption::requested);
        boolean saved = table.commit();
        log.flush();
        console.err()
                .println("Stopped at " + Durations.format(result.seconds()) + ": "
                        + Numbers.count(result.samples(), "sample") + ", "
                        + Numbers.count(result.overruns(), "overrun") + ".");
        result.statistics().forEach(line -> console.err().println("  " + line));
        result.failure().ifPresent(console::error);
        return result.failure().isEmpty() && saved ? Status.DONE : Status.FAILED;
    }
}
