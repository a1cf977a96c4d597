package org.loopwright.runtime.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Status;
import org.loopwright.history.Recorder;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Rollout;
import org.loopwright.runtime.RuntimeNode;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.Snapshot;

/** A home folder with trust and accounts, and nodes on loopback that use it. */
final class Site implements AutoCloseable {
    static final String PASSWORD = "correct horse battery";

    final Log log = new Log();
    private final Path home;
    private final Path data;
    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, RuntimeNode> nodes = new HashMap<>();
    private final Map<String, NodeClient> clients = new HashMap<>();
    Library library = Loops.with(cycle -> 40);
    Optional<Recorder.Options> history = Optional.empty();
    Duration confirmationTime = Duration.ofMinutes(5);

    Site(Path home, Path data) {
        this.home = home;
        this.data = data;
    }

    /** Adds an account for each role, named like it. */
    static void furnish(Path home) {
        new Trust(home).trustOwn();
        for (Role role : Role.values()) {
            new Accounts(home).add(role.word(), role, PASSWORD);
        }
    }

    int port(String node) {
        return ports.computeIfAbsent(node, first -> Plc.freePort());
    }

    String url(String node) {
        return known("opc.tcp://127.0.0.1:" + port(node));
    }

    String known(String url) {
        Arrays.stream(Role.values()).forEach(role -> new Trust(home).storePassword(url, role.word(), PASSWORD));
        return url;
    }

    Path data(String node) {
        return data.resolve(node);
    }

    /** Returns its element for a deployment. */
    String start(String node, String controllers) {
        var options = new RuntimeNode.Options(ServerOptions.LOOPBACK, port(node), home, data(node), confirmationTime);
        nodes.put(node, new RuntimeNode(options.recording(history.or(options::history)), library, log));
        return "<node name='%s' url='%s' controllers='%s'/>".formatted(node, url(node), controllers);
    }

    void stop(String node) {
        nodes.remove(node).close();
    }

    NodeClient.Login login(Role role) {
        return new NodeClient.Login(library, home, Map.of("user", role.word()));
    }

    NodeClient as(Role role, String node) {
        return connected(clients.computeIfAbsent(role + node, first -> new NodeClient(url(node), login(role))));
    }

    /** A call fails at once between two attempts to reach a node that has restarted, and a first login can be slow. */
    static NodeClient connected(NodeClient client) {
        Eventually.await("a login at " + client.url(), () -> {
            try {
                return client.clock() > 0;
            } catch (IOException notYet) {
                return false;
            }
        });
        return client;
    }

    /** Returns the differences, of all nodes. */
    List<String> deploy(Setup setup, Modes modes) throws IOException {
        try (var rollout = Rollout.prepare(setup, modes, login(Role.ENGINEER))) {
            rollout.commit();
            return rollout.proposals().stream()
                    .flatMap(proposal -> proposal.differences().stream())
                    .toList();
        }
    }

    Overview overview(String node) {
        return nodes.get(node).overview();
    }

    Snapshot snapshot(String node) {
        var found = new AtomicReference<Snapshot>();
        Eventually.await(node + " running", () -> {
            overview(node).running().flatMap(Overview.Running::snapshot).ifPresent(found::set);
            return found.get() != null;
        });
        return found.get();
    }

    double value(String node, String signal) {
        Snapshot now = snapshot(node);
        return now.values()[now.indexOf(signal)];
    }

    Status status(String node, String controller) {
        return snapshot(node).controllers().stream()
                .filter(status -> status.name().equals(controller))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        clients.values().forEach(NodeClient::close);
        nodes.values().forEach(RuntimeNode::close);
    }
}
