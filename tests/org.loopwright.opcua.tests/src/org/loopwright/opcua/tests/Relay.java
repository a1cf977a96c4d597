package org.loopwright.opcua.tests;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The network between a client and a server on loopback, which a test can cut or stall. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<Flow> flows = ConcurrentHashMap.newKeySet();
    private final ByteArrayOutputStream overheard = new ByteArrayOutputStream();
    private final AtomicInteger resets = new AtomicInteger();
    private volatile int target;
    private volatile boolean cut;
    private volatile boolean stalled;
    private volatile boolean recording;

    public Relay(int targetPort) throws IOException {
        target = targetPort;
        spawn(this::accept);
    }

    public String url() {
        return "opc.tcp://127.0.0.1:" + listener.getLocalPort();
    }

    /** For later connections. */
    public void leadTo(int port) {
        target = port;
    }

    /** Ends all connections, and each new one at once. */
    public void cut() {
        cut = true;
        sockets.forEach(this::end);
    }

    /** Like a pulled cable: nobody is told, and what is sent arrives after {@link #mend} unless its sender has reset. */
    public void stall() {
        stalled = true;
    }

    public void mend() {
        cut = false;
        stalled = false;
        flows.forEach(Flow::deliver);
    }

    /** How many connections a sender has reset during a stall. */
    public int resets() {
        return resets.get();
    }

    public void record() {
        recording = true;
    }

    /** Whether this text has passed, unencrypted, since {@link #record}. */
    public boolean hasSeen(String text) {
        return overheard.toString(StandardCharsets.ISO_8859_1).contains(text);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private void accept() {
        try {
            while (true) {
                join(listener.accept(), new Socket());
            }
        } catch (IOException closed) {
            cut();
        }
    }

    private void join(Socket client, Socket server) {
        try {
            sockets.addAll(List.of(client, server));
            if (cut) {
                throw new IOException("cut");
            }
            server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
            spawn(new Flow(client, server)::pump);
            spawn(new Flow(server, client)::pump);
        } catch (IOException e) {
            end(client);
            end(server);
        }
    }

    private void end(Socket socket) {
        try {
            sockets.remove(socket);
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void spawn(Runnable work) {
        var thread = new Thread(work, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    /** One direction of one connection. */
    private final class Flow {
        private final Socket from;
        private final Socket to;
        private final ByteArrayOutputStream held = new ByteArrayOutputStream();
        private volatile boolean ended;

        Flow(Socket from, Socket to) {
            this.from = from;
            this.to = to;
            flows.add(this);
        }

        void pump() {
            var buffer = new byte[1 << 16];
            try {
                to.setTcpNoDelay(true);
                for (int count; (count = from.getInputStream().read(buffer)) >= 0; deliver()) {
                    hold(buffer, count);
                }
            } catch (IOException reset) {
                held.reset();
                resets.addAndGet(stalled ? 1 : 0);
            }
            ended = true;
            deliver();
        }

        private synchronized void hold(byte[] bytes, int count) {
            held.write(bytes, 0, count);
            if (recording) {
                overheard.write(bytes, 0, count);
            }
        }

        synchronized void deliver() {
            if (stalled) {
                return;
            }
            try {
                held.writeTo(to.getOutputStream());
            } catch (IOException gone) {
                ended = true;
            }
            held.reset();
            if (ended) {
                flows.remove(this);
                end(from);
                end(to);
            }
        }
    }
}
