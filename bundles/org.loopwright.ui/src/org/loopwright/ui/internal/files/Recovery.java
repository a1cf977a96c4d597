package org.loopwright.ui.internal.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.ui.Background;

/** A copy of a loop's unsaved work, which outlives a crash. The loop's own files are not touched. */
public final class Recovery {
    private static final String ENDING = ".unsaved";
    private static final String TEXT = "text:";
    private static final String BROUGHT = "brought.";
    private static final String STORED = "stored:";
    private static final ExecutorService WRITER = Background.worker("Recovery");

    private final Path file;

    /** @param file named after the process that wrote it */
    private Recovery(Path file) {
        this.file = file;
    }

    public static Recovery create(Path folder) {
        return new Recovery(folder.resolve(mark(ProcessHandle.current()) + UUID.randomUUID() + ENDING));
    }

    /** The time of its start tells a process from a later one with the same number. */
    private static String mark(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L) + "-";
    }

    /** What workbenches that no longer run have left behind. */
    public static List<Recovery> abandoned(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> isAbandoned(file.getFileName().toString()))
                    .sorted()
                    .map(Recovery::new)
                    .toList();
        } catch (IOException e) {
            ILog.of(Recovery.class).error("Unsaved work cannot be looked for in " + folder, e);
            return List.of();
        }
    }

    private static boolean isAbandoned(String name) {
        return name.matches("\\d{1,18}-.*" + Pattern.quote(ENDING))
                && ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf('-'))))
                        .filter(process -> name.startsWith(mark(process)))
                        .isEmpty();
    }

    private static String encode(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    /** Takes the copy now, and writes it on another thread. */
    public void keep(Storage storage) {
        Project project = storage.project();
        Properties copy = new Properties();
        copy.setProperty("label", project.label());
        storage.origin()
                .ifPresent(origin ->
                        copy.setProperty("origin", origin.toAbsolutePath().toString()));
        copy.setProperty("loop", encode(LoopFile.write(project.loop())));
        copy.setProperty("stored", encode(storage.stored()));
        storage.overlay().texts().forEach((name, text) -> {
            byte[] stored = storage.overlay().stored().get(name);
            if (stored == null || !Overlay.decoded(stored).equals(Optional.of(text))) {
                copy.setProperty(TEXT + name, text);
                Optional.ofNullable(stored).ifPresent(bytes -> copy.setProperty(STORED + name, encode(bytes)));
            }
        });
        Map<String, byte[]> brought = Map.copyOf(storage.overlay().brought());
        WRITER.execute(() -> {
            try {
                brought.forEach((name, bytes) -> copy.setProperty(BROUGHT + name, encode(bytes)));
                Files.createDirectories(file.getParent());
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                copy.store(bytes, "Unsaved work of Loopwright");
                AtomicFile.write(file, bytes.toByteArray());
            } catch (IOException e) {
                ILog.of(Recovery.class)
                        .error("Unsaved work cannot be kept for recovery. " + AtomicFile.explain(file, e), e);
            }
        });
    }

    /** Returns once the copy is gone, so that none is left when the program ends. */
    public void discard() {
        CompletableFuture.runAsync(
                        () -> {
                            try {
                                Files.deleteIfExists(file);
                            } catch (IOException e) {
                                ILog.of(Recovery.class).error(file + " cannot be deleted", e);
                            }
                        },
                        WRITER)
                .join();
    }

    private Properties read() {
        Properties copy = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            copy.load(in);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged();
        }
        return copy;
    }

    private InputException damaged() {
        return new InputException(
                Location.of(file.toString()), "This copy of unsaved work cannot be read. Discard it.");
    }

    /** Which loop it is, and from when. */
    public String description() {
        try {
            Properties copy = read();
            String time = String.format(
                    Locale.ROOT, "%1$tF %1$tR", Files.getLastModifiedTime(file).toMillis());
            return copy.getProperty("origin", copy.getProperty("label", "")) + ", " + time;
        } catch (IOException | InputException e) {
            return file + ", which cannot be read";
        }
    }

    /**
     * The work as it was. It still knows what its files held then, so a change on disk since is noticed.
     *
     * @param untitled stands in if the loop had no files, or its example is no longer installed
     * @throws InputException if the copy is damaged
     */
    public Storage restore(Library library, Project untitled) {
        Properties copy = read();
        try {
            Storage storage = new Storage(project(copy, library, untitled));
            storage.stored(decode(copy, "stored"));
            for (String key : copy.stringPropertyNames()) {
                if (key.startsWith(TEXT)) {
                    storage.overlay().put(key.substring(TEXT.length()), Optional.of(copy.getProperty(key, "")));
                } else if (key.startsWith(BROUGHT)) {
                    storage.overlay().brought().put(key.substring(BROUGHT.length()), decode(copy, key));
                } else if (key.startsWith(STORED)) {
                    storage.overlay().stored().put(key.substring(STORED.length()), decode(copy, key));
                }
            }
            return storage;
        } catch (IllegalArgumentException e) {
            throw damaged();
        }
    }

    private static byte[] decode(Properties copy, String key) {
        return Objects.requireNonNull(Base64.getDecoder().decode(copy.getProperty(key, "?")));
    }

    private static Project project(Properties copy, Library library, Project untitled) {
        byte[] loop = decode(copy, "loop");
        String origin = copy.getProperty("origin", "");
        if (!origin.isEmpty()) {
            Path path = Path.of(origin);
            Optional<Path> own = Optional.of(path)
                    .filter(file -> !origin.toLowerCase(Locale.ROOT).endsWith(".mo")
                            && library.format(origin).isEmpty());
            return new Project(LoopFile.read(loop, origin), Folder.onDisk(path.resolveSibling("")), origin, own);
        }
        String label = copy.getProperty("label", "");
        return library.examples().stream()
                .filter(example ->
                        example.folder().label(example.name() + ".loop").equals(label))
                .findFirst()
                .map(example -> new Project(LoopFile.read(loop, label), example.folder(), label, Optional.empty()))
                .orElseGet(() -> new Project(
                        LoopFile.read(loop, untitled.label()), untitled.folder(), untitled.label(), Optional.empty()));
    }
}
