package org.loopwright.base;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The folder with a user's certificates, trust decisions, accounts and passwords. None of them belongs beside a loop.
 *
 * @hidden
 */
public final class Home {
    private Home() {}

    /** It need not exist yet. */
    public static Path ofUser() {
        return variable("LOOPWRIGHT_HOME")
                .or(() -> variable("XDG_CONFIG_HOME").map(folder -> folder.resolve("loopwright")))
                .orElseGet(() -> variable("HOME")
                        .orElseGet(() -> Path.of(System.getProperty("user.home", "")))
                        .resolve(".config/loopwright"))
                .toAbsolutePath();
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(text -> !text.isBlank())
                .map(Path::of);
    }
}
