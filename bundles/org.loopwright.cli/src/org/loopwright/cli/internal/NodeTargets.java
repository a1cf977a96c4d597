package org.loopwright.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Peer;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Setup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The nodes that a command is about, as URLs or as loops whose deployments name them, and how to log in to them. Declare a
 * field of this type with {@code @Mixin}.
 */
final class NodeTargets {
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

    static boolean isUrl(String target) {
        return target.contains("://");
    }

    /** The caller closes them. */
    static List<NodeClient> connect(List<String> targets, Optional<String> deployment, NodeClient.Login login) {
        List<Peer> nodes = new ArrayList<>();
        for (String target : targets) {
            nodes.addAll(
                    isUrl(target)
                            ? List.of(Setup.node("node", target, ""))
                            : nodesOf(Project.open(target, login.library()), deployment));
        }
        List<NodeClient> clients = new ArrayList<>();
        try {
            nodes.forEach(node -> clients.add(NodeClient.of(node, login)));
        } catch (RuntimeException e) {
            clients.forEach(NodeClient::close);
            throw e;
        }
        return clients;
    }

    private static List<? extends Peer> nodesOf(Project project, Optional<String> deployment) {
        return Setup.deployment(project.loop(), deployment)
                .map(Deployment::getNodes)
                .filter(nodes -> !nodes.isEmpty())
                .orElseThrow(() -> new InputException(
                        project.label() + " has no deployment with a node. Give the node's URL instead."));
    }

    interface Visit {
        /** Returns the exit status. */
        int to(NodeClient node) throws IOException;
    }

    /** Goes on to the others when one fails, closes them, and returns the worst exit status. */
    int visit(Library library, Console console, Visit visit) {
        var login = new NodeClient.Login(library, Home.ofUser(), client.settings());
        int status = Status.DONE;
        for (NodeClient node : connect(targets, deployment, login)) {
            try (node) {
                status = Math.max(status, visit.to(node));
            } catch (IOException e) {
                console.error(String.valueOf(e.getMessage()));
                status = Math.max(status, Status.FAILED);
            } catch (InputException e) {
                console.report(e.problems());
                status = Status.BAD_INPUT;
            }
        }
        return status;
    }
}
