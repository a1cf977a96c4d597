package org.loopwright.ui.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.base.TextFiles;
import org.loopwright.model.file.LoopFile;

/** A loop file that cannot be read as a loop, with the bytes that it had when it was last read or written. */
final class BrokenFile extends NamedInput {
    private final Path path;
    private byte[] stored;

    private BrokenFile(Path path, byte[] stored) {
        super(LoopInput.identity(path));
        this.path = path;
        this.stored = stored;
    }

    /** Empty unless the name is that of a .loop file which holds text. */
    static Optional<BrokenFile> at(String name) {
        try {
            if (!name.toLowerCase(Locale.ROOT).endsWith(".loop")) {
                return Optional.empty();
            }
            BrokenFile file = new BrokenFile(Path.of(name), TextFiles.bytes(Path.of(name)));
            file.text();
            return Optional.of(file);
        } catch (InputException | InvalidPathException unreadable) {
            return Optional.empty(); // The caller has the same reason from opening it as a loop.
        }
    }

    Path path() {
        return path;
    }

    String text() {
        return LoopFile.text(stored);
    }

    private byte[] bytes(String text) {
        return text.equals(text()) ? stored : LoopFile.encodeLike(stored, text);
    }

    /** What keeps this text from being a loop. */
    Optional<Problem> problem(String text) {
        try {
            LoopFile.read(bytes(text), path.toString());
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.problems().get(0));
        }
    }

    boolean hasChangedOnDisk() {
        return Files.exists(path) && !Arrays.equals(stored, TextFiles.bytes(path));
    }

    void save(String text) throws IOException {
        byte[] bytes = bytes(text);
        AtomicFile.write(path, bytes);
        stored = bytes;
    }
}
