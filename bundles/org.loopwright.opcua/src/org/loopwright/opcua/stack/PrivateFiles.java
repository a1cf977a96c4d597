package org.loopwright.opcua.stack;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;

/** Files of the home folder. They are their owner's alone from the moment they exist. */
public final class PrivateFiles {
    private PrivateFiles() {}

    public static Path folder(Path folder) throws IOException {
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder, mode(folder, "rwx------"));
    }

    /** Replaces the file in one step, so that another process reads the old content or the new. */
    public static void write(Path file, byte[] content) throws IOException {
        Path folder = folder(file.toAbsolutePath().getParent());
        Path draft = Files.createTempFile(folder, ".draft", "", mode(folder, "rw-------"));
        try {
            AtomicFile.write(draft, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** @throws InputException if others may read or change it */
    public static byte[] readSecret(Path file) throws IOException {
        if (hasModes(file)
                && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                        .endsWith("------")) {
            throw new InputException(file + " holds a secret, but other users have access to it. Run: chmod 600 "
                    + Words.quoted(file.toString()));
        }
        return Files.readAllBytes(file);
    }

    /** Sorted, without drafts, and empty if there is no such folder. */
    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    /** For a failure to read or write anything in the home. */
    public static InputException unusable(Path home, IOException cause) {
        String reason = cause instanceof AccessDeniedException
                ? "no permission for " + cause.getMessage()
                : cause instanceof FileAlreadyExistsException
                        ? cause.getMessage() + " is no folder"
                        : cause instanceof NoSuchFileException
                                ? cause.getMessage() + " is missing"
                                : String.valueOf(cause.getMessage());
        return new InputException("Cannot use the folder " + home + " for certificates and passwords: " + reason
                + ". Mend that, or set LOOPWRIGHT_HOME to a folder of yours.");
    }

    private static boolean hasModes(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static FileAttribute<?>[] mode(Path path, String mode) {
        return hasModes(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))}
                : new FileAttribute<?>[0];
    }
}
