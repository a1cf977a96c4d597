package org.loopwright.product.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A standalone Spark master and its workers, on loopback, from the Maven artifacts. They know nothing of Loopwright. */
final class Cluster implements AutoCloseable {
    /** Our jar, with Spark's in the folder "jars", as in an installation of Spark. */
    static final Path PACKAGE = Shell.CHECKOUT.resolve("releng/org.loopwright.spark/target/spark");

    private static final Pattern STARTED =
            Pattern.compile("Starting Spark master at (spark://127\\.0\\.0\\.1:\\d+)\\s");

    private final Path folder;
    private final List<Shell.Running> processes = new ArrayList<>();
    private String url = "";

    Cluster(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    /** Gives its URL. */
    String startMaster() throws Exception {
        Shell.Running master = start("master.Master");
        master.await("the master", () -> Files.readString(master.err()).contains("I have been elected leader"));
        url = STARTED.matcher(Files.readString(master.err()))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return url;
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        processes.get(0).await(what, condition);
    }

    /** With one core. It registers by itself, some time later. */
    ProcessHandle startWorker() throws IOException {
        return start("worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", "work" + processes.size(), url)
                .process()
                .toHandle();
    }

    private Shell.Running start(String mainClass, String... arguments) throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("temporary" + processes.size()));
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + temporary,
                "-Dspark.master.rest.enabled=false",
                "-Dspark.worker.timeout=600",
                "-cp",
                PACKAGE + "/jars/*",
                "org.apache.spark.deploy." + mainClass,
                "--host",
                "127.0.0.1",
                "--port",
                "0",
                "--webui-port",
                "0"));
        command.addAll(List.of(arguments));
        Shell.Running running = new Shell(folder)
                .with("SPARK_HOME", PACKAGE.toString())
                .with("SPARK_SCALA_VERSION", "2.13")
                .with("SPARK_LOCAL_IP", "127.0.0.1")
                .with("JAVA_HOME", System.getProperty("java.home"))
                .start(command.toArray(String[]::new));
        processes.add(running);
        return running;
    }

    /** With all that it has started. Parents go first, so that none can start a child anew. */
    private static void kill(ProcessHandle process) {
        List<ProcessHandle> family =
                Stream.concat(Stream.of(process), process.descendants()).toList();
        family.forEach(ProcessHandle::destroyForcibly);
    }

    /** An orphan that has ended stays in the table of processes until something collects it. */
    static boolean isRunning(long pid) {
        try {
            return !Files.readString(Path.of("/proc/" + pid + "/stat")).matches("(?s).*\\) [ZX] .*");
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        for (Shell.Running running : processes) {
            kill(running.process().toHandle());
            running.close();
        }
    }
}
