package org.loopwright.opcua.server;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.loopwright.opcua.server.internal.MiloServer;

/** A listening OPC UA server. Safe for several threads. */
public interface Server extends AutoCloseable {
    /**
     * Listens, with nothing published yet.
     *
     * @param log takes one line for each refusal, from any thread
     * @throws InputException if it cannot listen as asked
     */
    static Server start(ServerOptions options, Consumer<String> log) {
        return start(options, List.of(), List.of(), log);
    }

    /** Publishes first, so that a client that is waiting to reconnect never finds its nodes missing. */
    static Server start(ServerOptions options, List<Item> items, List<Method> methods, Consumer<String> log) {
        return start(options, items, methods, Optional.empty(), log);
    }

    /** The same, with alarms. */
    static Server start(
            ServerOptions options,
            List<Item> items,
            List<Method> methods,
            Optional<Conditions> alarms,
            Consumer<String> log) {
        return MiloServer.start(options, items, methods, alarms, log, Runnable::run);
    }

    /** Such as {@code opc.tcp://127.0.0.1:4840}. */
    String url();

    /**
     * Replaces what is served. Subscriptions to ids that stay go on, with the new suppliers.
     *
     * @throws IllegalArgumentException if two have one id, in which case nothing changes
     */
    void publish(List<Item> items, List<Method> methods);

    /** Tells the clients that monitor events of a change in an alarm. */
    void announce(Conditions.State alarm);

    /** Ends all sessions and frees the port. */
    @Override
    void close();
}
