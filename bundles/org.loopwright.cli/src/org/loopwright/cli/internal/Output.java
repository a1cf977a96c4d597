package org.loopwright.cli.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;

/** A file or standard output, open for a result. */
final class Output implements AutoCloseable {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
    private static final int TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private final Path path;
    private final OutputStream stream;
    private final Optional<AtomicFile> file;

    private Output(Path path, OutputStream stream, Optional<AtomicFile> file) {
        this.path = path;
        this.stream = stream;
        this.file = file;
    }

    /** @throws InputException if it cannot be written */
    static Output toFile(String option, Path path) {
        try {
            AtomicFile file = AtomicFile.create(path);
            return new Output(path, file.stream(), Optional.of(file));
        } catch (IOException e) {
            throw new InputException(Location.of(option), AtomicFile.explain(path, e));
        }
    }

    static Output toStandardOutput(Console console) {
        return new Output(STANDARD_OUTPUT, new BufferedOutputStream(console.data(), 1 << 16), Optional.empty());
    }

    OutputStream stream() {
        return stream;
    }

    /** Puts what has been written in place. */
    void commit() throws IOException {
        stream.flush();
        if (file.isPresent()) {
            file.get().commit();
        }
    }

    String explain(IOException failure) {
        return AtomicFile.explain(path, failure);
    }

    /** If so, a failure to write means that the reader has left. The exception says that only in the locale's words. */
    boolean isPipe() {
        try {
            int type = (Integer) Files.getAttribute(path, "unix:mode") & TYPE_BITS;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }

    /** Without a commit, leaves a file as it was. */
    @Override
    public void close() {
        try {
            if (file.isPresent()) {
                file.get().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
