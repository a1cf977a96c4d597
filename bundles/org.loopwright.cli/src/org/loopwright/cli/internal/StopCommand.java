package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.loopwright.base.Home;
import org.loopwright.engine.Library;
import org.loopwright.runtime.NodeClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stop",
        description = "Stop the loop on runtime nodes, leaving its outputs as it declares.",
        sortOptions = false,
        customSynopsis = "loopwright stop URL|LOOP... --user NAME [OPTION]...",
        footer = {
            "",
            "Example:",
            "  loopwright stop heater.loop --user anna",
            "",
            "Exit status: 0 done, 1 a node or an output could not be reached, 2 bad input."
        })
final class StopCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(
            arity = "1..*",
            paramLabel = "URL|LOOP",
            description = "A node, or a loop whose deployment names nodes.")
    List<String> targets = new ArrayList<>();

    @Option(
            names = "--deployment",
            order = 1,
            paramLabel = "NAME",
            description = "The loop's deployment, if not its first.")
    Optional<String> deployment = Optional.empty();

    @Mixin
    ClientOptions client = new ClientOptions();

    StopCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        var login = new NodeClient.Login(installed.get(), Home.ofUser(), client.settings());
        return NodeTargets.visit(NodeTargets.connect(targets, deployment, login), console, node -> {
            Optional<String> failure = node.stop();
            console.err().println(node.url() + " has stopped.");
            failure.ifPresent(console::error);
            return failure.isPresent() ? Status.FAILED : Status.DONE;
        });
    }
}
