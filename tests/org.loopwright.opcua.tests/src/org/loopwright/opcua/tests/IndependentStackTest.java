package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Connection;
import org.loopwright.api.Connection.Written;
import org.loopwright.api.Connection.Written.Result;
import org.loopwright.api.Survey;
import org.loopwright.base.Range;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.stack.Certificates;

/** Against node-opcua, which shares no code with Milo. */
class IndependentStackTest extends WithDriver {
    private static final String OPERATOR = "user=" + NodePlc.USER;

    @TempDir
    static Path folder;

    private static NodePlc plc;

    @BeforeAll
    static void startPlc() throws Exception {
        Files.write(
                Files.createDirectories(folder.resolve("trusted/certs")).resolve("client.pem"),
                Certificates.pem("CERTIFICATE", Certificates.encoded(CLIENT.certificate())));
        plc = new NodePlc(folder, "--speed", "3000");
    }

    @AfterAll
    static void stopPlc() {
        plc.close();
    }

    @BeforeEach
    void trustPlc() throws IOException {
        var trust = new Trust(home);
        trust.trust(Trust.fetch(plc.url(), LONG));
        trust.storePassword(plc.url(), NodePlc.USER, NodePlc.PASSWORD);
    }

    @ParameterizedTest
    @CsvSource({"Basic256Sha256, -7", "Aes128_Sha256_RsaOaep, 32767", "Aes256_Sha256_RsaPss, 12"})
    void writesAndReadsByEachPolicy(String policy, double counts) {
        Connection connection = connect(plc.url(), OPERATOR, "policy=" + policy);
        assertEquals(new Written(Result.ACCEPTED, counts, ""), write(connection, "Counts", counts + 0.2));
        assertEquals(good(counts), read(connection, "Counts"));
    }

    @Test
    void heatsThePlant() {
        Connection connection = connect(plc.url(), OPERATOR);
        assertEquals(Result.ACCEPTED, write(connection, "Heater.Q", 50).result());
        Await.until(() -> read(connection, "Heater.T"), good(21 + 0.6 * 50)::equals);
        assertEquals(good(Math.round(0.51 * 27648)), read(connection, "Heater.TRaw"));
        assertEquals(Result.ACCEPTED, write(connection, "Heater.Enabled", 0).result());
        Await.until(() -> read(connection, "Heater.T"), good(21)::equals);
    }

    @Test
    void surveysAndBrowses() throws IOException {
        Connection connection = connect(plc.url(), OPERATOR);
        List<String> addresses = connection.browse(Plc.address("Heater"), LONG).children().stream()
                .map(Connection.Child::address)
                .toList();
        assertEquals(
                Stream.of("T", "Q", "TRaw", "Enabled")
                        .map(name -> Plc.address("Heater." + name))
                        .toList(),
                addresses);
        List<Survey.Tag> tags = connection.survey(addresses, LONG).tags();
        assertEquals(
                List.of("Float °C false", "Float % true", "Int16  false", "Boolean  true"),
                tags.stream()
                        .map(tag -> tag.type() + " " + tag.unit() + " " + tag.writable())
                        .toList());
        assertEquals(Optional.of(new Range(0, 100)), tags.get(1).range());
    }

    @Test
    void isRefusedWithoutTheRights() throws IOException {
        Connection anonymous = connect(plc.url());
        assertEquals(Result.REFUSED, write(anonymous, "Counts", 1).result());
        assertFalse(anonymous
                .survey(List.of(Plc.address("Counts")), LONG)
                .tags()
                .get(0)
                .writable());
        new Trust(home).storePassword(plc.url(), NodePlc.USER, "wrong");
        refused(open(plc.url(), OPERATOR), "refused the user");
        install(home, Plc.USUAL);
        refused(open(plc.url(), "identity=node"), "refused our certificate");
        new Trust(home).remove(plc.fingerprint());
        refused(anonymous, "is not trusted");
    }

    @Test
    void logsInByCertificateAndReturnsAfterACut() throws IOException {
        Relay relay = own(new Relay(ServerUrl.parse(plc.url()).port()));
        Connection connection = connect(relay.url(), "login=certificate");
        relay.cut();
        down(connection, "");
        relay.mend();
        up(connection);
        assertTrue(read(connection, "Heater.T").isUsable());
    }
}
