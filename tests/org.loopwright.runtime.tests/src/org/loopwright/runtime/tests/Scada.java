package org.loopwright.runtime.tests;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** A client on node-opcua, in a process of its own. */
final class Scada implements AutoCloseable {
    private final Process client;
    private final BufferedReader answers;

    Scada(String url, Path pki) throws IOException {
        Path script = Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("tests/node-opcua/client.js"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        client = new ProcessBuilder("node", script.toString(), url, pki.toString())
                .redirectError(pki.resolve("stderr").toFile())
                .start();
        answers = client.inputReader(StandardCharsets.UTF_8);
    }

    String ask(String... words) throws IOException {
        client.getOutputStream().write((String.join("\t", words) + "\n").getBytes(StandardCharsets.UTF_8));
        client.getOutputStream().flush();
        return Objects.requireNonNull(
                answers.readLine(), "The client has ended. Run 'npm ci' in tests/node-opcua, as releng/verify does.");
    }

    @Override
    public void close() {
        client.destroyForcibly().onExit().join();
    }
}
