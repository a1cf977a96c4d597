package org.loopwright.runtime.internal.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.runtime.internal.run.Json;

/** A node's folder: its checkpoint, its alarms, and every deployment that it has run. Each file is replaced whole or not at all. */
public final class Store implements AutoCloseable {
    private static final String ALARMS = "alarms.json";

    private final Path folder;
    private final Path checkpoint;
    private final FileChannel lock;

    /** @throws InputException if the folder cannot be written, or another node has it */
    public Store(Path folder) {
        this.folder = folder;
        checkpoint = folder.resolve("checkpoint.json");
        try {
            Files.createDirectories(folder.resolve("deployments"));
            lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!acquire(lock)) {
                lock.close();
                throw new InputException(
                        "Another node is using " + folder + ". Give each node its own folder with --data.");
            }
        } catch (IOException e) {
            throw new InputException(
                    "A node cannot keep its state in " + folder + ". Give a folder that it may write with --data.");
        }
    }

    private static boolean acquire(FileChannel channel) throws IOException {
        try {
            return Optional.ofNullable(channel.tryLock()).isPresent();
        } catch (OverlappingFileLockException sameProcess) {
            return false;
        }
    }

    /** @throws InputException if there is one that cannot be read */
    Optional<Checkpoint> checkpoint() {
        if (!Files.exists(checkpoint)) {
            return Optional.empty();
        }
        Checkpoint read = read(checkpoint, Checkpoint.class);
        if (read.format() != Checkpoint.FORMAT) {
            throw new InputException(
                    Location.of(checkpoint.toString()),
                    "It is in format " + read.format() + ", but this release reads " + Checkpoint.FORMAT
                            + ". Start the node with the release that wrote it, or deploy again.");
        }
        return Optional.of(read);
    }

    /** @throws InputException if the file cannot be read; it is then kept under another name */
    Optional<Alarms.Saved> alarms() {
        Path file = folder.resolve(ALARMS);
        try {
            return Optional.of(file)
                    .filter(Files::exists)
                    .map(found -> Optional.of(read(found, Alarms.Saved.class))
                            .filter(saved -> saved.format() == Alarms.Saved.FORMAT)
                            .orElseThrow(() -> new InputException("It is of another release.")));
        } catch (InputException e) {
            Path aside = folder.resolve(ALARMS + "." + System.currentTimeMillis());
            throw new InputException(file + " is damaged, or of a later release."
                    + (file.toFile().renameTo(aside.toFile()) ? " It is kept as " + aside.getFileName() + "." : ""));
        }
    }

    void save(Alarms.Saved alarms) {
        write(folder.resolve(ALARMS), alarms);
    }

    Shipment shipment(String revision) {
        return read(path(revision), Shipment.class);
    }

    void save(Checkpoint state) {
        write(checkpoint, state);
    }

    void save(Shipment shipment) {
        write(path(shipment.revision()), shipment);
    }

    private Path path(String revision) {
        return folder.resolve("deployments").resolve(revision.replaceAll("[^0-9a-f]", "") + ".json");
    }

    private static <T> T read(Path file, Class<T> type) {
        try {
            String text = Files.readString(file);
            return InputException.at(Location.of(file.toString()), () -> Json.read(text, type));
        } catch (IOException e) {
            throw new InputException(Location.of(file.toString()), "It cannot be read. Restore it, or deploy again.");
        }
    }

    private static void write(Path file, Object value) {
        try {
            AtomicFile.write(file, Json.write(value).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new InputException(AtomicFile.explain(file, e));
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
