package org.loopwright.runtime;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.model.loop.Node;
import org.loopwright.runtime.internal.field.Peers;
import org.loopwright.runtime.internal.node.Protocol;
import org.loopwright.runtime.internal.node.Shipment;

/**
 * A deployment that every node has checked and none has begun. Closing it without a {@link #commit} changes nothing. Each
 * step throws an {@link InputException} if a node refuses, and an {@link IOException} if one cannot be reached.
 */
public final class Rollout implements AutoCloseable {
    private static final int CONFIRM_ATTEMPTS = 10;
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final List<NodeClient> clients = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final String revision;
    private boolean confirming;

    private record Part(String name, NodeClient client, Protocol.Prepared prepared) {}

    private Rollout(Shipment shipment) {
        revision = shipment.revision();
    }

    /** Checks the loop here, and then on each node. */
    public static Rollout prepare(Setup setup, Modes modes, NodeClient.Login login) throws IOException {
        return prepare(Shipment.of(setup, login.library()), modes, false, login);
    }

    /** The same for what this node ran before, on all the nodes that it ran on. */
    public static Rollout prepareRollback(NodeClient node, Modes modes, NodeClient.Login login) throws IOException {
        return prepare(node.previous(), modes, true, login);
    }

    private static Rollout prepare(Shipment shipment, Modes modes, boolean rollback, NodeClient.Login login)
            throws IOException {
        Rollout rollout = new Rollout(shipment);
        try {
            rollout.ask(shipment, modes, rollback, login);
            return rollout;
        } catch (IOException | RuntimeException e) {
            rollout.close();
            throw e;
        }
    }

    private void ask(Shipment shipment, Modes modes, boolean rollback, NodeClient.Login login) throws IOException {
        Setup setup = shipment.open();
        List<Node> nodes = setup.deployment().getNodes();
        nodes.forEach(node -> clients.add(NodeClient.of(node, login)));
        Map<String, String> former = new LinkedHashMap<>();
        Set<String> instances = new HashSet<>();
        for (int i = 0; i < nodes.size(); i++) {
            String name = nodes.get(i).getName();
            NodeClient client = clients.get(i);
            Overview overview = on(name, client::overview);
            if (!instances.add(overview.instance())) {
                throw new InputException(
                        "The URL of " + name + " leads to another node of this deployment. Give each its own.");
            }
            overview.running()
                    .filter(running ->
                            running.loop().equals(setup.project().loop().getName()))
                    .ifPresent(running -> running.nodes().forEach((other, url) -> former.put(url, other)));
            parts.add(new Part(
                    name, client, on(name, () -> client.prepare(new Protocol.Order(shipment, name, modes, rollback)))));
        }
        clients.forEach(client -> former.remove(client.url()));
        for (Map.Entry<String, String> dropped : former.entrySet()) {
            Map<String, String> settings = new HashMap<>(Peers.settings(nodes.get(0)));
            settings.putAll(login.settings());
            NodeClient client =
                    new NodeClient(dropped.getKey(), new NodeClient.Login(login.library(), login.home(), settings));
            clients.add(client);
            retire(dropped.getValue(), client, new Protocol.Order(shipment, "", modes, rollback), instances);
        }
    }

    /** A node that the deployment no longer names would go on writing. One that has died must not block its replacement. */
    private void retire(String name, NodeClient client, Protocol.Order order, Set<String> instances) {
        try {
            Overview overview = on(name, client::overview);
            String loop = order.shipment().open().project().loop().getName();
            if (instances.add(overview.instance())
                    && overview.running()
                            .filter(running -> running.loop().equals(loop))
                            .isPresent()) {
                parts.add(0, new Part(name, client, on(name, () -> client.prepare(order))));
            }
        } catch (IOException e) {
            warnings.add(
                    Problem.warning(
                            Location.NONE,
                            "The former node " + name + " at " + client.url()
                                    + " cannot be reached, and would resume writing if it came back. Stop it before it reaches the plant again."));
        }
    }

    public String revision() {
        return revision;
    }

    public List<Proposal> proposals() {
        return parts.stream()
                .map(part -> {
                    Proposal own = part.prepared.proposal();
                    return new Proposal(part.name, part.client.url(), own.differences(), own.modes(), own.preflight());
                })
                .toList();
    }

    /** Beside those of the proposals. */
    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** Whether no pre-flight has found an error. */
    public boolean canCommit() {
        return proposals().stream()
                .allMatch(proposal -> proposal.preflight().errors().isEmpty());
    }

    /** Switches every node. If one cannot, {@link #close} switches the others back, and so do they by themselves. */
    public void commit() throws IOException {
        if (!canCommit()) {
            throw new InputException(proposals().stream()
                    .flatMap(proposal -> proposal.preflight().errors().stream())
                    .toList());
        }
        long time = loopTime();
        for (Part part : parts) {
            step(part, Protocol.COMMIT, time);
        }
        List<String> unconfirmed = new ArrayList<>();
        for (Part part : parts) {
            try {
                confirm(part);
            } catch (IOException e) {
                unconfirmed.add(String.valueOf(e.getMessage()));
            } catch (InputException e) {
                if (!confirming) {
                    throw e;
                }
                unconfirmed.add(e.getMessage());
            }
            confirming = true;
        }
        if (!unconfirmed.isEmpty()) {
            throw new IOException(
                    "Not every node has confirmed the deployment, and one that has not goes back to what it ran before."
                            + " Nodes of different revisions do not follow each other. Deploy again. "
                            + String.join(" ", unconfirmed));
        }
    }

    /** Nodes that join a running loop take its time. */
    private long loopTime() throws IOException {
        for (Part part : parts) {
            if (part.prepared.runsThisLoop()) {
                return on(part.name, () -> part.client.overview().time());
            }
        }
        return 0;
    }

    private static void confirm(Part part) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                step(part, Protocol.CONFIRM, 0);
                return;
            } catch (IOException e) {
                if (attempt == CONFIRM_ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    private static void step(Part part, String method, long time) throws IOException {
        on(part.name, () -> {
            part.client.step(method, new Protocol.Step(part.prepared.token(), time));
            return true;
        });
    }

    private interface Call<T> {
        T make() throws IOException;
    }

    /** Says which node a failure is about. */
    private static <T> T on(String node, Call<T> call) throws IOException {
        try {
            return call.make();
        } catch (IOException e) {
            throw new IOException("On the node " + node + ": " + e.getMessage(), e);
        } catch (InputException e) {
            throw new InputException(e.problems().stream()
                    .map(problem -> new Problem(
                            problem.severity(),
                            problem.location(),
                            problem.block(),
                            "On the node " + node + ": " + problem.message()))
                    .toList());
        }
    }

    @Override
    public void close() {
        for (Part part : confirming ? List.<Part>of() : parts) {
            try {
                step(part, Protocol.ABORT, 0);
            } catch (IOException | InputException unreachable) {
                continue; // It forgets or undoes the deployment by itself.
            }
        }
        clients.forEach(NodeClient::close);
    }
}
