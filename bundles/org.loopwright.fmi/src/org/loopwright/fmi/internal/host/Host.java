package org.loopwright.fmi.internal.host;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.fmi.internal.host.Messages.Reply;
import org.loopwright.fmi.internal.host.Messages.Request;

/** The program that runs one FMU, so that its crash, its hang or its global variables harm nothing else. */
public final class Host {
    private static final long STACK_BYTES = 256L << 20;
    private static final int[] SIGHUP_INT_TERM = {1, 2, 15};
    private static final long SIG_IGN = 1;

    private Host() {}

    /** @param arguments the socket to connect to, and the folder that holds the unpacked FMU */
    public static void main(String[] arguments) throws InterruptedException {
        Path folder = Path.of(arguments[1]);
        ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().thenRun(() -> abandon(folder)));
        Thread worker = new Thread(
                null,
                () -> {
                    try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(arguments[0]))) {
                        serve(channel);
                    } catch (IOException | ClassNotFoundException e) {
                        abandon(folder);
                    }
                },
                "FMU",
                STACK_BYTES);
        worker.start();
        worker.join();
        System.exit(0);
    }

    private static void serve(SocketChannel channel) throws IOException, ClassNotFoundException {
        var in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
        Setup setup = (Setup) Objects.requireNonNull(
                new ObjectInputStream(new ByteArrayInputStream(in.readNBytes(in.readInt()))).readObject());
        Log log = new Log();
        @Nullable Session session = null;
        for (boolean over = false; !over; ) {
            Request request = Request.read(in);
            Reply reply;
            try {
                if (session == null) {
                    ignoreSignals();
                    session = new Session(setup, request.number(), log);
                }
                reply = session.serve(request);
            } catch (Failure e) {
                reply = failed(e.getMessage() + log.reasons(), log);
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                reply = failed("The FMU cannot be run: " + e + ".", log);
            }
            over = request.order() == Messages.Order.CLOSE || !reply.failure().isEmpty();
            if (over) {
                flushOutput();
            }
            channel.write(reply.write());
        }
    }

    private static Reply failed(String message, Log log) {
        return new Reply(log.drain(), message, 0, false, false, new double[0]);
    }

    /** Ctrl-C reaches the whole process group, but it is for Loopwright to end the run in good order. */
    private static void ignoreSignals() {
        for (int i = 0; i < SIGHUP_INT_TERM.length && !Platform.isWindows(); i++) {
            Function.getFunction(Platform.C_LIBRARY_NAME, "signal")
                    .invokeLong(new Object[] {SIGHUP_INT_TERM[i], SIG_IGN});
        }
    }

    private static void flushOutput() {
        try {
            Function.getFunction(Platform.C_LIBRARY_NAME, "fflush").invokeInt(new Object[] {0L});
        } catch (LinkageError e) {
            System.err.println(e); // The reply says the same.
        }
    }

    /** Loopwright is gone, and cannot clean up. */
    private static void abandon(Path folder) {
        delete(folder);
        Runtime.getRuntime().halt(1);
    }

    /** Follows no link. Returns whether the folder is gone. */
    public static boolean delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            return !Files.exists(folder);
        }
        return !Files.exists(folder);
    }
}
