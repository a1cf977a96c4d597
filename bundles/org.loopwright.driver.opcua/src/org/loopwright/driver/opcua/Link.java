package org.loopwright.driver.opcua;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.loopwright.api.Connection.State;
import org.loopwright.base.InputException;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Refusal;
import org.loopwright.opcua.stack.Wire;
import org.loopwright.opcua.stack.Words;

/** Keeps one session with one server, on a thread of its own, until it is stopped. */
final class Link {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration FIRST_RETRY = Duration.ofMillis(100);
    private static final Duration KEEP_ALIVE = Duration.ofMillis(500);
    private static final Duration SILENCE = Duration.ofSeconds(5);
    private static final Duration CLOSING = Duration.ofSeconds(3);

    /** @param settled whether the state is the outcome of an attempt, and not a loss that the next may mend */
    private record Standing(State state, Optional<Space> space, boolean settled) {}

    private final Settings settings;
    private final Thread thread;
    private volatile Standing standing;
    private volatile boolean stopped;
    private volatile boolean mayHoldSession;
    private long sessions;

    private Link(Settings settings) {
        this.settings = settings;
        standing = down("Connecting to " + settings.url() + ".", false, false);
        thread = new Thread(this::run, "OPC UA " + settings.url());
        thread.setDaemon(true);
    }

    static Link start(Settings settings) {
        var link = new Link(settings);
        link.thread.start();
        return link;
    }

    ServerUrl url() {
        return settings.url();
    }

    State state() {
        return now().state();
    }

    Optional<Space> space() {
        return now().space();
    }

    /** A new user waits for the next attempt, since the server may have come back after the last. */
    synchronized void unsettle() {
        Standing last = standing;
        if (last.space().isEmpty()) {
            standing = new Standing(last.state(), last.space(), false);
        }
    }

    void await(Deadline deadline) {
        sleep(deadline, () -> now().settled());
    }

    /** Waits a little for the session to be closed, since the process may end next. */
    void stop() {
        synchronized (this) {
            stopped = true;
            notifyAll();
        }
        try {
            if (mayHoldSession) {
                thread.join(CLOSING.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Standing now() {
        Standing last = standing;
        return last.space().isPresent() && !last.space().get().session().wire().isOpen() ? lost() : last;
    }

    private Standing lost() {
        return down("The connection to " + settings.url() + " was lost, and is being made again.", false, false);
    }

    private void run() {
        var handshake = new Handshake(settings);
        while (!stopped) {
            Deadline next = Deadline.in(RETRY);
            try {
                attempt(handshake);
            } catch (Refusal e) {
                refuse(String.valueOf(e.getMessage()));
            } catch (InputException e) {
                refuse(e.problems().get(0).message());
            } catch (UaException e) {
                publish(down(Wire.explain(settings.url(), e), false, true));
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                // Whatever a server sends, the next attempt must follow.
                publish(down(
                        "Cannot connect to " + settings.url() + ": " + Words.foreign(e) + ". Please report this.",
                        false,
                        true));
            }
            sleep(next.hasPassed() ? Deadline.in(FIRST_RETRY) : next, () -> false);
        }
    }

    /** Returns when a session that had been opened is over. */
    private void attempt(Handshake handshake) throws UaException {
        Offer offer = handshake.discover();
        mayHoldSession = true;
        try {
            if (!stopped) {
                Session session = handshake.open(offer);
                try {
                    session.wire().onClose(this::wake);
                    watch(handshake, offer, session);
                } finally {
                    publish(lost());
                    session.close();
                }
            }
        } finally {
            mayHoldSession = false;
        }
    }

    private void watch(Handshake handshake, Offer offer, Session session) throws UaException {
        List<ReadValueId> vitals = List.of(
                Session.attribute(NodeIds.Server_ServerStatus_State, AttributeId.Value),
                Session.attribute(NodeIds.Server_NamespaceArray, AttributeId.Value));
        boolean answered = false;
        while (!stopped && session.wire().isOpen()) {
            handshake.checkStillTrusted(offer);
            try {
                List<DataValue> values = session.read(vitals, Deadline.in(SILENCE));
                judge(offer, session, values.get(0), values.get(1));
                answered = true;
            } catch (UaException e) {
                if (!answered) {
                    throw e;
                }
                if (e.getStatusCode().value() != StatusCodes.Bad_Timeout || !session.isCalling()) {
                    session.wire().abort();
                }
            }
            sleep(Deadline.in(KEEP_ALIVE), () -> !session.wire().isOpen());
        }
    }

    private void judge(Offer offer, Session session, DataValue state, DataValue table) throws UaException {
        int code = Session.value(state, Number.class).map(Number::intValue).orElse(ServerState.Running.getValue());
        Optional<List<String>> namespaces = Session.value(table, String[].class)
                .map(uris ->
                        Stream.of(uris).map(uri -> Objects.toString(uri, "")).toList());
        if (code != ServerState.Running.getValue()) {
            publish(down(
                    settings.url() + " is in the state "
                            + Objects.toString(ServerState.from(code), String.valueOf(code))
                            + ". It is used again once it is Running.",
                    false,
                    true));
        } else if (namespaces.isEmpty()) {
            publish(down(
                    settings.url() + " does not give its namespaces ("
                            + Words.status(table.statusCode().value())
                            + "), so no node id can be relied on. Let this user read Server.NamespaceArray.",
                    false,
                    true));
        } else if (!standing.space().map(Space::namespaces).equals(namespaces)) {
            if (standing.space().isPresent()) {
                publish(lost());
            }
            session.readLimits(Deadline.in(SILENCE));
            var space = new Space(++sessions, session, namespaces.get());
            publish(new Standing(new State(space.number(), describe(offer), false), Optional.of(space), true));
        }
    }

    private String describe(Offer offer) {
        return "Connected to " + settings.url()
                + (offer.advertised().equalsIgnoreCase(offer.url().toString())
                        ? ""
                        : " (which calls itself " + offer.advertised() + ")")
                + ", " + offer.security() + ", "
                + switch (settings.login()) {
                    case ANONYMOUS -> "anonymously.";
                    case PASSWORD -> "as " + settings.user() + ".";
                    case CERTIFICATE -> "logged in by certificate.";
                };
    }

    private void refuse(String reason) {
        publish(down("Cannot connect to " + settings.url() + ". " + reason, true, true));
    }

    private static Standing down(String detail, boolean refused, boolean settled) {
        return new Standing(new State(0, detail, refused), Optional.empty(), settled);
    }

    private synchronized void publish(Standing next) {
        standing = next;
        notifyAll();
    }

    private synchronized void wake() {
        notifyAll();
    }

    private synchronized void sleep(Deadline deadline, BooleanSupplier done) {
        try {
            while (!stopped && !done.getAsBoolean() && !deadline.hasPassed()) {
                wait(deadline.millisLeft());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
