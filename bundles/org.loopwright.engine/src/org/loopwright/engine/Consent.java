package org.loopwright.engine;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Folder;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;

/**
 * Which {@link PlantFile}s the user lets run. Consent is to a content, wherever that lies, and is kept in the user's own
 * folder: nothing in or beside a loop can give it.
 *
 * @param home as {@link Home#ofUser}
 * @hidden
 */
public record Consent(Path home) {
    private static final Set<String> UNTIL_EXIT = ConcurrentHashMap.newKeySet();

    public static Consent ofUser() {
        return new Consent(Home.ofUser());
    }

    /** For as long as this process lives. */
    public static void giveForNow(PlantFile file) {
        UNTIL_EXIT.add(file.digest());
    }

    public boolean covers(PlantFile file) {
        return UNTIL_EXIT.contains(file.digest()) || Files.isRegularFile(note(file));
    }

    /** Why the file may not run, and how to let it. */
    public static Problem refusal(PlantFile file) {
        String word = file.label().matches("[\\w./+-]+")
                ? file.label()
                : "'" + file.label().replace("'", "'\\''") + "'";
        return Problem.error(
                Location.of(file.label()),
                "This file holds native code, which can do all that you can, and runs only with your consent. If you"
                        + " trust it, add --allow-native for this run, or have your consent remembered with:"
                        + " loopwright consent " + word);
    }

    /** @throws InputException if it cannot be noted */
    public void remember(PlantFile file) {
        try {
            if (folder().getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createDirectories(
                        folder(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            } else {
                Files.createDirectories(folder());
            }
            AtomicFile.write(note(file), (file.label() + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Returns whether it had been remembered. */
    public boolean withdraw(PlantFile file) {
        UNTIL_EXIT.remove(file.digest());
        try {
            return Files.deleteIfExists(note(file));
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Each under the name that it had when consent was given. */
    public List<PlantFile> remembered() {
        if (!Files.isDirectory(folder())) {
            return List.of();
        }
        try (Stream<Path> notes = Files.list(folder())) {
            return notes.map(note -> note.getFileName().toString())
                    .filter(name -> name.matches("\\p{XDigit}{64}"))
                    .sorted()
                    .map(name ->
                            new PlantFile(Folder.onDisk(folder()).text(name).strip(), name))
                    .toList();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private Path folder() {
        return home.resolve("consent");
    }

    private Path note(PlantFile file) {
        return folder().resolve(file.digest());
    }

    private InputException unusable(IOException e) {
        return new InputException(
                Location.of(folder().toString()),
                "Consent cannot be kept here: " + e + ". Check the folder's permissions, or set LOOPWRIGHT_HOME.");
    }
}
