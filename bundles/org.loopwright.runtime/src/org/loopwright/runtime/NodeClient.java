package org.loopwright.runtime;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.loopwright.api.Connection;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Mode;
import org.loopwright.history.History;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Peer;
import org.loopwright.runtime.internal.field.Peers;
import org.loopwright.runtime.internal.node.Protocol;
import org.loopwright.runtime.internal.node.Shipment;
import org.loopwright.runtime.internal.run.Json;
import org.loopwright.runtime.internal.run.Link;

/**
 * A person's link to one node. It connects again whenever it is lost, and any thread may use it. Each call throws an {@link
 * InputException} if the node refuses, and an {@link IOException} if it cannot be reached; then a change may or may not have
 * been made.
 */
public final class NodeClient implements AutoCloseable {
    private static final Duration CONNECTING = Duration.ofSeconds(30);
    private static final Duration PROMPT = Duration.ofSeconds(4);
    private static final Duration LOOKING = Duration.ofSeconds(10);
    private static final Duration CHANGING = Duration.ofSeconds(45);
    private static final Duration PREPARING = Duration.ofMinutes(5);

    private final long opened = System.nanoTime();
    private final String url;
    private final Connection connection;

    /**
     * How a person reaches nodes.
     *
     * @param settings the driver's, such as the user; they win over a node's own in the deployment
     */
    public record Login(Library library, Path home, Map<String, String> settings) {}

    /** Begins to connect. */
    public NodeClient(String url, Login login) {
        this.url = url.strip();
        connection = Peers.open(login.library, url, login.settings, "client", login.home);
    }

    /** Begins to connect to a node of a deployment. */
    public static NodeClient of(Peer node, Login login) {
        Map<String, String> settings = Peers.settings(node);
        settings.putAll(login.settings);
        return InputException.at(
                LoopFile.locate(node),
                () -> new NodeClient(node.getUrl(), new Login(login.library, login.home, settings)));
    }

    public String url() {
        return url;
    }

    public Overview overview() throws IOException {
        return call(Protocol.OVERVIEW, "", Overview.class, LOOKING);
    }

    /** By the node's clock, which its history goes by: UTC in microseconds. */
    public long clock() throws IOException {
        return call(Protocol.CLOCK, "", Long.class, LOOKING);
    }

    /** The node's history, for as long as this is open. If the node cannot be reached, its calls throw an {@link InputException}. */
    public History history() {
        return new History(question -> {
            try {
                return Base64.getDecoder()
                        .decode(call(
                                Protocol.HISTORY,
                                Base64.getEncoder().encodeToString(question),
                                String.class,
                                CHANGING));
            } catch (IOException e) {
                throw new InputException("The history of " + url + " cannot be read. " + e.getMessage());
            }
        });
    }

    /** Enters a set point. A value is in the name's unit unless it carries one. */
    public void set(String signal, String value) throws IOException {
        change(Protocol.SET, signal, value);
    }

    /** Puts a value in the place of any signal's own. */
    public void force(String signal, String value) throws IOException {
        change(Protocol.FORCE, signal, value);
    }

    /** Ends a {@link #set} or a {@link #force}. */
    public void release(String signal) throws IOException {
        change(Protocol.RELEASE, signal, "");
    }

    public void tune(String name, String value) throws IOException {
        change(Protocol.TUNE, name, value);
    }

    public void setMode(String block, Mode mode) throws IOException {
        change(Protocol.MODE, block, mode.toString());
    }

    /** @param advice the number of the move that the operator has seen */
    public void accept(String controller, long advice) throws IOException {
        change(Protocol.ACCEPT, controller, Long.toString(advice));
    }

    /** Each order that can be carried out is, even if others are refused. */
    public void handle(List<AlarmOrder> orders) throws IOException {
        call(Protocol.ALARM, orders, Boolean.class, CHANGING);
    }

    /** Leaves the outputs as the loop declares, and returns the cause if that may not have worked. */
    public Optional<String> stop() throws IOException {
        return Optional.of(call(Protocol.STOP, "", String.class, CHANGING)).filter(failure -> !failure.isEmpty());
    }

    Protocol.Prepared prepare(Protocol.Order order) throws IOException {
        return call(Protocol.PREPARE, order, Protocol.Prepared.class, PREPARING);
    }

    Shipment previous() throws IOException {
        return call(Protocol.PREVIOUS, "", Shipment.class, CHANGING);
    }

    void step(String method, Protocol.Step step) throws IOException {
        call(method, step, Boolean.class, CHANGING);
    }

    private void change(String method, String name, String value) throws IOException {
        call(method, new Protocol.Change(name, value), Boolean.class, CHANGING);
    }

    private <T> T call(String method, Object argument, Class<T> type, Duration deadline) throws IOException {
        Connection.State state = await();
        if (state.refused()) {
            throw new InputException(state.detail());
        }
        if (!state.isUp()) {
            throw new IOException(state.detail());
        }
        String answer;
        try {
            answer = connection.call(Link.OBJECT, method, Json.write(argument), deadline);
        } catch (InputException denied) {
            throw new InputException(denied.problems().get(0).message() + " It takes the role "
                    + Protocol.least(method).word() + ".");
        }
        Protocol.Reply reply = Json.read(answer, Protocol.Reply.class);
        if (!reply.problems().isEmpty()) {
            throw new InputException(reply.problems());
        }
        return Json.read(reply.result(), type);
    }

    /** A first attempt that fails promptly ends the wait. A node that is merely slow, as just after its start, gets more. */
    private Connection.State await() {
        Connection.State state = connection.await(CONNECTING);
        boolean slow = System.nanoTime() - opened > PROMPT.toNanos();
        while (slow && !state.isUp() && !state.refused() && System.nanoTime() - opened < CONNECTING.toNanos()) {
            LockSupport.parkNanos(PROMPT.toNanos() / 100);
            state = connection.state();
        }
        return state;
    }

    @Override
    public void close() {
        connection.close();
    }
}
