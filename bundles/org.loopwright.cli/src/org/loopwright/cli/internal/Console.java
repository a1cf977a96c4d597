package org.loopwright.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;

/**
 * The standard streams. Text is in the locale's encoding; results go to {@code data} as bytes.
 *
 * @param data standard output, which unlike {@link System#out} reports a failure to write
 */
public record Console(
        OutputStream data, PrintWriter out, PrintWriter err, boolean outIsTerminal, boolean errIsTerminal) {
    /** Java cannot tell which of its streams is a terminal, so the start script does. */
    static Console ofProcess() {
        // A Windows console has a code page of its own. Java 17 and its successors name that under different keys.
        String encoding = Stream.of("stderr.encoding", "sun.stderr.encoding", "native.encoding")
                .flatMap(key -> Stream.ofNullable(System.getProperty(key)))
                .findFirst()
                .orElse("UTF-8");
        Charset charset = Charset.isSupported(encoding) ? Charset.forName(encoding) : StandardCharsets.UTF_8;
        var data = new FileOutputStream(FileDescriptor.out);
        System.setOut(System.err); // Whatever a library or a contributed block prints must not get into a result.
        return new Console(
                data,
                new PrintWriter(data, true, charset),
                new PrintWriter(new FileOutputStream(FileDescriptor.err), true, charset),
                Boolean.getBoolean("loopwright.terminal.out"),
                Boolean.getBoolean("loopwright.terminal.err"));
    }

    void report(List<Problem> problems) {
        problems.forEach(err::println);
    }

    void error(String message) {
        err.println(Problem.error(Location.NONE, message));
    }
}
