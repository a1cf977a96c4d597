package org.loopwright.ui.internal;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;

/** Where the platform keeps its log and settings. Each running workbench locks a folder of its own. */
public final class StateFolder {
    private static final int MOST_WINDOWS = 100;

    private static Optional<Path> shared = Optional.empty();

    private StateFolder() {}

    /** For what all windows share. Where the platform was given its folder, as in tests, that one. */
    public static Path shared() {
        return Objects.requireNonNull(
                shared.orElseGet(() -> Platform.getLocation().toPath()));
    }

    public static Path recovery() {
        return shared().resolve("recovery");
    }

    static void claim() throws IOException {
        if (Platform.getInstanceLocation().isSet()) {
            return;
        }
        String state = Objects.requireNonNullElse(System.getenv("XDG_STATE_HOME"), "");
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        Path root = Path.of(state).isAbsolute() ? Path.of(state) : Path.of(home, ".local", "state");
        try {
            for (int i = 1; i <= MOST_WINDOWS; i++) {
                if (lock(root.resolve("loopwright").resolve("workbench-" + i))) {
                    shared = Optional.of(root.resolve("loopwright"));
                    return;
                }
            }
        } catch (IOException e) {
            System.err.println("warning: " + root + " cannot be written, so the log goes to a temporary folder.");
        }
        lock(Files.createTempDirectory("loopwright-workbench"));
    }

    private static boolean lock(Path folder) throws IOException {
        Files.createDirectories(folder);
        // Equinox takes the path of this URL as it stands, so it must not be percent-encoded.
        return Platform.getInstanceLocation().set(new URL("file", "", folder.toAbsolutePath() + "/"), true);
    }
}
