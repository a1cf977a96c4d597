package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.loopwright.base.InputException;
import org.loopwright.history.History;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Snapshot;

/** Asks one node how it is, again and again, on a thread of its own. */
final class NodeWatch {
    /** The age from which a value is grey. */
    static final Duration LIFETIME = Duration.ofSeconds(3);

    private static final long PAUSE_NANOS = 250_000_000;
    private static final long COMPARE_NANOS = 60_000_000_000L;

    /**
     * What is known of a node. Its last snapshot outlives an outage.
     *
     * @param failure why the last call failed; empty if it did not
     * @param heard when the overview was asked for, by {@link System#nanoTime}
     * @param seen when the snapshot was taken, by the same clock
     */
    record State(
            String node,
            String url,
            Optional<Overview> overview,
            Optional<Snapshot> snapshot,
            String failure,
            long heard,
            long seen) {
        Optional<Overview.Running> running() {
            return overview.flatMap(Overview::running);
        }

        Duration age(long now) {
            return Duration.ofNanos(now - seen);
        }

        boolean answers(long now) {
            return overview.isPresent() && failure.isEmpty() && now - heard < LIFETIME.toNanos();
        }

        boolean isFresh(long now) {
            return answers(now) && running().flatMap(Overview.Running::snapshot).isPresent();
        }

        private State after(Overview news, long asked) {
            Optional<Snapshot> taken = news.running().flatMap(Overview.Running::snapshot);
            boolean same = news.running()
                    .map(Overview.Running::revision)
                    .equals(running().map(Overview.Running::revision));
            return new State(
                    node,
                    url,
                    Optional.of(news),
                    taken.or(() -> snapshot.filter(old -> same)),
                    "",
                    asked,
                    taken.map(now -> asked - lag(news, now)).orElse(seen));
        }

        /** How old the snapshot was when the node answered, in real nanoseconds. */
        private static long lag(Overview news, Snapshot taken) {
            return Math.max(
                    0,
                    Math.round((news.time() - taken.time() * 1e9)
                            / news.running().orElseThrow().speed()));
        }
    }

    private final CompletableFuture<NodeClient> client = new CompletableFuture<>();
    private volatile State state;
    private volatile boolean closed;

    /** What the node's clock showed when {@link System#nanoTime} was 0, in seconds since 1970. */
    private volatile double epoch = Double.NaN;

    private long compared;

    NodeWatch(Target target, Server node) {
        long now = System.nanoTime();
        state = new State(node.name(), node.url(), Optional.empty(), Optional.empty(), "", now, now);
        Work.start("Watching " + node.name(), () -> {
            try (NodeClient open = target.connect(node)) {
                client.complete(open);
                while (!closed) {
                    ask(open);
                }
            } catch (RuntimeException e) {
                client.completeExceptionally(e);
                fail(e);
            }
        });
    }

    private void ask(NodeClient node) {
        long asked = System.nanoTime();
        try {
            Overview news = node.overview();
            if (Double.isNaN(epoch) || asked - compared > COMPARE_NANOS) {
                compareClocks(node);
            }
            state = state.after(news, asked);
        } catch (IOException | InputException e) {
            fail(e);
        }
        LockSupport.parkNanos(PAUSE_NANOS);
    }

    /** The answer is taken to be from the middle of the wait, so after a long one an earlier comparison stays. */
    private void compareClocks(NodeClient node) {
        long asked = System.nanoTime();
        double seconds;
        try {
            seconds = node.clock() / 1e6;
        } catch (IOException | InputException e) {
            // A node of an earlier release does not tell, and has no history to agree with.
            seconds = Double.isNaN(epoch) ? System.currentTimeMillis() / 1e3 : Double.NaN;
        }
        long waited = System.nanoTime() - asked;
        boolean prompt = waited < PAUSE_NANOS;
        if (Double.isNaN(epoch) || prompt && !Double.isNaN(seconds)) {
            epoch = seconds - (asked + waited / 2) / 1e9;
        }
        compared = prompt ? asked : asked - COMPARE_NANOS * 9 / 10;
    }

    /** What the node's clock showed at a {@link System#nanoTime}, in seconds since 1970; NaN before its first answer. */
    double clock(long nanos) {
        return epoch + nanos / 1e9;
    }

    /** Not on the UI thread. */
    History history() {
        return client().history();
    }

    private void fail(Exception cause) {
        State old = state;
        state = new State(old.node, old.url, old.overview, old.snapshot, Work.explain(cause), old.heard, old.seen);
    }

    State state() {
        return state;
    }

    /** Not on the UI thread. */
    NodeClient client() {
        return client.join();
    }

    void close() {
        closed = true;
    }
}
