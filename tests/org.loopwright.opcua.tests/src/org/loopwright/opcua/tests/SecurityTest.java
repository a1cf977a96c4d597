package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.x509.GeneralName;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Connection;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Policies;

class SecurityTest extends WithDriver {
    private static final String ANNA = "user=" + Plc.USER;

    @Test
    void followsTheUsersDecisionsAndARenewedCertificateWithoutARestart() throws Exception {
        Plc plc = plc();
        Relay relay = own(new Relay(plc.port()));
        Connection connection = open(relay.url());
        String fingerprint = Trust.fetch(relay.url(), LONG).fingerprint();
        refused(connection, "is not trusted", "loopwright trust " + fingerprint);
        assertEquals(0, plc.sessions());
        new Trust(home).trust(fingerprint);
        contains(up(connection).detail(), "signed and encrypted (Basic256Sha256)");

        Identity renewed = Mint.of(it -> {});
        relay.leadTo(plc(it -> it.identity = renewed).port());
        plc.close();
        refused(connection, Certificates.fingerprint(renewed.certificate()));
        trust(renewed);
        up(connection);
        new Trust(home).remove(Certificates.fingerprint(renewed.certificate()));
        refused(connection, "is not trusted");
    }

    @Test
    void usesEachStrongPolicyAndEachLogin() throws Exception {
        Plc plc = plc(it -> it.policies = Policies.STRONG);
        plc.tags().add("visible", 1.0);
        trust(plc.identity);
        Relay relay = own(new Relay(plc.port()));
        relay.record();
        new Trust(home).storePassword(relay.url(), Plc.USER, Plc.PASSWORD);
        List<String> logins = List.of("login=anonymous", ANNA, "login=certificate");
        for (int i = 0; i < logins.size(); i++) {
            String policy = Policies.STRONG.get(i).name();
            Connection connection = connect(relay.url(), "policy=" + policy, logins.get(i));
            contains(connection.state().detail(), policy);
            assertEquals(good(1), read(connection, "visible"));
        }
        assertEquals(
                Set.of(UserTokenType.Anonymous, UserTokenType.UserName, UserTokenType.Certificate),
                plc.server().getSessionManager().getAllSessions().stream()
                        .map(it -> it.getIdentity().getUserTokenType())
                        .collect(Collectors.toSet()));
        contains(connect(relay.url(), "insecure=true").state().detail(), "Aes256_Sha256_RsaPss");
        assertFalse(relay.hasSeen("visible"));
        install(home, Plc.USUAL);
        refused(
                open(plc.url(), "identity=node", "login=certificate"),
                "refused our certificate as a login",
                "--export node");
    }

    @Test
    void takesNoWeakEndpointAndAnOpenOneOnlyWhenTold() throws Exception {
        Plc plc = plc(it -> it.policies = List.of(SecurityPolicy.None, SecurityPolicy.Basic128Rsa15));
        trust(plc.identity);
        refused(open(plc.url()), "no endpoint that signs and encrypts", "Basic128Rsa15", "--insecure");
        refused(open(plc.url(), "insecure=true", "policy=Basic256Sha256"), "leave out the policy");
        contains(insecure(plc.url()).state().detail(), "without security");
    }

    @Test
    void aWrongPasswordLeavesNoSessionAndTheRightOneIsTakenUp() throws Exception {
        Plc plc = plc();
        trust(plc.identity);
        Connection connection = open(plc.url(), ANNA);
        refused(connection, "There is no password", plc.url() + " --user anna --store-password");
        new Trust(home).storePassword(plc.url(), Plc.USER, "hush");
        refused(connection, "refused the user 'anna' or the password", "--store-password");
        assertFalse(connection.state().detail().contains("hush"));
        Await.until(plc.logins::get, count -> count >= 2);
        new Trust(home).storePassword(plc.url(), Plc.USER, Plc.PASSWORD);
        contains(up(connection).detail(), "as anna");
        assertEquals(1, plc.sessions());
    }

    @Test
    void withoutSecurityAPasswordStillGoesEncryptedAndToATrustedServerOnly() throws Exception {
        Plc plc = plc();
        Relay relay = own(new Relay(plc.port()));
        relay.record();
        new Trust(home).storePassword(relay.url(), Plc.USER, Plc.PASSWORD);
        Connection connection = open(relay.url(), "insecure=true", ANNA);
        refused(connection, "is not trusted");
        assertFalse(relay.hasSeen(Plc.USER));
        trust(plc.identity);
        contains(up(connection).detail(), "without security", "as anna");
        assertTrue(relay.hasSeen(Plc.USER));

        relay.leadTo(plc(it -> it.passwordPolicy = SecurityPolicy.None).port());
        plc.close();
        Await.until(connection::state, state -> state.detail().contains("signed and encrypted"));
        relay.leadTo(plc(it -> {
                    it.passwordPolicy = SecurityPolicy.None;
                    it.policies = List.of(SecurityPolicy.None);
                })
                .port());
        relay.cut();
        relay.mend();
        refused(connection, "would take the login unencrypted");
        assertFalse(relay.hasSeen("correct h"));
    }

    @Test
    void keepsTheTypedHostAndHoldsTheCertificateToIt() throws Exception {
        Identity named = Mint.of(it -> it.host = new GeneralName(GeneralName.dNSName, "plc7.invalid"));
        Plc plc = plc(it -> {
            it.identity = named;
            it.hostname = "plc7.invalid";
        });
        trust(named);
        refused(open(plc.url()), "is for plc7.invalid, not for 127.0.0.1", "--accept-host plc7.invalid");
        refused(open(plc.url(), "acceptHost=plc8.invalid"), "not for 127.0.0.1");
        contains(
                connect(plc.url(), "acceptHost=plc7.invalid").state().detail(),
                plc.url(),
                "calls itself opc.tcp://plc7.invalid");
    }

    @Test
    void showsBothUrisWhenTheyDifferAndTakesAnException() throws Exception {
        Identity encoded = Mint.of(it -> it.uri = "urn:My%20PLC");
        Plc plc = plc(it -> {
            it.identity = encoded;
            it.applicationUri = "urn:My PLC";
        });
        trust(encoded);
        refused(open(plc.url()), "its certificate has 'urn:My%20PLC'", "--accept-uri 'urn:My PLC'");
        refused(open(plc.url(), "acceptUri=urn:other"), "--accept-uri");
        connect(plc.url(), "acceptUri=urn:My PLC");
    }

    @Test
    void readsACertificateWhoseUriHasASpace() throws Exception {
        Identity spaced = Mint.of(it -> it.uri = "urn:My PLC");
        assertEquals("urn:My PLC", spaced.applicationUri());
        trust(spaced);
        connect(plc(it -> it.identity = spaced).url());
    }

    @Test
    void aCopyOfATrustedCertificateIsOfNoUseWithoutItsKey() throws Exception {
        Plc impostor = plc(it -> it.identity = new Identity("node", CLIENT.keys(), Plc.USUAL.chain()));
        trust(Plc.USUAL);
        new Trust(home).storePassword(impostor.url(), Plc.USER, Plc.PASSWORD);
        assertFalse(open(impostor.url(), ANNA).await(LONG).isUp());
        assertEquals(0, impostor.logins.get());
    }

    @Test
    void saysHowToBeTrustedByAServerThatRefusesUs() throws Exception {
        Plc plc = plc(it -> it.trustsClients = false);
        trust(plc.identity);
        Connection connection = open(plc.url());
        refused(
                connection,
                "refused our certificate",
                "--export client",
                Certificates.fingerprint(CLIENT.certificate()));
        plc.trustsClients = true;
        up(connection);
    }
}
