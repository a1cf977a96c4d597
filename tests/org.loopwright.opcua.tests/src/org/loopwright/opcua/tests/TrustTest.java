package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.stack.CertificateCheck;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Passwords;
import org.loopwright.opcua.stack.Refusal;
import org.loopwright.opcua.stack.TrustStore;
import org.loopwright.opcua.stack.Words;

class TrustTest extends WithDriver {
    private void verify(Identity server) throws Refusal {
        new CertificateCheck(new TrustStore(home), CertificateCheck.Party.SERVER).verify(server.chain());
    }

    private void expect(String status, Identity server, String... phrases) {
        Refusal refusal = assertThrows(Refusal.class, () -> verify(server));
        assertEquals(status, Words.status(refusal.getStatusCode().value()), refusal.getMessage());
        contains(refusal.getMessage(), phrases);
    }

    private Trust.Imported take(byte[] content, boolean asIssuer) throws IOException {
        return new Trust(home).trustFile(Files.write(home.resolve("given"), content), asIssuer);
    }

    private void take(Identity identity) throws IOException {
        take(Certificates.pem("CERTIFICATE", Certificates.encoded(identity.certificate())), false);
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    @Test
    void thoseWhoRaceToMakeAnIdentityAllGetTheSame() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        var made = new HashSet<X509Certificate>();
        for (Future<Identity> one :
                pool.invokeAll(Collections.<Callable<Identity>>nCopies(3, () -> Identity.of(home, "node")))) {
            made.add(one.get().certificate());
        }
        pool.shutdown();
        assertEquals(1, made.size());
        assertEquals(
                Set.of("client", "node"),
                Set.of(home.resolve("identities").toFile().list()));
        assertEquals("rw-------", mode(home.resolve("identities/node/key.pem")));
        assertEquals("rwx------", mode(home.resolve("identities/node")));
        Stream.of("localhost", "127.0.0.1", "[::1]", "[0:0:0:0:0:0:0:1]")
                .forEach(host -> assertTrue(Certificates.isFor(made.iterator().next(), host), host));
    }

    @Test
    void aSpaceInTheHostsNameIsEncodedInTheUri() throws Exception {
        Identity identity = Identity.generate("client", "Anna's Bür PC");
        assertTrue(
                identity.applicationUri().startsWith("urn:Anna%27s%20B%C3%BCr%20PC:loopwright:client:"),
                identity.applicationUri());
        assertEquals(identity.applicationUri(), CertificateValidationUtil.getSubjectAltNameUri(identity.certificate()));
    }

    @Test
    void aDamagedIdentityIsNamedAndLeftAlone() throws Exception {
        Map<String, Identity> damaged = Map.of(
                "not the RSA key", new Identity("node", CLIENT.keys(), Plc.USUAL.chain()),
                "has a space", Mint.of(it -> it.uri = "urn:my pc"),
                "expired", Mint.of(it -> it.toDay = -1));
        for (var entry : damaged.entrySet()) {
            install(home, entry.getValue());
            contains(
                    assertThrows(InputException.class, () -> Identity.of(home, "node"))
                            .getMessage(),
                    entry.getKey(),
                    "delete that folder");
        }
        Path key = home.resolve("identities/client/key.pem");
        Files.writeString(key, "-----BEGIN PRIVATE KEY-----\n!\n-----END PRIVATE KEY-----\n");
        contains(
                assertThrows(InputException.class, () -> Identity.of(home, "client"))
                        .getMessage(),
                "no unencrypted key");
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-r--r--"));
        contains(
                assertThrows(InputException.class, () -> Identity.of(home, "client"))
                        .getMessage(),
                "chmod 600");
        assertThrows(InputException.class, () -> Identity.of(home, "../client"));
        contains(
                assertThrows(InputException.class, () -> Identity.of(key, "client"))
                        .getMessage(),
                "LOOPWRIGHT_HOME");
    }

    @Test
    void notEvenOurOwnIdentitiesAreTrustedUnasked() throws Exception {
        String fingerprint = Certificates.fingerprint(CLIENT.certificate());
        expect("Bad_CertificateUntrusted", CLIENT, "LOOPWRIGHT_HOME=" + home + " loopwright trust " + fingerprint);
        var trust = new Trust(home);
        assertEquals(
                List.of(Trust.Standing.OWN, Trust.Standing.REJECTED),
                trust.list().stream().map(Trust.Entry::standing).toList());
        trust.trustOwn();
        verify(CLIENT);
        assertTrue(trust.list().stream().noneMatch(entry -> entry.standing() == Trust.Standing.REJECTED));
        trust.remove(fingerprint.toUpperCase(Locale.ROOT).replaceAll("..(?!$)", "$0:"));
        contains(
                assertThrows(InputException.class, () -> trust.remove(fingerprint))
                        .getMessage(),
                "your own certificate");
        expect("Bad_CertificateUntrusted", CLIENT);
    }

