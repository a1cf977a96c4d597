package org.loopwright.ui.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.loopwright.base.AtomicFile;

/** The files that were last opened or saved, newest first. All workbenches of a user share the list. */
public final class Recent {
    private static final int MOST = 8;

    private Recent() {}

    private static Path list() {
        return StateFolder.shared().resolve("recent.txt");
    }

    /** Those that still exist. */
    public static List<Path> files() {
        try {
            return !Files.exists(list())
                    ? List.of()
                    : Files.readAllLines(list()).stream()
                            .map(Path::of)
                            .filter(Files::isRegularFile)
                            .toList();
        } catch (IOException | InvalidPathException e) {
            ILog.of(Recent.class).warn("The list of recent files cannot be read", e);
            return List.of();
        }
    }

    static void add(Path file) {
        String lines = Stream.concat(Stream.of(file.toAbsolutePath().normalize()), files().stream())
                .distinct()
                .limit(MOST)
                .map(path -> path + "\n")
                .collect(Collectors.joining());
        try {
            AtomicFile.write(list(), lines.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            ILog.of(Recent.class).warn(AtomicFile.explain(list(), e), e);
        }
    }
}
