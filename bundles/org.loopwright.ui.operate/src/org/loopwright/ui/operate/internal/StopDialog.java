package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.InputException;
import org.loopwright.runtime.Overview;

/** Stops every node that can be reached, and says which could not be. */
final class StopDialog extends Prompt {
    private final Online online;

    StopDialog(Online online) {
        super("Stop Nodes", "Stop", 80);
        this.online = online;
    }

    @Override
    void fill(Composite body) {
        Parts.heading(body, "Stop all control of " + online.target().title() + "?");
        for (NodeWatch.State node : online.picture().nodes) {
            Parts.paragraph(
                    body,
                    node.node() + " at " + node.url()
                            + (node.answers(online.picture().now)
                                    ? " runs "
                                            + node.running()
                                                    .map(Overview.Running::title)
                                                    .orElse("nothing")
                                    : " does not answer")
                            + ".");
        }
        Parts.paragraph(
                body,
                "An output in closed loop goes to its safe value if the loop declares one, and otherwise stays where it is. The nodes stay idle until you deploy or roll back.");
    }

    @Override
    void confirm() {
        perform(
                () -> {
                    List<String> failures = online.target().nodes().stream()
                            .map(node -> CompletableFuture.supplyAsync(() -> stop(node.name()), Work.APART))
                            .toList()
                            .stream()
                            .flatMap(outcome -> outcome.join().stream())
                            .toList();
                    if (!failures.isEmpty()) {
                        throw new IOException(String.join("\n", failures));
                    }
                    return true;
                },
                done -> {},
                cause -> {});
    }

    private Optional<String> stop(String node) {
        try {
            return online.client(node).stop().map(failure -> node + " has stopped. " + failure);
        } catch (IOException | InputException e) {
            return Optional.of(node + " may still be controlling. " + Work.explain(e));
        }
    }
}
