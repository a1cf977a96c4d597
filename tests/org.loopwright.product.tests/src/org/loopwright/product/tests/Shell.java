package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts the assembled product, and other commands, as a user would from a folder. */
final class Shell {
    static final Path PRODUCT = Path.of(System.getProperty("loopwright.product"));
    static final Path CHECKOUT = Path.of(System.getProperty("loopwright.checkout"));
    static final String LOOPWRIGHT = PRODUCT.resolve("bin/loopwright").toString();

    /** Only ends a test that hangs; nothing is judged by its speed. */
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();

    Shell(Path folder) {
        this.folder = folder;
    }

    /** The path of a script that runs on node-opcua. */
    static String peer(String script) {
        return Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(above -> above.resolve("tests/node-opcua").resolve(script))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow()
                .toString();
    }

    Shell with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    Result loopwright(String... arguments) throws Exception {
        return startLoopwright(arguments).finish();
    }

    Running startLoopwright(String... arguments) throws IOException {
        // A build that runs in the background would hand down an ignored SIGINT.
        return start(Stream.concat(Stream.of("env", "--default-signal=INT", LOOPWRIGHT), Stream.of(arguments))
                .toArray(String[]::new));
    }

    Result run(String... command) throws Exception {
        return start(command).finish();
    }

    Running start(String... command) throws IOException {
        Path out = Files.createTempFile("loopwright-test-", ".out");
        Path err = Files.createTempFile("loopwright-test-", ".err");
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "JAVA_TOOL_OPTIONS", "LOOPWRIGHT_JAVA_OPTS"));
        builder.environment().put("LOOPWRIGHT", LOOPWRIGHT);
        builder.environment().putAll(environment);
        return new Running(builder.start(), out, err);
    }

    /** The names in the folder, hidden ones included. */
    List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    record Running(Process process, Path out, Path err) implements AutoCloseable {
        Result finish() throws Exception {
            try (this) {
                assertTrue(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS), "The process hangs.");
                return new Result(process.exitValue(), text(out), text(err));
            }
        }

        /** Waits for something that this process is to bring about. */
        void await(String what, Callable<Boolean> condition) throws Exception {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!condition.call()) {
                assertTrue(process.isAlive() && System.nanoTime() < deadline, "Never saw " + what + ".\n" + text(err));
                Thread.sleep(200);
            }
        }

        private static String text(Path file) throws IOException {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        }

        @Override
        public void close() throws IOException {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy(); // Gently first, so that it can clean up.
            process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
            process.destroyForcibly();
            Files.deleteIfExists(out);
            Files.deleteIfExists(err);
        }
    }

    record Result(int status, String out, String err) {
        /** Also holds that no stack trace is shown. Each pattern must be found on standard error. */
        Result expect(int expectedStatus, String... patterns) {
            assertEquals(expectedStatus, status, err);
            assertFalse(
                    Pattern.compile("\tat |Exception|Internal error")
                            .matcher(err)
                            .find(),
                    err);
            for (String pattern : patterns) {
                assertTrue(Pattern.compile(pattern).matcher(err).find(), "No '" + pattern + "' in:\n" + err);
            }
            return this;
        }

        /** Bad input: one line on standard error, and nothing on standard output. */
        void expectRefusal(String... patterns) {
            expect(2, patterns);
            assertEquals(1, err.lines().count(), err);
            assertEquals("", out);
        }
    }
}
