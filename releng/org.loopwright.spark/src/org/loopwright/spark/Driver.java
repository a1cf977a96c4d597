package org.loopwright.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The driver's process. It reads lines {@code NUMBER CASE} on standard input, and ends with that input, so it cannot
 * outlive the command that started it. Standard error is the log. Standard output has these lines:
 *
 * <pre>
 * done NUMBER OUTCOME
 * crashed NUMBER CAUSE    the case ended its process at each try
 * executors COUNT         whenever that changes
 * unstarted CAUSE         Spark did not start, or the master did not take the application
 * starved                 there was work, and no executor, for longer than the patience
 * failed CAUSE
 * </pre>
 */
public final class Driver {
    /** How long Spark may take to start, beyond the patience. It gives up on a standalone master after one minute. */
    private static final Duration START = Duration.ofMinutes(3);

    /** How long Spark may take to withdraw the application. */
    private static final Duration FAREWELL = Duration.ofSeconds(20);

    private final PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    private final BlockingQueue<String> cases = new LinkedBlockingQueue<>();

    private Driver() {}

    /** Takes a file of Spark's settings, the zip that each executor unpacks, and the patience in seconds. */
    public static void main(String[] arguments) {
        System.setOut(System.err);
        var driver = new Driver();
        new Thread(
                        () -> driver.serve(
                                Path.of(arguments[0]),
                                Path.of(arguments[1]),
                                Duration.ofSeconds(Long.parseLong(arguments[2]))),
                        "Study")
                .start();
        try (var in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
            in.lines().forEach(driver.cases::add);
        } catch (IOException e) {
            e.printStackTrace();
        } finally {
            CompletableFuture.delayedExecutor(FAREWELL.toSeconds(), TimeUnit.SECONDS)
                    .execute(() -> Runtime.getRuntime().halt(1));
            System.exit(0); // Spark's shutdown hook stops the application.
        }
    }

    private void serve(Path settings, Path cargo, Duration patience) {
        String failure = "unstarted ";
        try {
            SparkConf conf = read(settings);
            JavaSparkContext context = CompletableFuture.supplyAsync(() -> new JavaSparkContext(conf))
                    .get(START.plus(patience).toSeconds(), TimeUnit.SECONDS);
            failure = "failed ";
            context.addFile(cargo.toUri().toString());
            new Dispatcher(context, new Batch(String.valueOf(cargo.getFileName())), this::say).run(cases, patience);
            say("starved");
        } catch (TimeoutException e) {
            say(failure + "no answer in " + START.plus(patience).toSeconds() + " s");
        } catch (IOException | ExecutionException | InterruptedException | RuntimeException | Error e) {
            e.printStackTrace();
            say(failure + reason(e));
        }
    }

    private static SparkConf read(Path file) throws IOException {
        var settings = new Properties();
        try (var in = Files.newBufferedReader(file)) {
            settings.load(in);
        }
        Files.delete(file); // It may hold a secret.
        var conf = new SparkConf();
        settings.forEach((key, value) -> conf.set(String.valueOf(key), String.valueOf(value)));
        return conf;
    }

    /** The first line of the innermost message. Spark puts a task's whole stack into the outer ones. */
    private static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null) {
            return reason(cause);
        }
        String message = failure.getMessage();
        boolean bare = failure instanceof Error || failure instanceof FileSystemException; // These give only a name.
        return (message == null || bare ? failure.toString() : message)
                .lines()
                .findFirst()
                .orElse("");
    }

    private synchronized void say(String line) {
        out.print(line + "\n");
        out.flush();
    }
}
