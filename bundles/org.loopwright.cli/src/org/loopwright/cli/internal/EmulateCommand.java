package org.loopwright.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Emulator;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.tables.TagList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "emulate",
        description = "Serve a loop's compartments over OPC UA, in place of the plant.",
        sortOptions = false,
        customSynopsis = "loopwright emulate LOOP --port N [OPTION]...",
        footer = {
            "",
            "Examples:",
            "  loopwright emulate heater --port 4840 --tags io.csv --speed 20 --insecure",
            "  loopwright emulate wastewater --port 4840 --tags io.csv --lock-step",
            "",
            "It goes on until Ctrl-C. Exit status: 1 the equations failed, 2 bad input."
        })
final class EmulateCommand implements Action {
    private static final long POLL_NANOS = 100_000_000;

    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "LOOP", description = "A .loop file, or the name of an example.")
    String loop = "";

    @Option(names = "--port", order = 1, paramLabel = "N", description = "The port to listen on; 0 picks a free one.")
    Optional<String> port = Optional.empty();

    @Option(
            names = "--tags",
            order = 2,
            paramLabel = "FILE",
            description = "Write the tag list, once the server listens.")
    Optional<String> tags = Optional.empty();

    @Option(
            names = "--speed",
            order = 3,
            paramLabel = "N",
            description = "Seconds of loop time in each second, if not 1.")
    Optional<String> speed = Optional.empty();

    @Option(names = "--lock-step", order = 4, description = "Let time pass only when a client says so.")
    boolean lockStep;

    @Option(
            names = "--insecure",
            order = 5,
            description = "Also offer an endpoint without security, where anybody on this machine may write.")
    boolean insecure;

    @Option(
            names = "--bind",
            order = 6,
            paramLabel = "ADDRESS",
            description = "Listen here, if not on loopback; 0.0.0.0 is every address.")
    String bind = ServerOptions.LOOPBACK;

    @Option(
            names = "--scenario",
            order = 7,
            paramLabel = "NAME",
            description = "The scenario, if not the loop's first.")
    Optional<String> scenario = Optional.empty();

    @Option(names = "--set", order = 8, paramLabel = "NAME=VALUE", description = "As for simulate. Can be repeated.")
    List<String> sets = new ArrayList<>();

    @Option(names = "--tolerance", order = 9, paramLabel = "NUMBER", description = "As for simulate.")
    Optional<String> tolerance = Optional.empty();

    @Mixin
    NativeOption nativeCode = new NativeOption();

    EmulateCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        var options = new Emulator.Options(speed(), bind, port(), insecure, Home.ofUser());
        Optional<Path> tagList = tags.map(text -> Destinations.path("--tags", text, loop));
        OptionalDouble accuracy = tolerance.stream()
                .mapToDouble(text -> Arguments.tolerance("--tolerance", text))
                .findFirst();
        Library library = installed.get();
        Project project = nativeCode.open(loop, library);
        tagList.ifPresent(file -> Destinations.spare(file, project.dataPaths(sets.stream())));
        Emulation emulation = Emulation.prepare(
                project,
                library,
                new RunOptions(scenario, Optional.empty(), Optional.empty(), sets, List.of(), accuracy));
        console.report(emulation.warnings());
        warnIfNobodyWrites();
        try (var interruption = new Interruption(() -> {});
                Emulator emulator = Emulator.start(emulation, options, console.err()::println)) {
            tagList.ifPresent(file -> TagList.write(emulator.tags(), file));
            console.err()
                    .println("Emulating " + emulation.title() + " at " + emulator.url() + " ("
                            + (lockStep
                                    ? "in lock step"
                                    : "speed " + Numbers.brief(options.speed().orElse(1))) + "). Ctrl-C stops it.");
            while (!interruption.requested() && emulator.failure().isEmpty()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
            console.report(emulator.failure().stream().toList());
            return emulator.failure().isPresent() ? Status.FAILED : Status.DONE;
        } finally {
            emulation.close();
        }
    }

    private void warnIfNobodyWrites() {
        if (!insecure
                && new Accounts(Home.ofUser())
                        .list().stream().noneMatch(user -> user.role().includes(Role.OPERATOR))) {
            console.report(List.of(Problem.warning(
                    Location.NONE,
                    "No account may write to the plant. Add one with 'loopwright user add NAME --role operator'.")));
        }
    }

    private int port() {
        String text = port.orElseThrow(() -> new InputException("--port is missing. Give one, such as --port 4840."));
        return Arguments.port("--port", text);
    }

    private OptionalDouble speed() {
        if (lockStep && speed.isPresent()) {
            throw new InputException("In lock step the client sets the pace. Give either --speed or --lock-step.");
        }
        return lockStep ? OptionalDouble.empty() : OptionalDouble.of(Arguments.speed("--speed", speed.orElse("1")));
    }
}
