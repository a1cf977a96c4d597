package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.core.CefactEngineeringUnits;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.Server;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.opcua.server.internal.UnitCodes;

class ServingTest extends Served {
    @Test
    void qualityBecomesStatus() throws Exception {
        try (Peer peer = open()) {
            assertEquals("Good", Peer.name(peer.read("tank.level").statusCode()));
            level.set(new Reading(2, Reading.Quality.UNCERTAIN));
            assertEquals("Uncertain", Peer.name(peer.read("tank.level").statusCode()));
            assertEquals(2, peer.number("tank.level"));
            level.set(new Reading(3, Reading.Quality.BAD));
            assertEquals("Bad", Peer.name(peer.read("tank.level").statusCode()));
            assertNull(peer.read("tank.level").value().value());
            assertEquals("Bad_NodeIdUnknown", Peer.name(peer.read("tank").statusCode()));
        }
    }

    @Test
    void anyNumericTypeIsTakenButNoBadValue() throws Exception {
        try (Peer peer = open()) {
            for (Object value : List.of(0.1f, (short) 1, UByte.valueOf(2), ULong.valueOf(3), 4L)) {
                assertEquals("Good", peer.write("tank.level", value));
            }
            for (Object value : List.of(Double.NaN, Float.POSITIVE_INFINITY, 4.000001, -1, ULong.MAX)) {
                assertEquals("Bad_OutOfRange", peer.write("tank.level", value), value.toString());
            }
            for (Object value : List.of("1", true, new Double[] {1.0})) {
                assertEquals("Bad_TypeMismatch", peer.write("tank.level", value));
            }
            assertEquals(
                    "Bad_WriteNotSupported",
                    peer.write(
                            peer.node("tank.level"),
                            AttributeId.Value,
                            new DataValue(new Variant(1.0), StatusCode.BAD)));
            assertEquals("Bad_NotWritable", peer.write("tank.flow", 1.0));
        }
        assertEquals(
                List.of("anonymous 0.1", "anonymous 1.0", "anonymous 2.0", "anonymous 3.0", "anonymous 4.0"), handled);
        expectLog("\"tank.level\" by anonymous at 127.0.0.1. 4.000001 is out of range. Give 0 to 4 m.");
    }

    @Test
    void aHandlerRefusesInItsOwnWords() throws Exception {
        try (Peer peer = as("engineer")) {
            assertEquals("Bad_RequestNotAllowed", peer.write("pid.mode", "wrong"));
            assertEquals(List.of("Bad_InvalidArgument", "That is wrong. Give another."), peer.call("deploy", "wrong"));
            assertEquals(List.of("Bad_ArgumentsMissing"), peer.call("deploy"));
            assertEquals(List.of("Bad_TypeMismatch"), peer.call("deploy", 1));
            assertEquals(List.of("Bad_MethodInvalid"), peer.call("other", ""));
        }
        expectLog("write to \"pid.mode\" by engineer .* That is wrong");
    }

    @Test
    void aMethodCarriesMegabytes() throws Exception {
        String text = "ä0123456".repeat(1 << 20);
        try (Peer peer = secure(AnonymousProvider.INSTANCE)) {
            assertTrue(List.of("Good", text).equals(peer.call("echo", text)));
        }
    }

    @Test
    void aWriteIsAnsweredAfterItsHandlerWhileOthersGoOn() throws Exception {
        var entered = new CountDownLatch(1);
        var release = new CompletableFuture<Void>();
        Item.Text plain = Item.text("plain", List.of(), "", () -> "here");
        server.publish(
                List.of(plain.writable(Role.OPERATOR, (user, text) -> {
                    if (text.equals("wait")) {
                        entered.countDown();
                        release.join();
                    }
                })),
                List.of());
        try (Peer waiting = open();
                Peer other = open()) {
            var answer = waiting.client.writeValuesAsync(
                    List.of(waiting.node("plain")), List.of(new DataValue(new Variant("wait"))));
            assertTrue(entered.await(Peer.PATIENCE.toSeconds(), TimeUnit.SECONDS));
            assertEquals("Good", other.write("plain", "now"));
            assertEquals("here", waiting.read("plain").value().value());
            assertFalse(answer.isDone());
            release.complete(null);
            assertEquals(List.of(StatusCode.GOOD), answer.get());
        } finally {
            release.complete(null);
        }
    }

    @Test
    void aSubscriptionOutlivesPublicationsAndAFailingSupplier() throws Exception {
        try (Peer peer = open()) {
            List<DataValue> seen = peer.subscribe("tank.level");
            server.publish(List.of(), List.of());
            awaitLast(seen, "Bad_NodeIdUnknown null");
            publishLevel(() -> {
                throw new IllegalStateException("broken");
            });
            awaitLast(seen, "Bad_InternalError null");
            publishLevel(() -> new Reading(7, Reading.Quality.GOOD));
            awaitLast(seen, "Good 7.0");
        }
    }

