package org.loopwright.fmi.internal.plant;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.ObjectOutputStream;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.fmi.internal.file.Archive;
import org.loopwright.fmi.internal.host.Host;
import org.loopwright.fmi.internal.host.Messages;
import org.loopwright.fmi.internal.host.Messages.Reply;
import org.loopwright.fmi.internal.host.Messages.Request;
import org.loopwright.fmi.internal.host.Setup;

/** The process that runs one FMU, and the private folder that the FMU is unpacked in. Closing it removes both. */
final class HostProcess {
    /** For the host to start, and for the FMU to load. */
    private static final double START_SECONDS = 120;

    private static final double CLOSE_SECONDS = 10;
    private static final long LOOK_MILLIS = 200;
    private static final int LONGEST_SOCKET_PATH = 90;
    private static final int ABORTED = 134;
    private static final int KILLED = 137;

    private final double timeoutSeconds;
    private final Consumer<String> warnings;
    private final Deque<Closeable> closers = new ArrayDeque<>();
    private final ByteBuffer header = ByteBuffer.allocate(Integer.BYTES);
    private @Nullable Link link;

    private record Link(Process process, Printed printed, SocketChannel channel, Selector selector) {}

    /** @param setup from the folder that the FMU has been unpacked in */
    HostProcess(Archive archive, Function<Path, Setup> setup, double timeoutSeconds, Consumer<String> warnings) {
        this.timeoutSeconds = timeoutSeconds;
        this.warnings = warnings;
        try {
            Path folder = temporaryFolder(Path.of(System.getProperty("java.io.tmpdir", "")));
            Path unpacked = Files.createDirectory(folder.resolve("fmu"));
            archive.unpack(unpacked);
            connect(folder, setup.apply(unpacked));
        } catch (IOException e) {
            release();
            throw new InputException("The FMU cannot be unpacked and started in " + System.getProperty("java.io.tmpdir")
                    + ": " + e + ". Check that this folder has room and may be written.");
        } catch (RuntimeException e) {
            release();
            throw e;
        }
    }

    private Path temporaryFolder(Path parent) throws IOException {
        Path folder = Files.createTempDirectory(parent, "loopwright-fmu")
                .toAbsolutePath()
                .normalize();
        closers.push(() -> {
            if (!Host.delete(folder)) {
                warnings.accept("The folder " + folder + " could not be removed. Delete it.");
            }
        });
        return folder;
    }

