package org.loopwright.study.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The Java process of Spark's driver. Its class, {@value #MAIN}, describes the lines that go in and out. */
final class DriverProcess {
    static final String LOOPBACK = "127.0.0.1";

    /** Begins the last line, which is made here and holds the exit status. */
    static final String ENDED = "ended";

    private static final String MAIN = "org.loopwright.spark.Driver";

    /** Less than the command line allows for a stop. */
    private static final int FAREWELL_SECONDS = 15;

    /** The packages of the JDK that spark-submit opens. */
    private static final String OPENED =
            "java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util"
                    + " java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs"
                    + " sun.security.action sun.util.calendar";

    private final Process process;
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

    /** A write blocks until the driver reads, which must not keep the study from stopping. */
    private final ExecutorService writer = Executors.newSingleThreadExecutor();

    DriverProcess(SparkPackage spark, Master master, Path scratch, Path log, List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home", ""), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-Xms64m",
                "-Xlog:disable",
                "-XX:+DisplayVMOutputToStderr",
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-Dio.netty.tryReflectionSetAccessible=true",
                "-Djava.io.tmpdir=" + scratch));
        for (String name : OPENED.split(" ")) {
            command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
        }
        command.addAll(List.of("-cp", spark.classPath(), MAIN));
        command.addAll(arguments);
        var builder = new ProcessBuilder(command).redirectError(log.toFile());
        if (master.isOnLoopback()) {
            builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
        }
        process = builder.start();
        var reader = new Thread(this::listen, "Spark's answers");
        reader.setDaemon(true);
        reader.start();
    }

    private void listen() {
        try (BufferedReader in = process.inputReader(UTF_8)) {
            var line = new StringBuilder();
            // A line without its end was cut off, and must not pass for an outcome.
            for (int c = in.read(); c >= 0; c = in.read()) {
                if (c == '\n') {
                    heard.add(line.toString());
                    line.setLength(0);
                } else {
                    line.append((char) c);
                }
            }
        } catch (IOException e) {
            process.destroy();
        }
        heard.add(ENDED + " " + process.onExit().join().exitValue());
    }

    void send(List<String> lines) {
        writer.execute(() -> {
            try {
                Writer out = process.outputWriter(UTF_8);
                for (String line : lines) {
                    out.write(line + "\n");
                }
                out.flush();
            } catch (IOException e) {
                process.destroy(); // It has ended, which its output will tell.
            }
        });
    }

    /** Waits briefly. */
    Optional<String> next() throws InterruptedException {
        return Optional.ofNullable(heard.poll(100, TimeUnit.MILLISECONDS));
    }

    /** The driver withdraws its application on the signal. */
    void end() {
        List<ProcessHandle> workers = process.descendants().toList();
        writer.shutdownNow();
        process.toHandle().destroy();
        process.onExit()
                .completeOnTimeout(process, FAREWELL_SECONDS, TimeUnit.SECONDS)
                .join();
        process.destroyForcibly();
        workers.forEach(ProcessHandle::destroyForcibly);
    }
}
