package org.loopwright.conformance;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;

/** The network between a driver and a device on loopback. */
final class Line implements Closeable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final int target;
    private volatile CountDownLatch flowing = new CountDownLatch(0);
    private volatile boolean cut;

    Line(int target) throws IOException {
        this.target = target;
        spawn(this::accept);
    }

    int port() {
        return listener.getLocalPort();
    }

    boolean isIdle() {
        return sockets.isEmpty();
    }

    /** Ends all connections, and each new one at once. */
    void cut() {
        cut = true;
        sockets.forEach(this::end);
    }

    /** Nobody is told, and what is sent arrives after {@link #mend}. */
    void stall() {
        flowing = new CountDownLatch(1);
    }

    void mend() {
        cut = false;
        flowing.countDown();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
        flowing.countDown();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket client = listener.accept();
                sockets.add(client);
                spawn(() -> serve(client));
            } catch (IOException closed) {
                cut();
            }
        }
    }

    private void serve(Socket client) {
        if (cut) {
            end(client);
            return;
        }
        try (Socket server = new Socket(InetAddress.getLoopbackAddress(), target)) {
            spawn(() -> pump(server, client));
            pump(client, server);
        } catch (IOException refused) {
            end(client);
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[1 << 14];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                flowing.await();
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException | InterruptedException ended) {
            end(from);
        }
        sockets.removeAll(List.of(from, to));
    }

    private void end(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void spawn(Runnable work) {
        Thread thread = new Thread(work, "Loopwright contract line");
        thread.setDaemon(true);
        thread.start();
    }
}
