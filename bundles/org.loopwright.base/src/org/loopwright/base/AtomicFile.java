package org.loopwright.base;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A file that appears whole or not at all: bytes go to a temporary sibling, which {@link #commit} renames. A device or a
 * pipe cannot be replaced, and is written directly. For one thread at a time.
 *
 * @hidden
 */
public final class AtomicFile implements Closeable {
    private static final int MOST_LINKS = 40;

    private final Path target;
    private final @Nullable Path temporary;
    // Not a channel, which an interrupt would close before a stopped run could keep its partial result.
    private final FileOutputStream file;
    private final OutputStream stream = new BufferedOutputStream(new Sink(), 1 << 16);
    private @Nullable IOException failure;
    private boolean committed;

    private AtomicFile(Path target, @Nullable Path temporary) throws IOException {
        this.target = target;
        this.temporary = temporary;
        // Appending keeps what is already in a file that standard output is redirected to.
        file = new FileOutputStream((temporary == null ? target : temporary).toFile(), true);
    }

    /** Fails at once if the target cannot be written; {@link #explain} words the reason. */
    public static AtomicFile create(Path target) throws IOException {
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "Is a directory");
        }
        Path real = followLinks(target);
        boolean exists = Files.exists(real);
        if (exists && (!Files.isRegularFile(real) || isDescriptor(real))) {
            return new AtomicFile(real, null);
        }
        if (exists && isReadOnly(real)) {
            throw new AccessDeniedException(target.toString());
        }
        Path temporary = real.resolveSibling(".loopwright-" + UUID.randomUUID() + ".tmp");
        try {
            createLike(real, temporary);
            return new AtomicFile(real, temporary);
        } catch (IOException e) {
            if (Files.exists(temporary)) {
                Files.delete(temporary);
            }
            throw e;
        }
    }

    public static void write(Path target, byte[] bytes) throws IOException {
        try (AtomicFile file = create(target)) {
            file.stream().write(bytes);
            file.commit();
        }
    }

    /** Buffered. Closing it only flushes, so a writer around it may be closed before the commit. */
    public OutputStream stream() {
        return stream;
    }

    /** Puts the file in place, unless any write has failed. */
    public void commit() throws IOException {
        if (committed) {
            return;
        }
        IOException earlier = failure;
        if (earlier != null) {
            throw new IOException(earlier.getMessage(), earlier);
        }
        stream.flush();
        Path written = temporary;
        if (written != null) {
            file.getFD().sync();
            file.close();
            Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
            attempt(this::syncFolder);
        }
        committed = true;
    }

    /** Without a commit, leaves the target as it was. */
    @Override
    public void close() throws IOException {
        try {
            file.close();
        } finally {
            Path written = temporary;
            if (written != null) {
                Files.deleteIfExists(written);
            }
        }
    }

    /** Why {@code target} could not be written, and what to do about it. */
    public static String explain(Path target, IOException failure) {
        return "Cannot write " + target + ": " + cause(target, failure);
    }

    private static String cause(Path target, IOException failure) {
        String reason = String.valueOf(
                failure instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : failure.getMessage());
        String lower = reason.toLowerCase(Locale.ROOT);
        Path folder = target.toAbsolutePath().getParent();
        if (Files.isDirectory(target)) {
            return "it is a folder. Name a file in it.";
        }
        if (failure instanceof AccessDeniedException || lower.matches("(?s).*(permission denied|read-only file).*")) {
            return "you have no permission, or it is read-only. Change the permissions of the file and its folder,"
                    + " or choose another place.";
        }
        if (folder != null && !Files.isDirectory(folder)) {
            return "the folder " + folder + " does not exist. Create it, or choose another.";
        }
        if (failure instanceof NoSuchFileException) {
            return "it leads to a place where no file can be made. Choose another.";
        }
        if (lower.matches("(?s).*(no space left|not enough space|quota exceeded).*")) {
            return "the disk is full. Free some space, or choose another disk.";
        }
        return reason + ". Check the path, or choose another.";
    }

    /** Unlike {@link Path#toRealPath}, this follows a link to a file that is yet to be made. */
    private static Path followLinks(Path target) throws IOException {
        Path path = target.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(path) && !isDescriptor(path); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(target.toString(), null, "Too many levels of symbolic links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    /** Whether it names an open stream, as /dev/stdout does, even if a regular file is behind that. */
    private static boolean isDescriptor(Path path) throws IOException {
        Path folder = path.getParent();
        return folder != null && folder.toRealPath().toString().matches("/dev/fd|/proc/.+/fd");
    }

    /** The mode counts too, as the superuser may write to anything. */
    private static boolean isReadOnly(Path file) throws IOException {
        return !Files.isWritable(file)
                || hasMode(file)
                        && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                                .contains("w");
    }

    private static boolean hasMode(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static void createLike(Path original, Path temporary) throws IOException {
        if (!Files.exists(original) || !hasMode(original)) {
            Files.createFile(temporary);
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(original, PosixFileAttributes.class);
        Files.createFile(temporary, PosixFilePermissions.asFileAttribute(wanted.permissions()));
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        attempt(() -> view.setGroup(wanted.group()));
        attempt(() -> view.setPermissions(wanted.permissions())); // The umask has taken some away.
        attempt(() -> view.setOwner(wanted.owner()));
    }

    private void syncFolder() throws IOException {
        try (FileChannel folder = FileChannel.open(target.getParent())) {
            folder.force(true);
        }
    }

    /** For refinements that some users and file systems are denied, and without which the content is still right. */
    private static boolean attempt(Action action) {
        try {
            action.run();
            return true;
        } catch (IOException denied) {
            return false;
        }
    }

    private interface Action {
        void run() throws IOException;
    }

    /** Remembers a failure, which a PrintWriter around the stream would hide. */
    private final class Sink extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte @Nullable [] bytes, int offset, int length) throws IOException {
            try {
                file.write(bytes, offset, length);
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }
    }
}
