package org.loopwright.study.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.loopwright.study.Outcome;

/** The outcomes of an unfinished study, on disk. If it cannot be kept, the study goes on without it. */
public final class Journal implements AutoCloseable {
    private static final Duration KEPT = Duration.ofDays(30);
    private static final String ENDING = ".runs";

    private final Path file;
    private final Consumer<String> warnings;
    private Optional<FileChannel> channel = Optional.empty();

    /** @param fingerprint differs between studies whose rows may differ */
    public Journal(Path folder, String fingerprint, Consumer<String> warnings) {
        file = folder.resolve(fingerprint + ENDING);
        this.warnings = warnings;
    }

    /** Hands over what an earlier attempt left. A line that a crash cut short is passed over. */
    public void open(Consumer<Outcome> earlier) {
        try {
            Files.createDirectories(file.getParent());
            forgetOld();
            channel = Optional.of(FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
            if (channel.orElseThrow().tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            reader().lines().flatMap(line -> read(line).stream()).forEach(earlier);
            write("");
        } catch (OverlappingFileLockException e) {
            giveUp("the same study is running already");
        } catch (IOException | UncheckedIOException e) {
            giveUp(file.getParent() + " cannot be written (" + e.getMessage()
                    + "). Set LOOPWRIGHT_HOME to a folder of yours");
        }
    }

    /** Closing it would close the channel. */
    private BufferedReader reader() {
        return new BufferedReader(Channels.newReader(channel.orElseThrow(), StandardCharsets.ISO_8859_1));
    }

    private static Optional<Outcome> read(String line) {
        try {
            return Optional.of(Outcome.parse(line));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private void forgetOld() throws IOException {
        long limit = System.currentTimeMillis() - KEPT.toMillis();
        try (Stream<Path> files = Files.list(file.getParent())) {
            files.filter(other -> !other.equals(file) && other.toString().endsWith(ENDING))
                    .map(Path::toFile)
                    .filter(other -> other.lastModified() < limit)
                    .forEach(java.io.File::delete);
        }
    }

    public void add(Outcome outcome) {
        try {
            if (channel.isPresent()) {
                write(outcome.line());
            }
        } catch (IOException e) {
            giveUp(file + " cannot be written (" + e.getMessage() + "). Free some space there");
        }
    }

    private void write(String line) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap((line + "\n").getBytes(StandardCharsets.US_ASCII));
        while (bytes.hasRemaining()) {
            channel.orElseThrow().write(bytes);
        }
    }

    private void giveUp(String reason) {
        close();
        warnings.accept("This study cannot be resumed if it is interrupted, because " + reason + ".");
    }

    /** The study is done, and its results are safe. */
    public void discard() {
        if (channel.isPresent()) {
            close();
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                warnings.accept(file + " could not be removed. Delete it.");
            }
        }
    }

    @Override
    public void close() {
        try {
            if (channel.isPresent()) {
                channel.orElseThrow().close();
            }
        } catch (IOException e) {
            warnings.accept(file + " could not be closed: " + e.getMessage() + ".");
        }
        channel = Optional.empty();
    }
}
