package org.loopwright.cli.internal;

import java.util.function.Supplier;
import org.loopwright.engine.Library;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Snapshot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = "Show what runtime nodes are running, and how.",
        sortOptions = false,
        customSynopsis = "loopwright status URL|LOOP... [OPTION]...",
        footer = {
            "",
            "Example:",
            "  loopwright status opc.tcp://node1:4840 --signals",
            "",
            "Exit status: 0 all is well, 1 a node is unreachable or unhealthy, 2 bad input."
        })
final class StatusCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Mixin
    NodeTargets nodes = new NodeTargets();

    @Option(names = "--signals", order = 2, description = "Show every signal too.")
    boolean signals;

    StatusCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        return nodes.visit(installed.get(), console, node -> {
            Overview overview = node.overview();
            Reports.describe(node.url(), overview, signals).forEach(console.out()::println);
            boolean healthy = overview.running()
                    .map(running ->
                            running.snapshot().filter(Snapshot::isHealthy).isPresent())
                    .orElse(true);
            return healthy && overview.trouble().isEmpty() ? Status.DONE : Status.FAILED;
        });
    }
}
