package org.loopwright.base.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.AtomicFile;

class AtomicFileTest {
    private static final byte[] NEW = "new".getBytes(UTF_8);

    @TempDir
    Path folder;

    private Path existing() throws IOException {
        return Files.writeString(folder.resolve("a.txt"), "old");
    }

    private static void assumeLinux() {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
    }

    private static void assertRefused(Path target, String expected) {
        String message = AtomicFile.explain(target, assertThrows(IOException.class, () -> AtomicFile.create(target)));
        assertTrue(message.contains(expected), message);
    }

    @Test
    void theTargetChangesOnlyAtTheCommitEvenAfterAnInterrupt() throws IOException {
        Path target = existing();
        try (AtomicFile file = AtomicFile.create(target)) {
            try (PrintWriter writer = new PrintWriter(file.stream())) {
                writer.print("new");
            }
            assertEquals("old", Files.readString(target));
            Thread.currentThread().interrupt();
            file.commit();
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertEquals("new", Files.readString(target));
        assertArrayEquals(new String[] {"a.txt"}, folder.toFile().list());
    }

    @Test
    void closingWithoutACommitLeavesNoTrace() throws IOException {
        Path target = existing();
        try (AtomicFile file = AtomicFile.create(target)) {
            file.stream().write(new byte[1 << 20]);
        }
        assertEquals("old", Files.readString(target));
        assertArrayEquals(new String[] {"a.txt"}, folder.toFile().list());
    }

    @Test
    void linksAndPermissionsAreKept() throws IOException {
        assumeLinux();
        Path real = folder.resolve("real");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
        AtomicFile.write(link, new byte[0]);
        assertEquals(Files.getPosixFilePermissions(existing()), Files.getPosixFilePermissions(real));

        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwxrw--w-"));
        AtomicFile.write(link, NEW);
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(real));
        assertEquals("rwxrw--w-", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
    }

    @Test
    void aPipeIsWrittenThrough() throws Exception {
        assumeLinux();
        Path pipe = folder.resolve("pipe");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        FutureTask<String> reader = new FutureTask<>(() -> Files.readString(pipe));
        new Thread(reader).start();
        AtomicFile.write(pipe, NEW);
        assertEquals("new", reader.get(1, TimeUnit.MINUTES));
        assertFalse(Files.isRegularFile(pipe));
    }

    @Test
    void aTargetThatCannotBeWrittenIsRefusedAtOnce() throws IOException {
        assertRefused(folder, "is a folder");
        assertRefused(folder.resolve("missing/a.txt"), "does not exist");
        Path target = existing();
        assertRefused(target.resolve("a.txt"), "does not exist");
        assertTrue(target.toFile().setReadOnly());
        assertRefused(target, "read-only");
        assumeLinux();
        assertRefused(Files.createSymbolicLink(folder.resolve("ring"), Path.of("ring")), "symbolic links");
    }

    @Test
    void aFullDiskIsNamed() {
        String message = AtomicFile.explain(folder.resolve("a.txt"), new IOException("No space left on device"));
        assertTrue(message.contains("disk is full"), message);
    }
}
