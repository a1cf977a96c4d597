package org.loopwright.opcua.server;

import java.util.List;
import java.util.function.Consumer;
import org.loopwright.base.InputException;

/** A listening OPC UA server. Safe for several threads. */
public interface Server extends AutoCloseable {
    /**
     * Listens, with nothing published yet.
     *
     * @param log takes one line for each refusal, from any thread
     * @throws InputException if it cannot listen as asked
     */
    static Server start(ServerOptions options, Consumer<String> log) {
        throw new InputException("This build cannot serve OPC UA.");
    }

    /** Such as {@code opc.tcp://127.0.0.1:4840}. */
    String url();

    /**
     * Replaces what is served. Subscriptions to ids that stay go on, with the new suppliers.
     *
     * @throws IllegalArgumentException if two have one id, in which case nothing changes
     */
    void publish(List<Item> items, List<Method> methods);

    /** Ends all sessions and frees the port. */
    @Override
    void close();
}
