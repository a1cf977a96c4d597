package org.loopwright.conformance.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.api.Connection;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Parameter;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.conformance.Device;
import org.loopwright.conformance.tests.FaultyDriversTest.Flaw;

/** A protocol with one tag. A request is the number to write, or NaN to read; the answer is the tag's value. */
record Toy(Flaw flaw) implements Driver {
    private static final String TAG = "tag";

    @Override
    public String scheme() {
        return "toy";
    }

    @Override
    public String description() {
        return "One number over TCP";
    }

    @Override
    public List<Parameter> settings() {
        return flaw == Flaw.SECRET_SETTING ? List.of(Parameter.text("password", "Of the device")) : List.of();
    }

    @Override
    public Connection open(Endpoint endpoint) {
        String port = endpoint.url().replace("toy://127.0.0.1:", "");
        if (port.matches("\\d+") && Integer.parseInt(port) < 65_536) {
            return new Client(flaw, Integer.parseInt(port));
        }
        if (flaw == Flaw.TAKES_ANY_URL) {
            return new Client(flaw, 0);
        }
        throw new InputException("Write the address as toy://127.0.0.1:PORT.");
    }

    private static void send(Socket socket, double value) throws IOException {
        socket.getOutputStream().write(ByteBuffer.allocate(8).putDouble(value).array());
    }

    private static double receive(Socket socket) throws IOException {
        byte[] bytes = socket.getInputStream().readNBytes(8);
        if (bytes.length < 8) {
            throw new IOException("The line has ended");
        }
        return ByteBuffer.wrap(bytes).getDouble();
    }

    /** It connects whenever it is asked for its state, which saves it a thread. */
    private static final class Client implements Connection {
        private final Flaw flaw;
        private final int port;
        private final Thread owner = Thread.currentThread();
        private Socket socket;
        private long sessions;
        private int attempts;
        private double queued = Double.NaN;
        private double cached = Double.NaN;
        private boolean closed;

        Client(Flaw flaw, int port) {
            this.flaw = flaw;
            this.port = port;
        }

        @Override
        public synchronized State state() {
            if (socket == null && !closed && (flaw != Flaw.TRIES_ONCE || attempts++ == 0)) {
                try {
                    socket = new Socket(InetAddress.getLoopbackAddress(), port);
                    sessions = flaw == Flaw.KEEPS_ITS_SESSION ? 1 : sessions + 1;
                    ask(queued, Duration.ofMinutes(1));
                } catch (IOException e) {
                    return new State(0, e.toString(), false);
                }
            }
            return socket == null ? new State(0, "No answer", false) : new State(sessions, "Connected", false);
        }

        @Override
        public State await(Duration deadline) {
            return state();
        }

        private synchronized double ask(double request, Duration deadline) {
            if (socket == null || closed) {
                return Double.NaN;
            }
            try {
                socket.setSoTimeout(flaw == Flaw.OWN_TIMEOUT ? 1300 : (int) deadline.toMillis());
                send(socket, request);
                return receive(socket);
            } catch (IOException e) {
                if (flaw != Flaw.TAKES_LATE_ANSWERS || !(e instanceof SocketTimeoutException)) {
                    drop();
                }
                return Double.NaN;
            }
        }

        @Override
        public Survey survey(List<String> addresses, Duration deadline) {
            Survey.Tag tag =
                    new Survey.Tag(Optional.empty(), "Double", Range.ALL, false, true, true, "", Optional.empty());
            return new Survey(
                    addresses.stream()
                            .map(address -> address.equals(TAG) ? tag : Survey.Tag.unusable("Missing"))
                            .toList(),
                    Optional.empty(),
                    List.of());
        }

        @Override
        public List<Reading> read(List<String> addresses, Duration deadline) {
            boolean spoilt = flaw == Flaw.ALL_OR_NOTHING && addresses.size() > 1
                    || flaw == Flaw.ONE_THREAD_ONLY && Thread.currentThread() != owner;
            double value = Double.isNaN(cached) ? ask(Double.NaN, deadline) : cached;
            cached = flaw == Flaw.CACHES ? value : Double.NaN;
            return addresses.stream()
                    .map(address ->
                            new Reading(address.equals(TAG) && !spoilt ? value : Double.NaN, Reading.Quality.GOOD))
                    .toList();
        }

        @Override
        public List<Written> write(List<String> addresses, double[] values, Duration deadline) {
            return IntStream.range(0, values.length)
                    .mapToObj(i -> write(addresses.get(i), values[i], deadline))
                    .toList();
        }

        private synchronized Written write(String address, double value, Duration deadline) {
            if (!address.equals(TAG) || !Double.isFinite(value) && flaw != Flaw.WRITES_NAN) {
                return new Written(Written.Result.REFUSED, Double.NaN, "No such tag, or no number");
            }
            if (socket == null || closed) {
                queued = flaw == Flaw.QUEUES_WRITES ? value : Double.NaN;
                return new Written(Written.Result.NOT_SENT, Double.NaN, "Not connected");
            }
            return Double.isNaN(ask(value, deadline))
                    ? new Written(Written.Result.UNKNOWN, Double.NaN, "No answer")
                    : new Written(Written.Result.ACCEPTED, value, "");
        }

        private void drop() {
            try (Socket old = socket) {
                socket = null;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            if (flaw == Flaw.LEAKS_ITS_SOCKET) {
                sessions = 0;
            } else {
                drop();
            }
        }
    }

    static final class Server implements Device {
        private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        private volatile double value;

        Server() throws IOException {
            new Thread(this::serve).start();
        }

        /** One client after the other. */
        private void serve() {
            while (!listener.isClosed()) {
                try (Socket client = listener.accept()) {
                    while (true) {
                        double request = receive(client);
                        if (!Double.isNaN(request)) {
                            value = request;
                        }
                        send(client, value);
                    }
                } catch (IOException gone) {
                    continue;
                }
            }
        }

        @Override
        public int port() {
            return listener.getLocalPort();
        }

        @Override
        public Endpoint endpoint(int relayPort, Path home) {
            return new Endpoint("toy://127.0.0.1:" + relayPort, Map.of(), home);
        }

        @Override
        public String tag() {
            return TAG;
        }

        @Override
        public String missingTag() {
            return "missing";
        }

        @Override
        public double get() {
            return value;
        }

        @Override
        public void set(double given) {
            value = given;
        }

        @Override
        public void stop() throws IOException {
            listener.close();
        }
    }
}
