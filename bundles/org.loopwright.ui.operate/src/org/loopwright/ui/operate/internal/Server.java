package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.loopwright.api.Connection;
import org.loopwright.api.Parameter;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.model.loop.Peer;
import org.loopwright.opcua.Certificate;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.Trust;

/** An endpoint or a node, apart from the model so that any thread may use it. Opening it asks the user what it must. */
record Server(String name, String url, Map<String, String> settings) {
    /** The runtime's own setting of an endpoint, which no driver knows. */
    static final Parameter UNCERTAIN = Parameter.choice(
            "uncertain",
            List.of("bad", "use"),
            "Whether a value that the server calls uncertain counts as bad, or is used");

    static final String USER = "user";

    private static final Duration CONNECTING = Duration.ofSeconds(45);
    private static final Duration RETRY = Duration.ofMillis(1500);
    private static final int MOST_QUESTIONS = 6;

    static Server of(Peer peer) {
        Map<String, String> settings = new TreeMap<>();
        peer.getSettings()
                .forEach(setting -> settings.put(
                        setting.getName().strip(), setting.getValue().strip()));
        return new Server(peer.getName(), peer.getUrl().strip(), settings);
    }

    Server with(Map<String, String> more) {
        Map<String, String> all = new TreeMap<>(settings);
        all.putAll(more);
        return new Server(name, url, all);
    }

    String setting(String key) {
        return settings.getOrDefault(key, "");
    }

    boolean isOpcUa() {
        return url.toLowerCase(Locale.ROOT).startsWith(ServerUrl.SCHEME + "://");
    }

    /**
     * Not on the UI thread. The connection may still be waiting for a server that does not answer.
     *
     * @throws InputException if the server refuses for a reason that no answer here removes
     */
    Connection open(Library library, Path home) throws IOException {
        if (url.isEmpty()) {
            throw new InputException(
                    name + " has no URL. Give one on the Deployment page, such as opc.tcp://plc1:4840.");
        }
        Map<String, String> forDriver = new HashMap<>(settings);
        forDriver.remove(UNCERTAIN.name());
        for (int asked = 0; ; asked++) {
            Connection connection = library.connect(new org.loopwright.api.Endpoint(url, forDriver, home));
            Connection.State state = await(connection);
            if (!state.refused()) {
                return connection;
            }
            connection.close();
            if (asked == MOST_QUESTIONS || !isOpcUa() || !mend(state.detail(), new Trust(home))) {
                throw new InputException(name + ": " + state.detail());
            }
            // A session that is shared with a view stays open, and takes a second to learn of the answer.
            LockSupport.parkNanos(RETRY.toNanos());
        }
    }

    /** A server that is slow, and not absent, gets the driver's further attempts: a node's first login takes long. */
    private static Connection.State await(Connection connection) {
        long start = System.nanoTime();
        Connection.State state = connection.await(CONNECTING);
        boolean slow = System.nanoTime() - start > RETRY.toNanos();
        while (slow && !state.isUp() && !state.refused() && System.nanoTime() - start < CONNECTING.toNanos()) {
            LockSupport.parkNanos(RETRY.toNanos());
            state = connection.state();
        }
        return state;
    }

    /** A refusal names the command that would remove it. Returns whether the user has done the same here. */
    private boolean mend(String refusal, Trust trust) throws IOException {
        if (refusal.contains("--store-password")) {
            String reason = (refusal.contains("There is no password")
                            ? "Log in to "
                            : "The user or the password was refused by ")
                    + name + " at " + url;
            LoginDialog.Answer login = Question.ask(answer -> new LoginDialog(reason, setting(USER), answer));
            trust.storePassword(url, login.user(), login.password());
            return true;
        }
        if (!refusal.contains(" is not trusted. ")) {
            return false;
        }
        Certificate certificate = Trust.fetch(url, CONNECTING);
        if (!refusal.contains(certificate.fingerprint())) {
            return false;
        }
        Question.<Boolean>ask(answer -> new CertificateDialog(url, certificate, answer));
        trust.trust(certificate);
        return true;
    }
}
