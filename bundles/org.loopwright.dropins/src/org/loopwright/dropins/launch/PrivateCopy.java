package org.loopwright.dropins.launch;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A copy of Equinox's configuration that lives beside the original for as long as this process. */
final class PrivateCopy {
    private static final String PREFIX = "process-";
    private static final String LOCK = "in-use";

    /** A copy is not locked in the instant after it is made. */
    private static final Duration GRACE = Duration.ofMinutes(1);

    private PrivateCopy() {}

    static Path of(Path shared) throws IOException {
        Path parent = shared.toAbsolutePath().resolve("..").normalize();
        sweep(parent);
        Path copy = Files.createTempDirectory(parent, PREFIX);
        Runtime.getRuntime().addShutdownHook(new Remover(copy));
        copy(shared, copy);
        return copy;
    }

    private static void copy(Path from, Path to) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(from)) {
            for (Path entry : entries) {
                Path target = to.resolve(from.relativize(entry));
                try {
                    if (Files.isDirectory(entry)) {
                        copy(entry, Files.createDirectory(target));
                    } else {
                        Files.copy(entry, target, StandardCopyOption.COPY_ATTRIBUTES);
                    }
                } catch (NoSuchFileException replaced) {
                    continue; // An open window is renewing a cache, which Equinox can do without.
                }
            }
        }
    }

    /** Removes the copies of processes that were killed. */
    private static void sweep(Path parent) throws IOException {
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path copy : copies) {
                if (isAbandoned(copy)) {
                    List<File> files = tree(copy.toFile());
                    Collections.reverse(files);
                    files.forEach(File::delete);
                }
            }
        }
    }

    private static boolean isAbandoned(Path copy) {
        if (System.currentTimeMillis() - copy.toFile().lastModified() < GRACE.toMillis()) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(copy.resolve(LOCK), StandardOpenOption.WRITE)) {
            return channel.tryLock() != null;
        } catch (IOException e) {
            return e instanceof NoSuchFileException;
        }
    }

    /** Each folder comes before what it holds. */
    private static List<File> tree(File root) {
        var files = new ArrayList<>(List.of(root));
        String[] names = root.list();
        if (names != null && !Files.isSymbolicLink(root.toPath())) {
            for (String name : names) {
                files.addAll(tree(new File(root, name)));
            }
        }
        return files;
    }

    /** Holds the lock that marks the copy as in use. */
    private static final class Remover extends Thread {
        private final Path copy;
        private final FileChannel lock;

        Remover(Path copy) throws IOException {
            this.copy = copy;
            lock = FileChannel.open(copy.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            lock.lock();
        }

        /** The files go only after all shutdown hooks have ended: a node's may need a driver to write safe values. */
        @Override
        public void run() {
            tree(copy.toFile()).forEach(File::deleteOnExit);
        }
    }
}
