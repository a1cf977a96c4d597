package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.identity.X509IdentityProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.AddNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Method;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.Server;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.opcua.server.internal.Refusals;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Policies;
import org.loopwright.opcua.stack.TrustStore;

class SecurityTest extends Served {
    @ParameterizedTest
    @CsvSource({
        "anonymous,false,false,false",
        "viewer,true,false,false",
        "operator,true,true,false",
        "engineer,true,true,true"
    })
    void eachRoleMayDoWhatItIsToldItMay(String user, boolean note, boolean operate, boolean engineer) throws Exception {
        try (Peer peer = user.equals("anonymous") ? secure(AnonymousProvider.INSTANCE) : as(user)) {
            assertRight(note, peer.mayWrite("note"), peer.write("note", "seen"));
            assertRight(operate, peer.mayWrite("tank.level"), peer.write("tank.level", 2.0));
            assertRight(engineer, peer.mayWrite("pid.mode"), peer.write("pid.mode", "manual"));
            assertRight(
                    engineer,
                    peer.attribute(peer.node(Method.id("deploy")), AttributeId.UserExecutable),
                    peer.call("deploy", "x").get(0));
            assertEquals(List.of("Good", "x"), peer.call("echo", "x"));
            assertFalse(peer.mayWrite("tank.flow"));
        }
        long allowed = Stream.of(note, operate, engineer).filter(may -> may).count();
        assertEquals(allowed, handled.size());
        assertEquals(
                3 - allowed + (engineer ? 0 : 1),
                LOG.stream()
                        .filter(line -> line.contains(" by " + user + " at "))
                        .count());
    }

    private static void assertRight(boolean expected, Object told, Object status) {
        assertEquals(expected, told);
        assertEquals(expected ? "Good" : "Bad_UserAccessDenied", status);
    }

    @Test
    void withoutBeingAskedItOffersOnlyEncryption() throws Exception {
        try (Server strict = Server.start(new ServerOptions("node", URI, "", 0, false, home), LOG::add)) {
            String url = strict.url();
            assertTrue(url.startsWith("opc.tcp://127.0.0.1:"), url);
            List<EndpointDescription> endpoints =
                    DiscoveryClient.getEndpoints(url).get();
            assertEquals(3, endpoints.size());
            assertTrue(endpoints.stream().allMatch(Policies::isStrong));
            EndpointDescription open = DiscoveryClient.getEndpoints(server.url()).get().stream()
                    .filter(each -> !Policies.isStrong(each))
                    .findFirst()
                    .orElseThrow();
            // A client that was set up while the server ran with --insecure.
            int port = Integer.parseInt(url.replaceAll(".*:", ""));
            EndpointDescription remembered = EndpointUtil.updateUrl(open, "127.0.0.1", port);
            assertThrows(
                    UaException.class,
                    () -> new Peer(
                                    server.url(),
                                    URI,
                                    SecurityPolicy.None,
                                    AnonymousProvider.INSTANCE,
                                    config -> config.setEndpoint(remembered))
                            .close());
            new Peer(url, URI, SecurityPolicy.Aes256_Sha256_RsaPss, Peer.KNOWN, AnonymousProvider.INSTANCE).close();
        }
    }

    @Test
    void aStrangerIsRefusedUntilTrustedAndLosesItsSessionWithTheTrust() throws Exception {
        Identity stranger = Identity.generate("client", "stranger");
        String fingerprint = Certificates.fingerprint(stranger.certificate());
        Callable<Peer> connect =
                () -> new Peer(server.url(), URI, SecurityPolicy.Basic256Sha256, stranger, AnonymousProvider.INSTANCE);
        assertThrows(UaException.class, connect::call);
        expectLog("Refused a connection.*stranger.* is not trusted.*" + fingerprint);
        assertTrue(new TrustStore(home).list(TrustStore.Shelf.REJECTED).contains(stranger.certificate()));

        new Trust(home).trust(fingerprint);
        try (Peer peer = connect.call()) {
            assertEquals(1.5, peer.number("tank.level"));
            new Trust(home).remove(fingerprint);
            Peer.await("the session's end", () -> LOG.stream().anyMatch(line -> line.startsWith("Ended a session.")));
            assertThrows(UaException.class, () -> peer.read("tank.level"));
        }
    }

    @Test
    void aLogThatFailsDoesNotEndTheChecksOfSessions() throws Exception {
        try (Server mute = Server.start(new ServerOptions("node", URI, "", 0, false, home), line -> {
            LOG.add(line);
            throw new IllegalStateException("The log is broken.");
        })) {
            for (String name : List.of("first", "second")) {
                Identity guest = Identity.generate("client", name);
                new TrustStore(home).put(TrustStore.Shelf.TRUSTED, guest.certificate());
                Peer peer = new Peer(mute.url(), URI, SecurityPolicy.Basic256Sha256, guest, AnonymousProvider.INSTANCE);
                try (peer) {
                    new Trust(home).remove(Certificates.fingerprint(guest.certificate()));
                    Peer.await(
                            "the end of the " + name,
                            () -> LOG.stream()
                                    .anyMatch(line -> line.startsWith("Ended a session.") && line.contains(name)));
                }
            }
        }
    }

