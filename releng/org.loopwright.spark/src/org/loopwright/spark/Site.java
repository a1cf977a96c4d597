package org.loopwright.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What an executor keeps between tasks: the unpacked cargo, and a worker for each task that runs at once. The cargo has
 * the folders {@code product}, {@code dropins} and {@code job}.
 */
final class Site {
    private static Optional<Site> ofExecutor = Optional.empty();

    private final Path folder;
    private final Set<Worker> workers = new HashSet<>();
    private final Deque<Worker> idle = new ArrayDeque<>();
    private boolean checked;
    private boolean closed;

    private Site(Path folder) {
        this.folder = folder;
    }

    /** An executor serves one application, and so sees one cargo. */
    static synchronized Site of(Path cargo) throws IOException, InterruptedException {
        if (ofExecutor.isEmpty()) {
            var made = new Site(Files.createTempDirectory(scratch(cargo), "loopwright-"));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> made.close(cargo), "End workers"));
            made.unpack(cargo);
            ofExecutor = Optional.of(made);
        }
        Site site = ofExecutor.get();
        if (!site.checked) {
            site.check(); // This also makes the product's cache, once for all cores.
            site.checked = true;
        }
        return site;
    }

    /** A standalone worker deletes these folders after the application, even if the executor was killed. */
    private static Path scratch(Path cargo) {
        String folders = System.getenv("SPARK_EXECUTOR_DIRS");
        return folders == null || folders.isBlank()
                ? cargo.toAbsolutePath().resolve("..").normalize()
                : Path.of(folders.split(File.pathSeparator)[0]);
    }

    private void unpack(Path cargo) throws IOException {
        try (var zip = new ZipFile(cargo.toFile())) {
            for (String name : zip.stream().map(ZipEntry::getName).toList()) {
                Path file = folder.resolve(name).normalize();
                if (!file.startsWith(folder.normalize())) {
                    throw new IOException(name + " lies outside the study's folder");
                }
                Files.createDirectories(file.getParent());
                try (var in = zip.getInputStream(zip.getEntry(name))) {
                    Files.copy(in, file);
                }
            }
        }
    }

    /** @throws IOException if a worker that is given no case does not end well */
    void check() throws IOException, InterruptedException {
        Worker worker = start();
        worker.endInput();
        int status = dismiss(worker);
        if (status != 0) {
            throw new IOException("an executor cannot run the study (status " + status + "): " + worker.lastWords());
        }
    }

    synchronized Worker take() throws IOException {
        return idle.isEmpty() ? start() : idle.pop();
    }

    synchronized void giveBack(Worker worker) {
        idle.push(worker);
    }

    /** Ends it, and gives its exit status. */
    int dismiss(Worker worker) throws InterruptedException {
        int status = worker.end();
        synchronized (this) {
            workers.remove(worker);
        }
        return status;
    }

    synchronized Worker start() throws IOException {
        if (closed) {
            throw new IOException("the executor is ending");
        }
        var worker = new Worker(folder);
        workers.add(worker);
        return worker;
    }

    private synchronized void close(Path cargo) {
        closed = true;
        workers.forEach(Worker::kill);
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            Files.deleteIfExists(cargo); // A standalone worker would keep it beside the executor's log.
        } catch (IOException | RuntimeException e) {
            System.err.println("Spark is left to delete " + folder + ": " + e);
        }
    }
}
