package org.loopwright.cli.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.loopwright.engine.Library;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

    @Mixin
    NodeTargets nodes = new NodeTargets();

    StopCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        return nodes.visit(installed.get(), console, node -> {
            Optional<String> failure = node.stop();
            console.err().println(node.url() + " has stopped.");
            failure.ifPresent(console::error);
            return failure.isPresent() ? Status.FAILED : Status.DONE;
        });
    }
}
