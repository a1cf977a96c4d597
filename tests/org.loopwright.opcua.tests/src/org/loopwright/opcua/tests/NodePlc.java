package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The heater PLC of {@code tests/node-opcua/plc.js}, in a process of its own. That file lists its tags. */
public final class NodePlc implements AutoCloseable {
    public static final String USER = "operator";
    public static final String PASSWORD = "heater-plc";

    private final Process process;
    private final String[] ready;

    /** @param folder for its certificates */
    public NodePlc(Path folder, String... options) throws Exception {
        Path script = Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(above -> above.resolve("tests/node-opcua/plc.js"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        assertTrue(Files.exists(script.resolveSibling("node_modules")), "Run 'npm ci' in " + script.getParent());
        Path log = Files.createDirectories(folder).resolve("log");
        var command = new ArrayList<>(
                List.of("node", script.toString(), "--folder", folder.toString(), "--port", "0", "--until-eof"));
        command.addAll(List.of(options));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Pattern line = Pattern.compile("ready (\\S+ \\S+)\n");
        Matcher found = line.matcher(
                Await.until(() -> read(log), text -> line.matcher(text).find() || !process.isAlive()));
        assertTrue(found.find(), read(log));
        ready = found.group(1).split(" ");
    }

    public String url() {
        return ready[0];
    }

    public String fingerprint() {
        return ready[1];
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path log) {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
