package org.loopwright.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A process of {@code loopwright study-worker}, which answers each case's line with its outcome's. */
final class Worker {
    private static final int LINES_KEPT = 3;
    private static final int LONGEST_LINE = 400;

    private final Process process;
    private final BufferedReader answers;
    private final Thread listener;
    private final Deque<String> lastLines = new ArrayDeque<>();
    private boolean answered;

    Worker(Path site) throws IOException {
        var builder =
                new ProcessBuilder("sh", "product/bin/loopwright", "study-worker", "job").directory(site.toFile());
        Map<String, String> environment = builder.environment();
        environment.put("JAVA_HOME", System.getProperty("java.home", ""));
        // Neither the bundles nor the consent of this machine's user may count.
        environment.put("LOOPWRIGHT_HOME", site.resolve("home").toString());
        environment.put("LOOPWRIGHT_DROPINS", "dropins");
        environment.remove("_SPARK_AUTH_SECRET");
        process = builder.start();
        answers = process.inputReader(UTF_8);
        listener = new Thread(this::listen, "Worker's messages");
        listener.setDaemon(true);
        listener.start();
        guard();
    }

    /** An executor that is killed runs no hook, and a worker would notice only after its case. A shell notices at once. */
    private void guard() throws IOException {
        try {
            Process guard = new ProcessBuilder("sh", "-c", "read -r _; kill -9 \"$0\"", Long.toString(process.pid()))
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            // Through the handle, since Process.destroy also closes the input that the shell waits on.
            process.onExit().thenRun(() -> guard.toHandle().destroyForcibly());
        } catch (IOException e) {
            kill();
            throw e;
        }
    }

    private void listen() {
        try (BufferedReader messages = process.errorReader(UTF_8)) {
            messages.lines().forEach(this::note);
        } catch (IOException | UncheckedIOException e) {
            note("Its messages broke off: " + e.getMessage());
        }
    }

    private synchronized void note(String line) {
        System.err.println("study-worker " + process.pid() + ": " + line);
        if (!line.isBlank() && !line.startsWith("\t") && !line.contains("Picked up ")) {
            lastLines.add(line.substring(0, Math.min(line.length(), LONGEST_LINE)));
        }
        if (lastLines.size() > LINES_KEPT) {
            lastLines.remove();
        }
    }

    boolean hasAnswered() {
        return answered;
    }

    /** Empty if the process ended before it had written a whole line. */
    Optional<String> ask(String line) {
        synchronized (this) {
            lastLines.clear();
        }
        try {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
            var answer = new StringBuilder();
            for (int c = answers.read(); c >= 0; c = answers.read()) {
                if (c == '\n') {
                    answered = true;
                    return Optional.of(answer.toString());
                }
                answer.append((char) c);
            }
        } catch (IOException e) {
            note("Its pipe broke: " + e.getMessage());
        }
        return Optional.empty();
    }

    /** Waits for the process to see that no case follows. */
    void endInput() throws IOException, InterruptedException {
        process.getOutputStream().close();
        process.waitFor(10, TimeUnit.MINUTES);
    }

    /** Gives the exit status. */
    int end() throws InterruptedException {
        if (!process.waitFor(10, TimeUnit.SECONDS)) {
            kill();
        }
        listener.join(TimeUnit.SECONDS.toMillis(10));
        return process.waitFor();
    }

    void kill() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    /** The end of its standard error, as one line. */
    synchronized String lastWords() {
        return String.join(" ", lastLines);
    }
}