    @Test
    void aClientMustBeWhoItsCertificateSays() {
        assertThrows(
                UaException.class,
                () -> new Peer(
                        server.url(),
                        URI,
                        SecurityPolicy.Basic256Sha256,
                        AnonymousProvider.INSTANCE,
                        config -> config.setApplicationUri("urn:other")
                                .setKeyPair(Peer.KNOWN.keys())
                                .setCertificate(Peer.KNOWN.certificate())
                                .setCertificateChain(new X509Certificate[] {Peer.KNOWN.certificate()})));
        expectLog("calls itself \"urn:other\", but its certificate says \"urn:known:");
    }

    @Test
    void aWrongPasswordAndAnUnknownNameLookAlikeToTheClient() {
        for (String name : List.of("operator", "no\nRefused \u001b[2J\"body")) {
            var refusal = assertThrows(UaException.class, () -> secure(new UsernameProvider(name, "secret")));
            assertEquals("Bad_UserAccessDenied", Peer.name(refusal.getStatusCode()));
        }
        expectLog("^Refused the login of \"operator\" at 127.0.0.1. The password is wrong.$");
        expectLog("^Refused the login of \"no Refused  \\[2J'body\" at 127.0.0.1. There is no such account.$");
    }

    @Test
    void anOpenSessionFollowsItsAccount() throws Exception {
        var accounts = new Accounts(home);
        accounts.add("leaver", Role.OPERATOR, PASSWORD);
        try (Peer peer = as("leaver")) {
            assertEquals("Good", peer.write("tank.level", 2.0));
            accounts.remove("leaver");
            assertFalse(peer.mayWrite("tank.level"));
            accounts.add("leaver", Role.ENGINEER, "somebody else's");
            assertEquals("Bad_UserAccessDenied", peer.write("tank.level", 3.0));
        }
        assertEquals(List.of("leaver 2.0"), handled);
        expectLog("by leaver .* removed or replaced");
    }

    @Test
    void aUserCanLogInByCertificate(@TempDir Path folder) throws Exception {
        Identity card = Identity.generate("client", "card");
        var login = new X509IdentityProvider(card.certificate(), card.keys().getPrivate());
        assertThrows(UaException.class, () -> secure(login));
        expectLog("card.* No account has their certificate");

        Path file = Files.write(folder.resolve("card.der"), card.certificate().getEncoded());
        new Accounts(home).addWithCertificate("carla", Role.OPERATOR, file);
        try (Peer peer = secure(login)) {
            assertEquals("Good", peer.write("tank.level", 2.0));
        }
        assertEquals(List.of("carla 2.0"), handled);
        assertThrows(
                UaException.class,
                () -> secure(new X509IdentityProvider(
                        card.certificate(), Peer.KNOWN.keys().getPrivate())));
        assertThrows(UaException.class, () -> secure(new UsernameProvider("carla", "")));
    }

    @Test
    void notEvenAnEngineerChangesTheAddressSpace() throws Exception {
        try (Peer peer = as("engineer")) {
            NodeId tag = peer.node("tank.level");
            assertEquals(
                    "Bad_NotWritable",
                    peer.write(tag, AttributeId.DisplayName, new DataValue(new Variant(LocalizedText.english("x")))));
            assertEquals("Bad_NotWritable", peer.write("tank.level/EURange", 1.0));
            NodeId diagnostics = NodeIds.Server_ServerDiagnostics_EnabledFlag;
            assertEquals(
                    "Bad_NotWritable", peer.write(diagnostics, AttributeId.Value, new DataValue(new Variant(true))));
            assertEquals(UByte.valueOf(1), peer.attribute(diagnostics, AttributeId.UserAccessLevel));
            var deletions = List.of(new DeleteNodesItem(tag, true), new DeleteNodesItem(NodeIds.Server, true));
            assertTrue(
                    Stream.of(peer.client.deleteNodes(deletions).getResults()).allMatch(StatusCode::isBad));
            var addition = new AddNodesItem(
                    NodeIds.ObjectsFolder.expanded(),
                    NodeIds.Organizes,
                    peer.node("new").expanded(),
                    new QualifiedName(2, "new"),
                    NodeClass.Object,
                    null,
                    NodeIds.FolderType.expanded());
            assertTrue(peer.client
                    .addNodes(List.of(addition))
                    .getResults()[0]
                    .getStatusCode()
                    .isBad());
            assertEquals(1.5, peer.number("tank.level"));
        }
    }

    @Test
    void theLogIsBoundedAndCountsWhatItLeavesOut() {
        var lines = new ArrayList<String>();
        var refusals = new Refusals(lines::add);
        IntStream.range(0, 1000).forEach(i -> refusals.add("same"));
        IntStream.range(0, 1000).forEach(i -> refusals.add("line " + i));
        assertEquals(List.of("same", "same", "same", "line 0"), lines.subList(0, 4));
        assertEquals(60, lines.size());
        refusals.endPeriod();
        refusals.add("same");
        assertEquals(List.of("Further refusals, not listed: 1940.", "same"), lines.subList(60, lines.size()));
    }
}