    @Test
    void theRejectedAreBounded() throws Exception {
        var store = new TrustStore(home);
        Identity last = null;
        for (int i = 0; i < TrustStore.MOST_REJECTED + 5; i++) {
            last = Mint.of(it -> {});
            store.reject(last.certificate());
        }
        assertEquals(
                TrustStore.MOST_REJECTED, store.list(TrustStore.Shelf.REJECTED).size());
        assertTrue(store.list(TrustStore.Shelf.REJECTED).contains(last.certificate()));
    }

    @Test
    void trustDoesNotExcuseDatesUsesOrAShortKey() throws Exception {
        KeyPair shortKey = SelfSignedCertificateGenerator.generateRsaKeyPair(1024);
        Map<Consumer<Mint>, String> faults = Map.of(
                it -> it.toDay = -1, "Bad_CertificateTimeInvalid",
                it -> it.fromDay = 1, "Bad_CertificateTimeInvalid",
                it -> it.usage = KeyUsage.digitalSignature, "Bad_CertificateUseNotAllowed",
                it -> it.usage = KeyUsage.keyEncipherment, "Bad_CertificateUseNotAllowed",
                it -> it.purpose = KeyPurposeId.id_kp_clientAuth, "Bad_CertificateUseNotAllowed",
                it -> it.keys = shortKey, "Bad_CertificatePolicyCheckFailed");
        for (var fault : faults.entrySet()) {
            Identity server = Mint.of(fault.getKey());
            trust(server);
            expect(fault.getValue(), server);
        }
    }

    @Test
    void anAuthorityVouchesForWhatItSignsUntilThatIsRevoked() throws Exception {
        Identity root = Mint.authority(it -> {});
        Identity plant = Mint.authority(it -> it.issuer = root);
        Identity first = Mint.of(it -> it.issuer = plant);
        Identity second = Mint.of(it -> it.issuer = plant);
        take(Certificates.encoded(root.certificate()), true);
        expect("Bad_CertificateUntrusted", first);
        take(root);
        verify(first);

        assertEquals(1, take(Mint.revocation(plant, first), false).revocationLists());
        trust(first);
        expect("Bad_CertificateRevoked", first);
        expect("Bad_CertificateRevoked", new Identity("node", first.keys(), List.of(first.certificate())));
        verify(second);
        take(Mint.revocation(root, plant), false);
        expect("Bad_CertificateIssuerRevoked", second);
        Files.writeString(home.resolve("trust/crls/damaged.crl"), "?");
        expect("Bad_SecurityChecksFailed", Plc.USUAL, "damaged.crl is no revocation list");
    }

    @Test
    void nobodyElseVouches() throws Exception {
        Identity application = Mint.of(it -> it.authority = true);
        take(application);
        verify(application);
        expect("Bad_CertificateUntrusted", Mint.of(it -> it.issuer = application));

        Identity root = Mint.authority(it -> {});
        take(root);
        expect(
                "Bad_CertificateUntrusted",
                Mint.of(it -> it.issuer = new Identity("node", Plc.USUAL.keys(), root.chain())));
        Identity leaf = Mint.of(it -> it.issuer = root);
        expect("Bad_CertificateUntrusted", Mint.of(it -> it.issuer = leaf));

        Identity expired = Mint.authority(it -> it.toDay = -1);
        take(expired);
        expect("Bad_CertificateIssuerTimeInvalid", Mint.of(it -> it.issuer = expired));
        assertThrows(InputException.class, () -> take(new byte[] {0x30, 1, 2}, false));
    }

    @Test
    void aPasswordBelongsToOneServerAndUser() throws IOException {
        new Trust(home).storePassword("opc.tcp://PLC1/", "anna", "secret");
        ServerUrl url = ServerUrl.parse("opc.tcp://plc1:4840");
        assertEquals(Optional.of("secret"), Passwords.find(home, url, "anna"));
        assertEquals("rw-------", mode(Passwords.file(home, url, "anna")));
        assertEquals(Optional.empty(), Passwords.find(home, url, "bert"));
        assertEquals(Optional.empty(), Passwords.find(home, ServerUrl.parse("opc.tcp://plc1:4841"), "anna"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            plc1:4840,                   insecure=true,     opc.tcp://HOST:PORT
            opc.tcp://127.0.0.1:70000,   insecure=true,     1 to 65535
            opc.tcp://a:hush@127.0.0.1,  insecure=true,     cannot hold a user
            opc.tcp://127.0.0.1,         password=hush,     --store-password
            opc.tcp://127.0.0.1,         insecur=true,      Did you mean insecure
            opc.tcp://127.0.0.1,         insecure=yes,      'false, true'
            opc.tcp://127.0.0.1,         policy=Basic256,   Basic256Sha256
            opc.tcp://127.0.0.1,         login=password,    needs a user
            """)
    void aWrongEndpointIsRefusedWithoutRepeatingASecret(String url, String setting, String remedy) {
        String message =
                assertThrows(InputException.class, () -> open(url, setting)).getMessage();
        contains(message, remedy);
        assertFalse(message.contains("hush"), message);
    }
}
