package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The study's model calls a function of a drop-in, which only the driver's machine has. */
class SparkTest extends InFolder {
    private static final int RUNS = 16;
    private static final String MODEL = """
            model Decay
              parameter Real k = 1;
              output Real y(start = 1);
            equation
              der(y) = -rate(k) * y;
            end Decay;
            """;

    /**
     * Given a folder in GATE, a process that meets its fourth value leaves its id there, and waits for the file "open".
     * Given CRASH, it ends at any value above that.
     */
    private static final String RATE = """
            implements org.loopwright.equations.EquationFunction {
              private static final Set<Double> SEEN = java.util.concurrent.ConcurrentHashMap.newKeySet();
              public String name() { return "rate"; }
              public String description() { return "A probe."; }
              public List<String> argumentUnits() { return List.of("1"); }
              public String resultUnit() { return "1"; }
              public double gradient(double[] x, double[] by) { by[0] = 0.25; return value(x); }
              public double value(double[] x) {
                String gate = System.getenv("GATE"), crash = System.getenv("CRASH");
                if (crash != null && x[0] > Double.parseDouble(crash)) {
                  System.err.println("The dongle fell out.");
                  Runtime.getRuntime().halt(2);
                }
                if (gate != null && SEEN.add(x[0]) && SEEN.size() == 4) {
                  System.out.println("This is no outcome.");
                  new java.io.File(gate, "" + ProcessHandle.current().pid()).mkdir();
                  while (new java.io.File(gate).exists() && !new java.io.File(gate, "open").exists()) {
                    java.util.concurrent.locks.LockSupport.parkNanos(100_000_000);
                  }
                }
                return 0.25 * x[0];
              }
            }""";

    /** Nothing here may fail for being slow, or for waiting at the gate. No process lives long enough to gain by optimising. */
    private static final String PATIENT =
            "-Dloopwright.patience=900 -Dloopwright.dropins.seconds=900 -XX:TieredStopAtLevel=1";

    private static Path classes;

    private Path gate;
    private Path temporary;

    @BeforeAll
    static void compile(@TempDir Path sources) throws Exception {
        classes = Jar.compile(sources, Map.of("Rate", RATE));
    }

    @BeforeEach
    void prepare() throws Exception {
        write("decay.mo", MODEL);
        gate = Files.createDirectory(folder.resolve("gate"));
        temporary = Files.createDirectory(folder.resolve("temporary"));
        Jar.bundle("acme.rate", "1.0.0")
                .classes(classes)
                .components("org.loopwright.equations.EquationFunction", "Rate")
                .write(folder.resolve("my home/dropins/rate.jar"));
        shell.with("LOOPWRIGHT_HOME", folder.resolve("my home").toString())
                .with("LOOPWRIGHT_JAVA_OPTS", PATIENT + " -Djava.io.tmpdir=" + temporary)
                .with("LOOPWRIGHT_SPARK", Cluster.PACKAGE.toString())
                .with("SPARK_HOME", "")
                .with("SPARK_CONF_DIR", "");
    }

    private Shell.Running study(String out, String... more) throws Exception {
        List<String> words = new ArrayList<>(List.of(
                "study",
                "decay.mo",
                "--duration",
                "2s",
                "--vary",
                "k=uniform(1,2)",
                "--runs",
                "" + RUNS,
                "--seed",
                "7"));
        words.addAll(List.of("--out", out));
        words.addAll(List.of(more));
        return shell.startLoopwright(words.toArray(String[]::new));
    }

    private List<String> rows(String file) throws Exception {
        return Files.readAllLines(folder.resolve(file));
    }

    /** The processes that wait at the gate, each in the middle of a run. */
    private List<Long> held() throws Exception {
        return new Shell(gate).files().stream().map(Long::valueOf).toList();
    }

    private boolean isJournalled() throws Exception {
        Path studies = folder.resolve("my home/studies");
        return !Files.readString(studies.resolve(new Shell(studies).files().get(0)))
                .isBlank();
    }

