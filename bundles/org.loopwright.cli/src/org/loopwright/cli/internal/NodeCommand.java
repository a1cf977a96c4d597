package org.loopwright.cli.internal;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.loopwright.base.Durations;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.runtime.RuntimeNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "node",
        description = "Serve as a runtime node, which runs what is deployed to it.",
        sortOptions = false,
        customSynopsis = "loopwright node [--port N] [--bind ADDRESS] [--data FOLDER] [OPTION]...",
        footer = {
            "",
            "Example:",
            "  loopwright user add anna --role engineer",
            "  loopwright node --port 4850",
            "",
            "It goes on until Ctrl-C, and at its next start resumes what it ran.",
            "Exit status: 1 an internal error, 2 bad input."
        })
final class NodeCommand implements Action {
    private static final long POLL_NANOS = 100_000_000;

    private final Console console;
    private final Supplier<Library> installed;

    @Option(names = "--port", order = 1, paramLabel = "N", description = "The port to listen on, if not 4840.")
    String port = "4840";

    @Option(
            names = "--bind",
            order = 2,
            paramLabel = "ADDRESS",
            description = "Listen here, if not on loopback; 0.0.0.0 is every address.")
    String bind = ServerOptions.LOOPBACK;

    @Option(
            names = "--data",
            order = 3,
            paramLabel = "FOLDER",
            description = "Keep its state here, if not in node-PORT in the home folder.")
    Optional<String> data = Optional.empty();

    @Option(
            names = "--history",
            order = 4,
            paramLabel = "JDBC-URL",
            description = "Record in this PostgreSQL database, if not in the data folder; off records nothing.")
    Optional<String> history = Optional.empty();

    @Option(
            names = "--name",
            order = 5,
            paramLabel = "NODE",
            description = "Its name in that database, if not HOST:PORT.")
    Optional<String> name = Optional.empty();

    @Option(
            names = "--keep",
            order = 6,
            paramLabel = "DURATION",
            description = "Delete records after this time, if not after 90d.")
    Optional<String> keep = Optional.empty();

    NodeCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    static Path folder(Optional<String> data, int port) {
        return data.map(text -> Arguments.path("--data", text))
                .orElse(Home.ofUser().resolve("node-" + port));
    }

    private Optional<Recorder.Options> recording(Path folder, int number) {
        Optional<String> url = history.filter(text -> !text.equalsIgnoreCase("off"));
        if (name.isPresent() && (url.isEmpty() || name.get().isBlank())) {
            throw new InputException(
                    "--name tells the nodes of one database apart. Give a name, and the database with --history.");
        }
        Duration kept = keep.map(text -> Arguments.duration("--keep", text)).orElse(Recorder.Options.KEEP);
        // A bare 30 would be seconds, and what is deleted does not come back.
        if (kept.compareTo(Duration.ofHours(1)) < 0) {
            throw new InputException(
                    Location.of("--keep"),
                    "That would delete all but the last " + Durations.format(kept)
                            + ". Give 1h or more, with its unit, such as 30d.");
        }
        if (history.isPresent() && url.isEmpty()) {
            return Optional.empty();
        }
        Place place = url.map(given -> InputException.at(
                        Location.of("--history"),
                        () -> Place.server(given, name.orElseGet(() -> host() + ":" + number))))
                .orElse(Place.in(folder));
        return Optional.of(new Recorder.Options(place, kept));
    }

    private static String host() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            throw new InputException(
                    "This computer's name is not known, so the node needs its own. Give one with --name.");
        }
    }

    @Override
    public int run() {
        int number = Arguments.port("--port", port);
        Path home = Home.ofUser();
        Path folder = folder(data, number);
        Optional<Recorder.Options> recording = recording(folder, number);
        try (var interruption = new Interruption(() -> {});
                var node = new RuntimeNode(
                        new RuntimeNode.Options(bind, number, home, folder).recording(recording),
                        installed.get(),
                        console.err()::println)) {
            if (new Accounts(home).list().stream().noneMatch(user -> user.role() == Role.ENGINEER)) {
                console.report(List.of(Problem.warning(
                        Location.NONE,
                        "No account may deploy. Add one with 'loopwright user add NAME --role engineer'.")));
            }
            console.err().println("The node listens at " + node.url() + ", and keeps its state in " + folder + ".");
            console.err()
                    .println(recording
                            .map(to -> "It records in " + to.place()
                                    + (to.place().file().isEmpty()
                                            ? " as " + to.place().node()
                                            : "") + ", and keeps that for " + Durations.format(to.keep()) + ".")
                            .orElse("It records no history and no audit trail."));
            while (!interruption.requested() && node.crash().isEmpty()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
            return node.crash().isPresent() ? Status.FAILED : Status.DONE;
        }
    }
}
