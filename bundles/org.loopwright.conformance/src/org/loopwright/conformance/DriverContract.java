package org.loopwright.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.loopwright.api.Connection;
import org.loopwright.api.Connection.Written;
import org.loopwright.api.Connection.Written.Result;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Parameter;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;

/**
 * What a live plant asks of every driver. The contract stands between the driver and your {@link Device}, on loopback, and
 * cuts and stalls the line.
 *
 * <p>To claim an exemption, override that test, and give the reason in {@code @Disabled}.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class DriverContract {
    private static final Duration SHORT = Duration.ofMillis(200);

    /** What the best of three calls may take beyond its deadline, on a busy machine. */
    private static final Duration SLACK = Duration.ofSeconds(1);

    /** For a subclass. */
    protected DriverContract() {}

    /** The driver under test. */
    protected abstract Driver driver();

    /** Starts a server for one test. */
    protected abstract Device startDevice() throws Exception;

    /** How long the contract waits for what must come in the end, such as a new session. */
    protected Duration patience() {
        return Duration.ofMinutes(1);
    }

    /** Forms, checks and the manual are made from the description. */
    @Test
    public void describesItself() {
        Driver driver = driver();
        Descriptions.checkType(driver.scheme(), driver.description());
        Descriptions.checkParameters(driver.settings());
        driver.settings()
                .forEach(setting -> assertFalse(
                        setting.name().matches("(?i)password|secret"), "Settings are saved in the loop file"));
    }

    /** A URL without a server, and a setting that is no number, are refused with an {@link InputException}. */
    @Test
    public void refusesABadEndpoint() throws Exception {
        try (Trial trial = new Trial()) {
            Endpoint sound = trial.endpoint;
            List<Endpoint> wrong = new ArrayList<>();
            for (String rest : List.of("://", "://127.0.0.1:port", "://127.0.0.1:99999")) {
                wrong.add(new Endpoint(driver().scheme() + rest, sound.settings(), sound.home()));
            }
            for (Parameter setting : driver().settings()) {
                if (setting.kind() != Parameter.Kind.TEXT) {
                    Map<String, String> settings = new HashMap<>(sound.settings());
                    settings.put(setting.name(), "?");
                    wrong.add(new Endpoint(sound.url(), settings, sound.home()));
                }
            }
            wrong.forEach(endpoint -> assertThrows(
                    InputException.class, () -> driver().open(endpoint).close(), endpoint.toString()));
        }
    }

    /** Each reading is fresh, and a survey tells the truth and changes nothing. */
    @Test
    public void readsWritesAndSurveys() throws Exception {
        try (Trial trial = new Trial()) {
            trial.connect();
            trial.assertWorks();
            trial.device.set(7);
            List<Survey.Tag> tags = trial.connection()
                    .survey(List.of(trial.device.tag(), trial.device.missingTag(), "\n?"), patience())
                    .tags();
            assertEquals(
                    List.of(false, true, true),
                    tags.stream().map(tag -> tag.defect().isPresent()).toList(),
                    "Which tags have a defect");
            assertTrue(tags.get(0).readable() && tags.get(0).writable(), "The tag can be read and written");
            assertEquals(7, trial.device.get(), "A survey changed the tag");
        }
    }

    /** A wrong address spoils its own result, and no other. */
    @Test
    public void aBadAddressHarmsNoOther() throws Exception {
        try (Trial trial = new Trial()) {
            trial.connect();
            List<String> addresses = List.of(trial.device.missingTag(), trial.device.tag(), "\n?", "");
            assertEquals(
                    List.of(false, true, false, false),
                    trial.connection().write(addresses, new double[] {1, 2, 3, 4}, patience()).stream()
                            .map(written -> written.result() == Result.ACCEPTED)
                            .toList(),
                    "Which writes were accepted");
            assertEquals(2, trial.device.get());
            assertEquals(
                    List.of(false, true, false, false),
                    trial.connection().read(addresses, patience()).stream()
                            .map(Reading::isUsable)
                            .toList(),
                    "Which readings were usable");
        }
    }

    /** What is not finite, or does not fit the tag's type, is refused, and neither clipped nor wrapped. */
    @Test
    public void refusesBadValues() throws Exception {
        try (Trial trial = new Trial()) {
            trial.connect();
            trial.device.set(7);
            Range capacity = trial.connection()
                    .survey(List.of(trial.device.tag()), patience())
                    .tags()
                    .get(0)
                    .capacity();
            for (double value :
                    new double[] {Double.NaN, Double.POSITIVE_INFINITY, 2 * capacity.max() + 1, 2 * capacity.min() - 1
                    }) {
                Written written = trial.write(value, patience());
                assertEquals(Result.REFUSED, written.result(), "Writing " + value);
                assertFalse(written.detail().isBlank(), "A refusal must name its cause");
                assertEquals(7, trial.device.get(), "Writing " + value);
            }
        }
    }

    /** A node may start before its plant. */
    @Test
    public void connectsToADeviceThatComesLater() throws Exception {
        try (Trial trial = new Trial()) {
            trial.line.cut();
            Connection.State state = trial.connection().await(patience());
            assertFalse(state.refused(), "Only what a person must mend counts as refused");
            assertFalse(state.detail().isBlank(), "The state must name its cause");
            assertFalse(trial.read(patience()).isUsable(), "It read without a device");
            trial.line.mend();
            trial.connect().assertWorks();
        }
    }

    /** During an outage readings are bad, and writes are dropped for good. Then it finds the device again, by itself. */
    @Test
    public void reconnectsAndNeverSendsAnOldWrite() throws Exception {
        try (Trial trial = new Trial()) {
            trial.connect();
            for (int outage = 0; outage < 2; outage++) {
                trial.assertWorks();
                trial.device.set(7);
                long session = trial.connection().state().session();
                trial.line.cut();
                assertFalse(trial.read(SHORT).isUsable(), "It gave an old value for a fresh one");
                assertNotEquals(Result.ACCEPTED, trial.write(8, SHORT).result());
                await(
                        () -> "It does not notice the outage",
                        () -> !trial.read(SHORT).isUsable()
                                && !trial.connection().state().isUp());
                assertEquals(Result.NOT_SENT, trial.write(9, SHORT).result());
                trial.line.mend();
                assertTrue(trial.connect().connection().state().session() > session, "The session must rise");
                assertEquals(7, trial.device.get(), "It sent a write from the outage");
            }
            trial.assertWorks();
        }
    }

    /** With a silent device each call ends by its deadline, and a late answer is not taken for that of a later call. */
    @Test
    public void keepsItsDeadlines() throws Exception {
        try (Trial trial = new Trial()) {
            trial.connect();
            trial.device.set(7);
            assertTimely(trial, "read", () -> !trial.read(SHORT).isUsable());
            assertTimely(trial, "write", () -> trial.write(7, SHORT).result() != Result.ACCEPTED);
            assertTimely(trial, "survey", () -> {
                try {
                    trial.connection().survey(List.of(trial.device.tag()), SHORT);
                    return true; // It may know the tag without asking.
                } catch (IOException e) {
                    return true;
                }
            });
            trial.assertWorks();
        }
    }

    private void assertTimely(Trial trial, String call, Callable<Boolean> fails) throws Exception {
        boolean timely = false;
        for (int attempt = 0; attempt < 3 && !timely; attempt++) {
            trial.line.stall();
            long started = System.nanoTime();
            assertTrue(fails.call(), "A " + call + " succeeded without an answer");
            timely = System.nanoTime() - started < SHORT.plus(SLACK).toNanos();
            trial.line.mend();
            trial.connect();
        }
        assertTrue(timely, "A " + call + " outlasts its deadline");
    }

    /** The cycle and the workbench call at once. Each gets its own answer. */
    @Test
    public void servesSeveralThreads() throws Exception {
        try (Trial trial = new Trial()) {
            trial.connect();
            trial.device.set(7);
            Connection connection = trial.connection();
            List<CompletableFuture<Boolean>> readers = Stream.of(true, false, true, false)
                    .map(exists -> CompletableFuture.supplyAsync(
                            () -> IntStream.range(0, 25).allMatch(call -> {
                                String address = exists ? trial.device.tag() : trial.device.missingTag();
                                Reading reading = connection
                                        .read(List.of(address), patience())
                                        .get(0);
                                return exists ? reading.isUsable() && reading.value() == 7 : !reading.isUsable();
                            }),
                            work -> new Thread(work).start()))
                    .toList();
            assertTrue(readers.stream().allMatch(CompletableFuture::join), "A thread got a wrong answer");
        }
    }

    /** Closing frees the device's socket, may be repeated, and is final. */
    @Test
    public void letsGoWhenItIsClosed() throws Exception {
        try (Trial trial = new Trial()) {
            trial.connect();
            trial.device.set(7);
            trial.connection().close();
            trial.connection().close();
            assertFalse(trial.read(SHORT).isUsable(), "It reads after it was closed");
            assertEquals(Result.NOT_SENT, trial.write(8, SHORT).result());
            assertFalse(trial.connection().state().isUp(), "It claims a session after it was closed");
            await(() -> "It keeps its socket", trial.line::isIdle);
            assertEquals(7, trial.device.get());
        }
    }

    private void await(Supplier<String> complaint, Callable<Boolean> condition) throws Exception {
        long end = System.nanoTime() + patience().toNanos();
        while (!condition.call()) {
            assertTrue(System.nanoTime() < end, complaint);
            Thread.sleep(20);
        }
    }

    /** A device, the line to it, and the driver's connection, which is opened when it is first used. */
    private final class Trial implements AutoCloseable {
        private final Path home = Files.createTempDirectory("loopwright-contract");
        private final Device device = startDevice();
        private final Line line = new Line(device.port());
        private final Endpoint endpoint = device.endpoint(line.port(), home);
        private final List<Connection> opened = new ArrayList<>();

        Trial() throws Exception {}

        Connection connection() {
            if (opened.isEmpty()) {
                opened.add(driver().open(endpoint));
            }
            return opened.get(0);
        }

        Trial connect() throws Exception {
            await(
                    () -> "It does not connect: " + connection().state().detail(),
                    () -> connection().state().isUp() && read(patience()).isUsable());
            return this;
        }

        Reading read(Duration deadline) {
            return connection().read(List.of(device.tag()), deadline).get(0);
        }

        Written write(double value, Duration deadline) {
            return connection()
                    .write(List.of(device.tag()), new double[] {value}, deadline)
                    .get(0);
        }

        void assertWorks() throws Exception {
            for (int value = 20; value < 23; value++) {
                Written written = write(value, patience());
                assertEquals(Result.ACCEPTED, written.result(), written.detail());
                assertEquals(value, written.value());
                assertEquals(value, device.get(), "What the device was given");
                device.set(value + 50);
                assertEquals(new Reading(value + 50, Reading.Quality.GOOD), read(patience()), "A fresh reading");
            }
        }

        @Override
        public void close() throws IOException {
            try (line;
                    Stream<Path> files = Files.walk(home)) {
                opened.forEach(Connection::close);
                device.stop();
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            } catch (Exception e) {
                throw new IOException("The device could not be cleared away", e);
            }
        }
    }
}
