package org.loopwright.runtime.internal.field;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.engine.live.Point;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Node;
import org.loopwright.model.loop.Peer;

/** Which node runs which block. In the foreground, one process runs them all. */
public final class Placement {
    private static final Range HEARTBEATS = new Range(0.02, 3600);

    private final List<Node> nodes;
    private final Optional<String> self;
    private final Map<String, String> named = new HashMap<>();
    private final Duration heartbeat;
    private final List<Problem> problems = new ArrayList<>();
    private final Optional<String> rest;

    /**
     * @param self the node that asks; empty in the foreground
     * @throws InputException with every error found
     */
    public Placement(Loop loop, Deployment deployment, Optional<String> self) {
        this.self = self;
        nodes = self.isEmpty() ? List.of() : List.copyOf(deployment.getNodes());
        heartbeat = InputException.at(LoopFile.locate(deployment), () -> heartbeatOf(deployment));
        List<String> blocks = loop.getBlocks().stream().map(Block::getName).toList();
        List<String> open = nodes.stream()
                .filter(node -> node.getControllers().isBlank())
                .map(Node::getName)
                .toList();
        rest = open.stream().findFirst();
        checkPeers(Stream.<Peer>concat(deployment.getEndpoints().stream(), nodes.stream())
                .toList());
        nodes.forEach(node -> Names.split(node.getControllers()).forEach(block -> place(block, node, blocks)));
        List<String> homeless = loop.getBlocks().stream()
                .filter(block -> block instanceof Controller && !named.containsKey(block.getName()))
                .map(Block::getName)
                .toList();
        if (self.isPresent() && nodes.isEmpty()) {
            error(deployment, "The deployment has no node. Add one, or give --node URL.");
        } else if (open.size() > 1) {
            error(
                    deployment,
                    Names.list(open)
                            + " each take all remaining controllers. Name the controllers of all nodes but one.");
        } else if (self.isPresent() && open.isEmpty() && !homeless.isEmpty()) {
            error(deployment, "No node runs " + Names.list(homeless) + ". Add them to the controllers of a node.");
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }

    private static Duration heartbeatOf(Deployment deployment) {
        Duration given = deployment.getHeartbeat().isBlank()
                ? Duration.ofSeconds(1)
                : Durations.parsePositive(deployment.getHeartbeat());
        if (!HEARTBEATS.contains(Durations.seconds(given))) {
            throw new InputException(
                    "A heartbeat of " + Durations.format(given) + " is out of range. Give 20 ms to 1 h.");
        }
        return given;
    }

    private void checkPeers(List<Peer> peers) {
        Set<String> names = new HashSet<>();
        Set<String> urls = new HashSet<>();
        for (Peer peer : peers) {
            if (!Names.isIdentifier(peer.getName())) {
                error(
                        peer,
                        Names.quote(peer.getName())
                                + " cannot name an endpoint or a node. Use a letter, then letters, digits or _.");
            } else if (!names.add(peer.getName())) {
                error(peer, "Two endpoints or nodes are named " + peer.getName() + ". Rename one.");
            } else if (peer.getUrl().isBlank()) {
                error(peer, peer.getName() + " has no URL. Give one, such as opc.tcp://plc1:4840.");
            } else if (!urls.add(peer.getUrl().strip())) {
                error(peer, peer.getName() + " has the URL of another endpoint or node. Make one of the two.");
            }
        }
    }

    private void place(String block, Node node, List<String> blocks) {
        if (!blocks.contains(block)) {
            error(node, "There is no block " + Names.quote(block) + ". " + Names.suggest(block, blocks));
        } else if (named.putIfAbsent(block, node.getName()) != null) {
            error(node, block + " is placed twice, but a signal has one writer. Keep it on one node.");
        }
    }

    private void error(Element element, String message) {
        problems.add(Problem.error(LoopFile.locate(element), message));
    }

    /** In real time. */
    public Duration heartbeat() {
        return heartbeat;
    }

    public List<Node> others() {
        return nodes.stream().filter(node -> !isSelf(node.getName())).toList();
    }

    boolean hasNode(String name) {
        return self.isEmpty() || nodes.stream().anyMatch(node -> node.getName().equals(name));
    }

    public boolean isSelf(String node) {
        return self.map(node::equals).orElse(true);
    }

    public String nodeOf(String block) {
        return Optional.ofNullable(named.get(block))
                .or(() -> rest)
                .orElseGet(() -> nodes.isEmpty() ? "" : nodes.get(0).getName());
    }

    public boolean isOwn(String block) {
        return isSelf(nodeOf(block));
    }

    /** Where it is set or forced: with its controller, or else with the lowest controller that reads it. */
    public String nodeOf(Point point) {
        List<String> readers = point.readers();
        boolean written = point.isCommanded() || readers.isEmpty() || named.containsKey(point.writer());
        return nodeOf(written ? point.writer() : readers.get(readers.size() - 1));
    }
}
