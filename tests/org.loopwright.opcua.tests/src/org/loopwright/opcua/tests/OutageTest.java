package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Connection;
import org.loopwright.api.Connection.Written.Result;

class OutageTest extends WithDriver {
    private static final Duration SHORT = Duration.ofMillis(300);

    private static List<Object> written(Plc plc) {
        return plc.writes.stream()
                .map(write -> write.getValue().value().value())
                .toList();
    }

    @Test
    void connectsToAPlantThatStartsLater() throws Exception {
        Plc plc = plc();
        plc.tags().add("T", 21.5);
        Relay relay = own(new Relay(plc.port()));
        relay.cut();
        Connection connection = open(relay.url(), "insecure=true");
        Connection.State failed = connection.await(LONG);
        assertFalse(failed.isUp() || failed.refused());
        contains(failed.detail(), "Cannot reach " + relay.url(), "Check the address");
        assertFalse(read(connection, "T").isUsable());
        assertThrows(IOException.class, () -> connection.survey(List.of(), LONG));

        relay.mend();
        up(connection);
        assertEquals(good(21.5), read(connection, "T"));
    }

    @Test
    void aWriteDuringAnOutageIsNeverSent() throws Exception {
        Plc plc = plc();
        plc.tags().add("Q", 0.0);
        Relay relay = own(new Relay(plc.port()));
        Connection connection = insecure(relay.url());
        write(connection, "Q", 1);
        long first = connection.state().session();

        relay.cut();
        down(connection, "");
        assertEquals(
                Result.NOT_SENT, write(connection, "Q", 2, Duration.ofDays(1)).result());
        relay.mend();
        assertTrue(up(connection).session() > first);
        assertEquals(Result.NOT_SENT, write(connection, "Q", 3, Duration.ZERO).result());
        write(connection, "Q", 4);
        assertEquals(List.of(1.0, 4.0), written(plc));
    }

    @Test
    void aWriteCaughtInAStalledLinkIsWithdrawnAndNoneFollowsIt() throws Exception {
        Plc plc = plc();
        plc.tags().add("Q", 0.0);
        Relay relay = own(new Relay(plc.port()));
        Connection connection = insecure(relay.url());
        write(connection, "Q", 1);

        relay.stall();
        assertEquals(
                Result.UNKNOWN, write(connection, "Q", 2, Duration.ofSeconds(2)).result());
        assertEquals(Result.NOT_SENT, write(connection, "Q", 3, SHORT).result());
        Await.until(relay::resets, count -> count > 0);
        relay.mend();
        up(connection);
        write(connection, "Q", 4);
        assertEquals(List.of(1.0, 4.0), written(plc));
    }

    @Test
    void aSilentServerGivesBadReadingsAndNoWritesUntilItReturns() throws Exception {
        Plc plc = plc();
        plc.tags().add("Q", 7.0);
        Relay relay = own(new Relay(plc.port()));
        Connection connection = insecure(relay.url());
        write(connection, "Q", 8);

        relay.stall();
        assertFalse(connection
                .read(List.of(Plc.address("Q")), Duration.ofSeconds(2))
                .get(0)
                .isUsable());
        assertEquals(Result.NOT_SENT, write(connection, "Q", 9, SHORT).result());
        down(connection, "");
        relay.mend();
        up(connection);
        assertEquals(good(8), read(connection, "Q"));
    }

    @Test
    void aWriteThatIsAnsweredLateHasAnUnknownOutcome() throws Exception {
        Plc plc = plc();
        plc.tags().add("Q", 0.0);
        Connection connection = insecure(plc.url());
        write(connection, "Q", 1);
        var gate = new Semaphore(0);
        plc.onWrite = gate::acquireUninterruptibly;
        Connection.Written late = write(connection, "Q", 2, Duration.ofSeconds(2));
        gate.release(100);
        assertEquals(Result.UNKNOWN, late.result());
        assertTrue(Double.isNaN(late.value()));
    }

    @Test
    void aBrokenLinkDoesNotUseUpTheServersOnlySession() throws Exception {
        Plc plc = plc(it -> it.mostSessions = 1);
        trust(plc.identity);
        Relay relay = own(new Relay(plc.port()));
        Connection connection = connect(relay.url());
        NodeId session =
                plc.server().getSessionManager().getAllSessions().get(0).getSessionId();
        relay.stall();
        relay.cut();
        down(connection, "");
        relay.mend();
        up(connection);
        assertEquals(
                session,
                plc.server().getSessionManager().getAllSessions().get(0).getSessionId());
        down(open(plc.url()), "has no session free");
    }

