package org.loopwright.ui.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.loopwright.ui.internal.files.Storage;

/** Two inputs are equal when they are the same file or the same example, so that no loop is open twice. */
final class LoopInput extends NamedInput {
    private final Storage storage;

    LoopInput(Storage storage) {
        super(storage.origin().map(LoopInput::identity).orElse(storage.project().label()));
        this.storage = storage;
    }

    static String identity(Path file) {
        try {
            return file.toRealPath().toString();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize().toString(); // It is yet to be written.
        }
    }

    Storage storage() {
        return storage;
    }
}
