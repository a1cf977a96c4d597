package org.loopwright.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.loopwright.base.Home;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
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
        customSynopsis = "loopwright node [--port N] [--bind ADDRESS] [--data FOLDER]",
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

    NodeCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        int number = Arguments.port("--port", port);
        Path home = Home.ofUser();
        Path folder = data.map(text -> Arguments.path("--data", text)).orElse(home.resolve("node-" + number));
        try (var interruption = new Interruption(() -> {});
                var node = new RuntimeNode(
                        new RuntimeNode.Options(bind, number, home, folder), installed.get(), console.err()::println)) {
            if (new Accounts(home).list().stream().noneMatch(user -> user.role() == Role.ENGINEER)) {
                console.report(List.of(Problem.warning(
                        Location.NONE,
                        "No account may deploy. Add one with 'loopwright user add NAME --role engineer'.")));
            }
            console.err().println("The node listens at " + node.url() + ", and keeps its state in " + folder + ".");
            while (!interruption.requested() && node.crash().isEmpty()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
            return node.crash().isPresent() ? Status.FAILED : Status.DONE;
        }
    }
}