    private static void publishLevel(Supplier<Reading> value) {
        server.publish(List.of(Item.number("tank.level", List.of(), "", Unit.ABSENT, Range.ALL, value)), List.of());
    }

    private static void awaitLast(List<DataValue> seen, String expected) throws Exception {
        Peer.await(expected, () -> {
            DataValue last = seen.get(seen.size() - 1);
            return expected.equals(
                    Peer.name(last.statusCode()) + " " + last.value().value());
        });
    }

    @Test
    void twoItemsWithOneIdChangeNothing() throws Exception {
        Item twin = Item.text("twin", List.of(), "", () -> "");
        assertThrows(IllegalArgumentException.class, () -> server.publish(List.of(twin, twin), List.of()));
        try (Peer peer = open()) {
            assertEquals(1.5, peer.number("tank.level"));
        }
    }

    @Test
    void thousandsOfTagsGoInOneRequestInTheirOrder() throws Exception {
        List<String> ids = IntStream.range(0, 2000).mapToObj(i -> "tag" + i).toList();
        server.publish(
                ids.stream()
                        .<Item>map(id -> Item.text(id, List.of("all"), "", () -> id)
                                .writable(Role.OPERATOR, (user, text) -> handled.add(text)))
                        .toList(),
                List.of());
        try (Peer peer = open()) {
            List<NodeId> nodes = ids.stream().map(peer::node).toList();
            peer.client.writeValues(nodes, peer.client.readValues(0, TimestampsToReturn.Both, nodes));
            assertEquals(ids, handled);
            assertEquals(
                    2000,
                    peer.client
                            .getAddressSpace()
                            .browse(peer.node("folder:all"))
                            .size());
            peer.client.writeValues(nodes, Collections.nCopies(2000, new DataValue(new Variant(1))));
        }
        // Once a minute, the server may also tell how many lines of earlier tests it has left out.
        assertEquals(
                1,
                LOG.stream()
                        .filter(line -> !line.startsWith("Further refusals"))
                        .count());
        expectLog("1999 more");
    }

    /** A host name that leads to another interface cannot reach a server on loopback. */
    static Stream<String> localNames() throws Exception {
        InetAddress machine = InetAddress.getLocalHost();
        return Stream.concat(
                Stream.of("localhost", "127.0.0.1"),
                Stream.of(machine).filter(InetAddress::isLoopbackAddress).map(InetAddress::getHostName));
    }

    @ParameterizedTest
    @MethodSource("localNames")
    void endpointsHaveTheAddressThatTheClientUsed(String host) throws Exception {
        String url = server.url().replace("127.0.0.1", host);
        assertEquals(
                Set.of(url),
                DiscoveryClient.getEndpoints(url).get().stream()
                        .map(EndpointDescription::getEndpointUrl)
                        .collect(Collectors.toSet()));
        try (var peer =
                new Peer(url, URI, SecurityPolicy.Aes128_Sha256_RsaOaep, Peer.KNOWN, AnonymousProvider.INSTANCE)) {
            assertEquals(1.5, peer.number("tank.level"));
        }
    }

    @Test
    void whatCannotListenSaysWhy() throws Exception {
        try (var taken = new ServerSocket(0, 1, InetAddress.getByName(ServerOptions.LOOPBACK))) {
            assertTrue(refusal("", taken.getLocalPort()).contains(taken.getLocalPort() + ": the port is in use"));
        }
        assertTrue(refusal("", 65_536).contains("not a port"));
        assertTrue(refusal("0.0.0.0", 0).contains("Leave out --insecure"));
    }

    private static String refusal(String bind, int port) {
        var options = new ServerOptions("node", URI, bind, port, true, home);
        return assertThrows(
                        InputException.class,
                        () -> Server.start(options, LOG::add).close())
                .getMessage();
    }

    @Test
    void unitCodesAreThoseOfUnece() {
        for (String unit : UnitCodes.known()) {
            String theirs = CefactEngineeringUnits.getByUnitId(UnitCodes.id(Unit.parse(unit)))
                    .getDisplayName()
                    .text();
            String respelled = Map.of("% or pct", "%", "r/min", "rpm", "lbf/in²", "psi", "kW·h", "kWh")
                    .getOrDefault(theirs, theirs.replaceAll("(.)⁻¹", "1/$1"));
            assertEquals(UnitCodes.id(Unit.parse(unit)), UnitCodes.id(Unit.parse(respelled)), unit + " is " + theirs);
        }
        assertEquals(4408652, UnitCodes.id(Unit.parse("degC")));
    }
}
