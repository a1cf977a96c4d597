package org.loopwright.runtime.internal.run;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Connection;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.field.Condition;
import org.loopwright.runtime.internal.field.Daemons;

/** Asks another node for its news, four times a heartbeat. The cycle never waits for it. */
public final class Link implements AutoCloseable {
    public static final String NAMESPACE = "urn:loopwright:node";
    public static final String OBJECT = "nsu=" + NAMESPACE + ";s=Node";
    public static final String METHOD = "News";

    private final String name;
    private final String revision;
    private final Connection connection;
    private final long heartbeat;
    private final Condition outage;
    private final AtomicReference<@Nullable News> fresh = new AtomicReference<>();
    private volatile long heard;
    private volatile boolean closed;
    private volatile String trouble = "";
    private boolean up;
    private boolean lost;

    Link(String name, String revision, Connection connection, Duration heartbeat, Consumer<Event> events) {
        this.name = name;
        this.revision = revision;
        this.connection = connection;
        this.heartbeat = heartbeat.toNanos();
        outage = new Condition(name, "The link to this node is up again.", events);
    }

    String name() {
        return name;
    }

    /** @param wake called when there is news */
    void start(Runnable wake) {
        heard = System.nanoTime();
        Daemons.named("link to " + name).newThread(() -> poll(wake)).start();
    }

    private void poll(Runnable wake) {
        while (!closed) {
            long asked = System.nanoTime();
            try {
                News news = Json.read(connection.call(OBJECT, METHOD, "", Duration.ofNanos(2 * heartbeat)), News.class);
                if (revision.equals(news.revision())) {
                    heard = asked;
                    fresh.set(news);
                    wake.run();
                }
                trouble = news.revision().isEmpty()
                        ? "It runs nothing."
                        : revision.equals(news.revision()) ? "" : "It runs another deployment. Deploy again.";
            } catch (IOException | RuntimeException | Error e) {
                trouble = Objects.requireNonNullElse(e.getMessage(), e.toString());
            }
            LockSupport.parkNanos(asked + heartbeat / 4 - System.nanoTime());
        }
    }

    /** The real time left until it counts as lost: two and a half heartbeats after the last question that was answered. */
    long patience() {
        return lost ? Long.MAX_VALUE : heard + heartbeat * 5 / 2 - System.nanoTime();
    }

    boolean hasNews() {
        return fresh.get() != null;
    }

    /** What has arrived since the last call. */
    Optional<News> news() {
        Optional<News> news = Optional.ofNullable(fresh.getAndSet(null));
        lost = System.nanoTime() - heard >= heartbeat * 5 / 2;
        up = !lost && (up || news.isPresent());
        if (lost) {
            outage.raise("The link to this node is lost. " + cause());
        } else if (up) {
            outage.clear();
        }
        return lost ? Optional.empty() : news;
    }

    boolean isUp() {
        return up;
    }

    boolean isLost() {
        return lost;
    }

    private String cause() {
        Connection.State state = connection.state();
        return state.isUp() ? trouble.isEmpty() ? "It does not answer." : trouble : state.detail();
    }

    Snapshot.Peer state() {
        return new Snapshot.Peer(name, true, up, up ? connection.state().detail() : cause());
    }

    /** Why there is no connection to the other node by the deadline, if there is none. */
    Optional<String> refusal(Duration deadline) {
        long start = System.nanoTime();
        while (!connection.state().isUp()
                && !connection.state().refused()
                && System.nanoTime() - start < deadline.toNanos()) {
            LockSupport.parkNanos(heartbeat / 20);
        }
        return Optional.of(connection.state()).filter(state -> !state.isUp()).map(Connection.State::detail);
    }

    @Override
    public void close() {
        closed = true;
        connection.close();
    }
}