    private void connect(Path folder, Setup setup) throws IOException {
        boolean tooLong = folder.toString().getBytes(StandardCharsets.UTF_8).length > LONGEST_SOCKET_PATH;
        Path socket = (tooLong ? temporaryFolder(Path.of("/tmp")) : folder).resolve("socket");
        Selector selector = own(Selector.open());
        ServerSocketChannel server = own(ServerSocketChannel.open(StandardProtocolFamily.UNIX));
        server.bind(UnixDomainSocketAddress.of(socket))
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_ACCEPT);
        Process process = Launch.start(folder, socket, Path.of(setup.library()));
        Printed printed = new Printed(process.getInputStream());
        closers.push(() -> {
            end(process);
            printed.lines().forEach(line -> warnings.accept("The FMU printed: " + line));
        });
        long deadline = deadline(START_SECONDS);
        SocketChannel channel = server.accept();
        for (; channel == null; channel = server.accept()) {
            if (!process.isAlive()) {
                throw new IOException("its process ended at once: " + String.join(" ", printed.lines()));
            }
            await(selector, deadline);
        }
        server.close();
        own(channel).configureBlocking(false).register(selector, SelectionKey.OP_READ);
        Link made = new Link(process, printed, channel, selector);
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(setup);
        }
        write(made, Messages.framed(bytes.toByteArray()), deadline);
        link = made;
    }

    private <T extends Closeable> T own(T resource) {
        closers.push(resource);
        return resource;
    }

    /** @throws InputException if the FMU fails, crashes or does not answer; nothing can be asked after that */
    Reply ask(Request request) {
        boolean opening = request.order() == Messages.Order.OPEN;
        return ask(request, opening ? Math.max(timeoutSeconds, START_SECONDS) : timeoutSeconds);
    }

    private Reply ask(Request request, double seconds) {
        Link open = Objects.requireNonNull(link, "The FMU has failed");
        link = null;
        Reply reply;
        try {
            long deadline = deadline(seconds);
            write(open, request.write(), deadline);
            int length = read(open, header.clear(), deadline).getInt(0);
            if (length < 0 || length > Messages.LONGEST) {
                throw new IOException("The message is damaged");
            }
            byte[] body = read(open, ByteBuffer.allocate(length), deadline).array();
            reply = Reply.read(new DataInputStream(new ByteArrayInputStream(body)));
        } catch (SocketTimeoutException e) {
            throw new InputException("The FMU has not answered for " + Durations.format(seconds)
                    + ", and was ended. If it needs that long, raise fmi.timeout.");
        } catch (InterruptedIOException e) {
            throw new InputException("The FMU was ended in the middle of a step.");
        } catch (IOException e) {
            throw new InputException(obituary(open));
        }
        reply.log().forEach(line -> warnings.accept("The FMU says: " + line));
        if (!reply.failure().isEmpty()) {
            throw new InputException(reply.failure());
        }
        link = open;
        return reply;
    }

    private static String obituary(Link dead) {
        boolean ended = awaitEnd(dead.process);
        int status = ended ? dead.process.exitValue() : ABORTED;
        String crash = dead.printed.crash();
        String how = !crash.isEmpty()
                ? "crashed (" + crash + ")"
                : status == ABORTED
                        ? "crashed (it aborted)"
                        : status == KILLED
                                ? "was killed, perhaps for lack of memory"
                                : "crashed or left its process, with status " + status;
        return "The FMU's native code " + how
                + ". Nothing else is affected. Check its parameters and inputs, and tell its author.";
    }

    private static long deadline(double seconds) {
        return System.nanoTime() + (long) Math.min(seconds * 1e9, Long.MAX_VALUE / 4);
    }

    private static void await(Selector selector, long deadline) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        }
        if (System.nanoTime() - deadline > 0) {
            throw new SocketTimeoutException();
        }
        selector.select(key -> {}, LOOK_MILLIS);
    }

    private static void write(Link to, ByteBuffer message, long deadline) throws IOException {
        for (to.channel.write(message); message.hasRemaining(); to.channel.write(message)) {
            SelectionKey key = Objects.requireNonNull(to.channel.keyFor(to.selector));
            key.interestOps(SelectionKey.OP_WRITE);
            await(to.selector, deadline);
            key.interestOps(SelectionKey.OP_READ);
        }
    }

    private static ByteBuffer read(Link from, ByteBuffer into, long deadline) throws IOException {
        while (into.hasRemaining()) {
            // Looked at first, since a last reply may be waiting. A process that the FMU started may hold the socket
            // open.
            boolean alive = from.process.isAlive();
            int read = from.channel.read(into);
            if (read < 0 || read == 0 && !alive) {
                throw new EOFException();
            }
            if (read == 0) {
                await(from.selector, deadline);
            }
        }
        return into;
    }

    /** Lets the FMU end in good order if it can. */
    void close() {
        try {
            Link open = link;
            if (open != null) {
                ask(new Request(Messages.Order.CLOSE, 0, new double[0], new int[0]), CLOSE_SECONDS);
            }
        } finally {
            link = null;
            release();
        }
    }

    private void release() {
        while (!closers.isEmpty()) {
            try {
                closers.pop().close();
            } catch (IOException e) {
                warnings.accept("The FMU's process was not closed cleanly: " + e.getMessage());
            }
        }
    }

    /** By its handle, since the process itself would also close what it has yet to print. */
    private static void end(Process process) {
        List<ProcessHandle> family = process.descendants().toList();
        process.toHandle().destroyForcibly();
        family.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(process);
    }

    private static boolean awaitEnd(Process process) {
        try {
            return process.waitFor((long) CLOSE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
