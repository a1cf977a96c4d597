package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Method;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.Server;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.opcua.stack.TrustStore;

/** One server for all tests of a class, with an account of each role whose name is the role's. */
abstract class Served {
    static final String URI = "urn:test";
    static final String PASSWORD = "pässword 1";

    static Path home;
    static Server server;
    static final List<String> LOG = new CopyOnWriteArrayList<>();

    final AtomicReference<Reading> level = new AtomicReference<>(new Reading(1.5, Reading.Quality.GOOD));
    final List<String> handled = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        home = folder;
        new TrustStore(home).put(TrustStore.Shelf.TRUSTED, Peer.KNOWN.certificate());
        for (Role role : Role.values()) {
            new Accounts(home).add(role.word(), role, PASSWORD);
        }
        server = Server.start(new ServerOptions("node", URI, "", 0, true, home), LOG::add);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void publish() {
        LOG.clear();
        server.publish(
                List.of(
                        Item.number(
                                        "tank.level",
                                        List.of("tank"),
                                        "Level",
                                        Unit.parse("m"),
                                        new Range(0, 4),
                                        level::get)
                                .writable(Role.OPERATOR, (user, value) -> {
                                    handled.add(user.name() + " " + value);
                                    level.set(new Reading(value, Reading.Quality.GOOD));
                                }),
                        Item.number("tank.flow", List.of("tank"), "", Unit.parse("mmol/(L.h)"), Range.ALL, level::get),
                        Item.text("pid.mode", List.of("control", "pid"), "Mode", () -> "auto")
                                .writable(
                                        Role.ENGINEER, (user, mode) -> handled.add(user.name() + " " + checked(mode))),
                        Item.text("note", List.of(), "", () -> "")
                                .writable(Role.VIEWER, (user, note) -> handled.add(note))),
                List.of(
                        new Method("echo", Role.VIEWER, (user, text) -> text),
                        new Method("deploy", Role.ENGINEER, (user, text) -> user.name() + " " + checked(text))));
    }

    private static String checked(String text) {
        if (text.equals("wrong")) {
            throw new InputException("That is wrong. Give another.");
        }
        return text;
    }

    static Peer secure(IdentityProvider login) throws Exception {
        return new Peer(server.url(), URI, SecurityPolicy.Basic256Sha256, Peer.KNOWN, login);
    }

    static Peer as(String user) throws Exception {
        return secure(new UsernameProvider(user, PASSWORD));
    }

    static Peer open() throws Exception {
        return Peer.open(server.url(), URI);
    }

    static void expectLog(String pattern) {
        assertTrue(LOG.stream().anyMatch(Pattern.compile(pattern).asPredicate()), "No '" + pattern + "' in " + LOG);
    }
}