    @Test
    void connectionsShareOneSessionWhichTheLastOneCloses() throws Exception {
        Plc plc = plc();
        plc.tags().add("T", 1.0);
        Connection first = insecure(plc.url());
        Connection second = insecure(plc.url().toUpperCase(Locale.ROOT) + "/");
        assertEquals(1, plc.sessions());
        first.close();
        first.close();
        assertFalse(first.state().isUp() || read(first, "T").isUsable());
        assertEquals(good(1), read(second, "T"));
        second.close();
        Await.until(plc::sessions, count -> count == 0);
        Await.until(
                () -> Thread.getAllStackTraces().keySet().stream()
                        .anyMatch(it -> it.getName().equals("OPC UA " + plc.url())),
                alive -> !alive);
    }

    @Test
    void anIdleSessionOutlivesTheServersTimeout() throws Exception {
        Plc plc = plc(it -> it.sessionTimeoutMillis = 5000); // The least that Milo allows.
        plc.tags().add("T", 1.0);
        Connection connection = insecure(plc.url());
        long session = connection.state().session();
        Thread.sleep(6000);
        assertEquals(good(1), read(connection, "T"));
        assertEquals(session, connection.state().session());
    }

    @Test
    void aSessionThatTheServerDropsIsMadeAgain() throws Exception {
        Plc plc = plc();
        plc.tags().add("T", 1.0);
        Connection connection = insecure(plc.url());
        long first = connection.state().session();
        SessionManager sessions = plc.server().getSessionManager();
        sessions.killSession(sessions.getAllSessions().get(0).getSessionId(), true);
        assertFalse(read(connection, "T").isUsable() && connection.state().session() == first);
        Await.until(connection::state, state -> state.session() > first);
        assertEquals(good(1), read(connection, "T"));
    }

    @Test
    void aServerThatIsNotRunningIsNotUsed() throws Exception {
        Plc plc = plc();
        plc.tags().add("Q", 1.0);
        Connection connection = insecure(plc.url());
        long first = connection.state().session();
        plc.overrides.put(
                NodeIds.Server_ServerStatus_State, new DataValue(new Variant(ServerState.Suspended.getValue())));
        down(connection, "in the state Suspended");
        assertFalse(read(connection, "Q").isUsable());
        assertEquals(Result.NOT_SENT, write(connection, "Q", 2).result());
        plc.overrides.clear();
        assertTrue(up(connection).session() > first);
        assertEquals(good(1), read(connection, "Q"));
    }

    @Test
    void afterARestartNamespacesTypesAndLimitsAreLearnedAgain() throws Exception {
        Plc before = plc();
        before.tags().add("Q", 1.0);
        Relay relay = own(new Relay(before.port()));
        Connection connection = insecure(relay.url());
        List<String> both = List.of(Plc.address("Q"), "ns=2;s=Q");
        assertEquals(
                Result.ACCEPTED,
                connection.write(both, new double[] {2, 2}, LONG).get(1).result());

        Plc after = plc(it -> {
            it.otherNamespaces = List.of("urn:test:safety");
            it.nodesPerRequest = 3;
        });
        after.tags().add("Q", 5f);
        assertEquals(
                "ns=2;s=Q",
                after.tags("urn:test:safety").add("Q", 99.0).getNodeId().toParseableString());
        long first = connection.state().session();
        relay.leadTo(after.port());
        before.close();
        // It may be down too briefly to be seen.
        Await.until(connection::state, state -> state.session() > first);

        assertEquals(List.of(good(5), good(5)), connection.read(both, LONG));
        connection.write(both, new double[] {6, 7}, LONG);
        assertEquals(7f, after.tags().value("Q"));
        assertEquals(99.0, after.tags("urn:test:safety").value("Q"));
        assertEquals(0, after.refusedAsTooMany.get());
    }

    @Test
    void anIndexWhoseNamespaceHasGoneReachesNothing() throws Exception {
        Plc plc = plc();
        plc.tags().add("Q", 1.0);
        Connection connection = insecure(plc.url());
        List<String> indexed = List.of("ns=2;s=Q");
        assertEquals(List.of(good(1)), connection.read(indexed, LONG));
        long first = connection.state().session();

        String[] table = plc.server().getNamespaceTable().toArray();
        table[2] = "urn:test:other";
        plc.overrides.put(NodeIds.Server_NamespaceArray, new DataValue(new Variant(table)));
        Await.until(connection::state, state -> state.session() > first);
        assertFalse(connection.read(indexed, LONG).get(0).isUsable());
        contains(connection.write(indexed, new double[] {2}, LONG).get(0).detail(), "Namespace 2 was 'urn:test:plc'");
        assertEquals(List.of(), plc.writes);

        plc.overrides.put(NodeIds.Server_NamespaceArray, new DataValue(StatusCodes.Bad_NotReadable));
        down(connection, "does not give its namespaces");
    }
}