    @Test
    void aClusterThatLosesAWorkerGivesTheLocalRows() throws Exception {
        study("local.csv").finish().expect(0);
        assertEquals(RUNS + 1, rows("local.csv").stream().distinct().count());

        // As it is installed: the archive, and the jars of the user's Spark.
        shell.with(
                        "LOOPWRIGHT_SPARK",
                        Archives.unpack(Archives.SPARK, folder.resolve("Pläne, 2"))
                                .toString())
                .with("SPARK_HOME", Cluster.PACKAGE.toString())
                .with("SPARK_CONF_DIR", folder.toString());
        write("spark-defaults.conf", """
                spark.loopwright.wait 900
                spark.network.timeout 900s
                spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1
                spark.executorEnv.LOOPWRIGHT_JAVA_OPTS %s
                """.formatted(PATIENT));
        try (var cluster = new Cluster(folder.resolve("cluster"))) {
            String master = cluster.startMaster();
            List<ProcessHandle> workers = List.of(cluster.startWorker(), cluster.startWorker());
            try (var run = study("spark.csv", "--spark", master, "--spark-conf", "spark.executorEnv.GATE=" + gate)) {
                run.await("a run on each worker", () -> held().size() == 2);
                for (ProcessHandle worker : workers) {
                    List<Long> family =
                            worker.descendants().map(ProcessHandle::pid).toList();
                    assertEquals(1, held().stream().filter(family::contains).count());
                }
                List<Long> survivors =
                        workers.get(1).descendants().map(ProcessHandle::pid).toList();
                List<Long> victims =
                        workers.get(0).descendants().map(ProcessHandle::pid).toList();
                List<ProcessHandle> executors = workers.get(0).children().toList();
                workers.get(0).destroyForcibly();
                executors.forEach(ProcessHandle::destroyForcibly);
                run.await("a run end with its executor", () -> victims.stream().noneMatch(Cluster::isRunning));
                run.await("the loss", () -> Files.readString(run.err()).contains("Spark lost an executor"));
                assertFalse(Files.exists(folder.resolve("spark.csv")), "The study was over.");

                Files.createFile(gate.resolve("open"));
                Shell.Result result = run.finish().expect(0);
                assertFalse(result.err().matches("(?s).*(INFO|WARN).*"), result.err());
                cluster.await("the executor's end", () -> survivors.stream().noneMatch(Cluster::isRunning));
            }
        }
        assertEquals(rows("local.csv"), rows("spark.csv"));
        assertEquals(-1, Files.mismatch(folder.resolve("local.csv"), folder.resolve("spark.csv")));
        assertEquals(List.of(), new Shell(temporary).files());
    }

    @Test
    void anInterruptedStudyResumesAndARunThatCrashesIsARow() throws Exception {
        study("local.csv").finish().expect(0);
        List<String> local = rows("local.csv");
        int column = List.of(local.get(0).split(",")).indexOf("k");
        double[] values = local.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[column]))
                .sorted()
                .toArray();
        shell.with("CRASH", Double.toString((values[RUNS - 2] + values[RUNS - 1]) / 2));

        shell.with("GATE", gate.toString());
        try (var run = study("spark.csv", "--spark", "local[1]")) {
            run.await("a run done, and one under way", () -> !held().isEmpty() && isJournalled());
            List<Long> started =
                    run.process().descendants().map(ProcessHandle::pid).toList();
            assertTrue(started.containsAll(held()));
            shell.run("sh", "-c", "kill -INT " + run.process().pid()).expect(0);
            run.finish().expect(130);
            assertEquals(List.of(), started.stream().filter(Cluster::isRunning).toList());
        }

        Files.createFile(gate.resolve("open"));
        study("spark.csv", "--spark", "local[1]").finish().expect(1, "Resuming after \\d+ run");
        List<String> differing = new ArrayList<>(rows("spark.csv"));
        assertEquals(local.size(), differing.size());
        differing.removeAll(local);
        assertEquals(1, differing.size(), differing.toString());
        assertTrue(differing.get(0).contains("3 tries, last with status 2. The dongle fell out."), differing.get(0));
        assertEquals(List.of(), new Shell(temporary).files());
    }

    @Test
    void aClusterWithoutWorkersIsGivenUp() throws Exception {
        try (var cluster = new Cluster(folder.resolve("cluster"))) {
            Shell.Result result = study(
                            "spark.csv", "--spark", cluster.startMaster(), "--spark-conf", "spark.loopwright.wait=1")
                    .finish()
                    .expect(2, "offered no executor for 1 s", "runs Spark \\d\\S+ for Scala");
            String log = new Shell(temporary).files().get(0);
            result.expect(2, Pattern.quote("log is " + temporary.resolve(log)));
            assertTrue(Files.readString(temporary.resolve(log)).contains("Running Spark version"));
        }
    }

    @Test
    void whatIsMissingOrWrongIsNamedWithItsRemedy() throws Exception {
        // Bound, and so nobody else's, but not listening.
        try (var closed = new Socket()) {
            closed.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
            study("a.csv", "--spark", "spark://127.0.0.1:" + closed.getLocalPort())
                    .finish()
                    .expect(2, "cannot be reached .*Start it");
        }
        study("a.csv", "--spark", "local[0]").finish().expectRefusal("not a Spark master. Write spark://HOST:PORT");
        study("a.csv", "--spark", "local", "--spark-conf", "cores=2").finish().expectRefusal("not a Spark setting");
        shell.with("SPARK_HOME", folder.toString());
        study("a.csv", "--spark", "local").finish().expectRefusal("Spark's jars are not in .*Set SPARK_HOME");
        shell.with("LOOPWRIGHT_SPARK", "");
        study("a.csv", "--spark", "local")
                .finish()
                .expectRefusal("optional Spark package.*Unpack loopwright-VERSION-spark.zip");
    }
}
