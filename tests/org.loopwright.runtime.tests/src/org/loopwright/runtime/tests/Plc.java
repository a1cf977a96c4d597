package org.loopwright.runtime.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.loopwright.api.Reading;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.Server;
import org.loopwright.opcua.server.ServerOptions;

/** A real OPC UA server on loopback whose values a test sets by hand, and which notes every write. */
final class Plc implements AutoCloseable {
    private static final int FIRST_PORT = 20_000;
    private static final int PORTS = 12_000;

    /** Builds that run side by side begin far apart. */
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(new Random().nextInt(PORTS));

    private final Path home;
    private final Map<String, Reading> values = new ConcurrentHashMap<>();
    private final Map<String, List<Double>> writes = new ConcurrentHashMap<>();
    private final List<Item> items = new ArrayList<>();
    private final int port = freePort();
    private volatile DoubleUnaryOperator store = value -> value;
    private Server server;

    Plc(Path home) {
        this.home = home;
    }

    /** With the temperature T, and the power Q at 37 %. */
    static Plc heater(Path home) {
        Plc plc = new Plc(home);
        plc.input("T", "degC", 50).output("Q", "%", 37);
        return plc;
    }

    /** One that no test has had yet, below those that the system hands out, so that it stays free while its server is down. */
    static int freePort() {
        for (int i = 0; i < PORTS; i++) {
            int port = FIRST_PORT + NEXT_PORT.getAndIncrement() % PORTS;
            try (var socket = new java.net.ServerSocket(port, 1, java.net.InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                continue;
            }
        }
        throw new AssertionError("No port is free.");
    }

    static String node(String name) {
        return "nsu=urn:test:plc;s=" + name;
    }

    Plc input(String name, String unit, double value) {
        items.add(item(name, unit, value));
        return this;
    }

    Plc output(String name, String unit, double value) {
        writes.put(name, new CopyOnWriteArrayList<>());
        items.add(item(name, unit, value).writable(Role.OPERATOR, (user, written) -> take(name, written)));
        return this;
    }

    /** Whoever has seen the value finds its write too, and the other way round. */
    private synchronized void take(String name, double written) {
        set(name, store.applyAsDouble(written));
        writes.get(name).add(written);
    }

    private Item.Numeric item(String name, String unit, double value) {
        set(name, value);
        return Item.number(name, List.of(), "", Unit.parse(unit), Range.ALL, () -> values.get(name));
    }

    Plc start() {
        server = Server.start(
                new ServerOptions("emulator", "urn:test:plc", ServerOptions.LOOPBACK, port, true, home),
                items,
                List.of(),
                line -> {});
        return this;
    }

    String url() {
        return "opc.tcp://127.0.0.1:" + port;
    }

    /** What it makes of a value that is written. */
    void stores(DoubleUnaryOperator rule) {
        store = rule;
    }

    void set(String name, double value) {
        set(name, value, Reading.Quality.GOOD);
    }

    void set(String name, double value, Reading.Quality quality) {
        values.put(name, new Reading(value, quality));
    }

    synchronized double get(String name) {
        return values.get(name).value();
    }

    synchronized List<Double> writes(String name) {
        return List.copyOf(writes.get(name));
    }

    /** Waits for this many more writes, and returns them. */
    List<Double> nextWrites(String name, int count) {
        int from = writes(name).size();
        Eventually.await(count + " writes of " + name, () -> writes(name).size() >= from + count);
        return writes(name).subList(from, from + count);
    }

    @Override
    public void close() {
        if (server != null) {
            server.close();
            server = null;
        }
    }
}
