package org.loopwright.study.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.study.Case;
import org.loopwright.study.Job;
import org.loopwright.study.Outcome;
import org.loopwright.study.spark.SparkSpread.Setup;

/** One job's Spark application: its driver, its temporary files, and what the driver's lines mean to the user. */
final class Application {
    private static final String PREFIX = "loopwright-spark-";

    /** How long executors may take to come before the user is told what the study waits for. */
    private static final Duration SILENCE = Duration.ofSeconds(30);

    private final Setup setup;
    private final Job job;
    private final Consumer<String> messages;
    private final Path scratch;
    private final Path log;
    private final DriverProcess driver;
    private int executors;
    private long lastServed = System.nanoTime();
    private boolean toldOfWait;
    private boolean hadExecutor;
    private boolean hasWorked;
    private boolean hasFailed;

    private Application(Setup setup, Job job, Consumer<String> messages, Path scratch) throws IOException {
        this.setup = setup;
        this.job = job;
        this.messages = messages;
        this.scratch = scratch;
        Path folder = Files.createDirectory(scratch.resolve("job"));
        job.write(folder);
        Path cargo = scratch.resolve("loopwright-study.zip");
        Cargo.write(cargo, setup.installation(), folder);
        Path settings = scratch.resolve("settings.properties");
        // Spark parts its list of jars at commas, which the path of an installation may have.
        Path jar = Files.copy(setup.spark().jar(), scratch.resolve("loopwright-spark.jar"));
        setup.settings().write(settings, setup.master(), jar, scratch);
        log = Files.createTempFile(PREFIX, ".log");
        List<String> arguments =
                List.of(settings.toString(), cargo.toString(), setup.settings().waitSeconds());
        driver = new DriverProcess(setup.spark(), setup.master(), scratch, log, arguments);
    }

    static Application start(Setup setup, Job job, Consumer<String> messages) {
        Optional<Path> scratch = Optional.empty();
        try {
            scratch = Optional.of(Files.createTempDirectory(PREFIX).toAbsolutePath());
            return new Application(setup, job, messages, scratch.get());
        } catch (IOException e) {
            scratch.ifPresent(folder -> delete(folder, messages));
            throw new InputException("The study cannot be packed for Spark: " + e + ". Check that file, and that there"
                    + " is room in " + System.getProperty("java.io.tmpdir") + ".");
        }
    }

    boolean serves(Job other) {
        return job == other;
    }

    /**
     * Returns whether all are done, and the driver can take more.
     *
     * @throws InputException if Spark fails before it has done any case
     * @throws IOException if it fails later
     */
    boolean run(List<Case> cases, Consumer<Outcome> done, BooleanSupplier stop)
            throws IOException, InterruptedException {
        driver.send(IntStream.range(0, cases.size())
                .mapToObj(i -> i + " " + cases.get(i).line())
                .toList());
        var answered = new BitSet();
        for (int first = 0; first < cases.size(); first = answered.nextClearBit(first)) {
            String[] words = driver.next().orElse("").split(" ", 2);
            if (stop.getAsBoolean()) {
                return false;
            }
            switch (words[0]) {
                case "" -> tellOfWait();
                case "executors" -> count(Integer.parseInt(words[1]));
                case "done", "crashed" -> {
                    String[] numbered = words[1].split(" ", 2);
                    int number = Integer.parseInt(numbered[0]);
                    Case run = cases.get(number);
                    done.accept(words[0].equals("done") ? parse(numbered[1]) : Outcome.failed(run, numbered[1]));
                    answered.set(number);
                    hasWorked = true;
                }
                default -> {
                    Thread.sleep(500); // Ctrl-C reaches the driver too, which may be the first to show it.
                    if (!stop.getAsBoolean()) {
                        throw failure(explain(words[0], words[words.length - 1].replaceFirst("[.\\s]+$", "")));
                    }
                }
            }
        }
        return true;
    }

    private Outcome parse(String line) throws IOException {
        try {
            return Outcome.parse(line);
        } catch (IllegalArgumentException e) {
            throw failure("A worker wrote something other than a run's outcome to its standard output. Look for a"
                    + " drop-in's native code, or an option of Java's, that prints there.");
        }
    }

    private void count(int now) {
        if (now < executors) {
            messages.accept("Spark lost an executor, and has " + now + " left. Its runs are done again.");
        }
        executors = now;
        hadExecutor = true;
        lastServed = System.nanoTime();
        toldOfWait = false;
    }

    private void tellOfWait() {
        if (executors == 0 && !toldOfWait && System.nanoTime() - lastServed > SILENCE.toNanos()) {
            messages.accept("Waiting for an executor from " + setup.master().url() + ".");
            toldOfWait = true;
        }
    }

    private IOException failure(String text) {
        hasFailed = true;
        String message = text + " Spark's log is " + log + ".";
        if (!hasWorked) {
            throw new InputException(message);
        }
        return new IOException(message);
    }

    private String explain(String word, String cause) {
        Master master = setup.master();
        String version = "runs " + setup.spark().version() + " as this driver does (SPARK_HOME chooses another)";
        // Spark may start, and find only later that its master does not answer.
        return switch (word.equals("failed") && !hadExecutor ? "unstarted" : word) {
            case "unstarted" ->
                "Spark did not start on " + master.url() + ": " + cause + ". Check its settings"
                        + (master.isLocal() ? "." : " and secret, and that the cluster " + version + ".");
            case "starved" ->
                "The cluster at " + master.url() + " offered no executor for "
                        + setup.settings().waitSeconds()
                        + " s. Check that a worker has a free core and spark.executor.memory, can reach"
                        + " spark.driver.host, and " + version + ". To wait longer, set " + Settings.WAIT + ".";
            case "failed" -> "Spark gave up: " + cause + ". Mend that, and start the study again.";
            case DriverProcess.ENDED ->
                "Spark's driver ended with status " + cause + " before the study did. Start the study again.";
            default ->
                "The Spark package " + setup.spark().jar() + " is for another version of Loopwright. Replace it.";
        };
    }

    void end() {
        driver.end();
        delete(scratch, messages);
        if (!hasFailed) {
            delete(log, messages);
        }
    }

    private static void delete(Path tree, Consumer<String> messages) {
        try (Stream<Path> files = Files.walk(tree)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException e) {
            messages.accept(tree + " is no longer needed, but could not be deleted.");
        }
    }
}
