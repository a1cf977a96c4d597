package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.Connection;
import org.loopwright.api.Connection.State;
import org.loopwright.api.Connection.Written;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Reading;
import org.loopwright.driver.opcua.OpcUaDriver;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.PrivateFiles;
import org.loopwright.opcua.stack.TrustStore;

/** Gives each test a driver and an empty home, and closes what it has opened. */
abstract class WithDriver {
    static final Duration LONG = Await.PATIENCE;
    static final Identity CLIENT = Identity.generate("client", "desk");

    @TempDir
    Path home;

    final Driver driver = new OpcUaDriver();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    /** Making a key for each test would be slow. */
    @BeforeEach
    void installIdentity() throws IOException {
        install(home, CLIENT);
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    static void install(Path home, Identity identity) throws IOException {
        Path folder = Identity.folder(home, identity.name());
        PrivateFiles.write(
                folder.resolve("key.pem"),
                Certificates.pem("PRIVATE KEY", identity.keys().getPrivate().getEncoded()));
        PrivateFiles.write(
                folder.resolve("certificate.pem"),
                Certificates.pem("CERTIFICATE", Certificates.encoded(identity.certificate())));
    }

    <T extends AutoCloseable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    Plc plc(Consumer<Plc> setUp) throws Exception {
        var plc = new Plc();
        setUp.accept(plc);
        return own(plc.start());
    }

    Plc plc() throws Exception {
        return plc(usual -> {});
    }

    /** @param settings each as NAME=VALUE */
    Connection open(String url, String... settings) {
        return own(driver.open(new Endpoint(
                url,
                Stream.of(settings).map(it -> it.split("=", 2)).collect(Collectors.toMap(it -> it[0], it -> it[1])),
                home)));
    }

    Connection connect(String url, String... settings) {
        Connection connection = open(url, settings);
        up(connection);
        return connection;
    }

    Connection insecure(String url) {
        return connect(url, "insecure=true");
    }

    void trust(Identity identity) throws IOException {
        new TrustStore(home).put(TrustStore.Shelf.TRUSTED, identity.certificate());
    }

    static State up(Connection connection) {
        return Await.until(connection::state, State::isUp);
    }

    static State down(Connection connection, String reason) {
        return Await.until(
                connection::state, state -> !state.isUp() && state.detail().contains(reason));
    }

    static void refused(Connection connection, String... phrases) {
        State state = down(connection, phrases[0]);
        assertTrue(state.refused(), state.detail());
        contains(state.detail(), phrases);
    }

    static void contains(String text, String... phrases) {
        for (String phrase : phrases) {
            assertTrue(text.contains(phrase), "No '" + phrase + "' in: " + text);
        }
    }

    static Reading good(double value) {
        return new Reading(value, Reading.Quality.GOOD);
    }

    static Reading read(Connection connection, String name) {
        return connection.read(List.of(Plc.address(name)), LONG).get(0);
    }

    static Written write(Connection connection, String name, double value) {
        return write(connection, name, value, LONG);
    }

    static Written write(Connection connection, String name, double value, Duration deadline) {
        return connection
                .write(List.of(Plc.address(name)), new double[] {value}, deadline)
                .get(0);
    }
}
