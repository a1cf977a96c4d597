package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Counting.CHANNELS;
import static org.loopwright.runtime.tests.Counting.MINUTE;
import static org.loopwright.runtime.tests.Counting.START;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.engine.live.Witness;
import org.loopwright.history.Channel;
import org.loopwright.history.Gap;
import org.loopwright.history.History;
import org.loopwright.history.Note;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;
import org.loopwright.history.Value;
import org.loopwright.runtime.Event;
import org.sqlite.SQLiteConfig;

/** The stores, without a node. */
class RecorderTest extends InBothStores {
    private static final long SECOND = 1_000_000;
    private static final Channel LAST = CHANNELS.get(CHANNELS.size() - 1);

    private static List<Double> counts(History history, Channel channel) {
        return history.values(channel, Span.ALL)
                .map(value -> value.reading().value())
                .toList();
    }

    private static List<Double> range(long first, long last) {
        return LongStream.rangeClosed(first, last).asDoubleStream().boxed().toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQLite", "PostgreSQL"})
    void anySpanComesBackBitForBitAndATrendKeepsItsPeaks(String store) throws Exception {
        Place place = place(store);
        List<Channel> level = List.of(new Channel("tank.level", "m"));
        List<Value> given = new ArrayList<>();
        Random random = new Random(7);
        try (var counting = new Counting(place)) {
            for (int i = 0; i < 20_000; i++) {
                Reading.Quality quality =
                        i == 7001 ? Reading.Quality.BAD : i == 9003 ? Reading.Quality.UNCERTAIN : Reading.Quality.GOOD;
                double value = i == 7001 ? Double.NaN : i % 4001 == 2000 ? 100 - i % 2 * 200 : random.nextGaussian();
                given.add(new Value(counting.clock.addAndGet(SECOND), new Reading(value, quality)));
                counting.recorder.values(level, new double[] {value}, new Reading.Quality[] {quality});
                if (i == 19_899) {
                    counting.awaitStored();
                    await("chunks", () -> number(place, "SELECT COUNT(*) FROM lw_chunk") >= 32);
                }
            }
            counting.awaitStored();
            try (var history = new History(place)) {
                assertEquals(level, history.channels());
                assertEquals(given, history.values(level.get(0), Span.ALL).toList());
                for (int i = 0; i < 30; i++) {
                    long from =
                            START + (i % 2 == 0 ? random.nextInt(40_000) : 39_000 + random.nextInt(1100)) * SECOND / 2;
                    Span span = new Span(from, from + random.nextInt(3000) * SECOND / 2);
                    List<Value> expected = new ArrayList<>(given);
                    expected.removeIf(value -> !span.contains(value.time()));
                    assertEquals(expected, history.values(level.get(0), span).toList());
                    assertTrue(expected.containsAll(history.trend(level.get(0), span, 2)));
                    Collections.reverse(expected);
                    assertEquals(
                            expected,
                            history.valuesBackwards(level.get(0), span).toList());
                }
                List<Value> notable = given.stream()
                        .filter(value -> value.reading().quality() != Reading.Quality.GOOD
                                || Math.abs(value.reading().value()) == 100)
                        .toList();
                for (int intervals : new int[] {12, 500}) { // Longer and shorter than a chunk.
                    List<Value> trend = history.trend(level.get(0), Span.ALL, intervals);
                    assertTrue(trend.size() <= 6 * intervals
                            && trend.containsAll(notable)
                            && Set.copyOf(given).containsAll(trend));
                    assertEquals(given.get(given.size() - 1), trend.get(trend.size() - 1));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQLite", "PostgreSQL"})
    void aStalledStoreHoldsNobodyUpAndLeavesOneMarkedGap(String store) throws Exception {
        Place place = place(store);
        try (var counting = new Counting(place, Durations.LONGEST, 20_000)) {
            counting.record(1);
            counting.awaitStored();
            try (var rival = connect(place);
                    var statement = rival.createStatement()) {
                rival.setAutoCommit(false);
                statement.executeUpdate("UPDATE lw_node SET token = token");
                LongStream.rangeClosed(2, 1000).forEach(counting::record);
                counting.recorder.event("info", "pi", "Forced\0.", "anna");
                counting.log.await("A gap in the history begins");
                rival.rollback();
            }
            counting.log.await("The gap in the history has ended");
            counting.record(1001);
            counting.awaitStored();
            try (var history = new History(place)) {
                List<Double> counts = counts(history, LAST);
                int kept = counts.size() - 2;
                assertTrue(kept > 10 && kept < 30, counts.toString()); // A frame weighs about 1 kB.
                assertEquals(range(1, kept), counts.subList(0, kept));
                assertEquals(List.of(Double.NaN, 1001.0), counts.subList(kept, kept + 2));
                List<Gap> gaps = history.gaps(Span.ALL);
                assertEquals(1, gaps.size());
                assertEquals(START + (kept + 1) * MINUTE, gaps.get(0).span().from());
                assertTrue(gaps.get(0).span().contains(START + 1000 * MINUTE)
                        && gaps.get(0).span().to() < START + 1001 * MINUTE);
                assertEquals(
                        List.of("anna"),
                        history.events(Span.ALL).map(Note::user).toList());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQLite", "PostgreSQL"})
    void aKilledProcessLeavesAllThatItHadStoredAndNoHole(String store) throws Exception {
        Place place = place(store);
        Random random = new Random(11);
        List<Double> expected = new ArrayList<>();
        for (int round = 0, first = 1; round < 3; round++, first += 1_000_000) {
            Process process = counting(place, first).start();
            long stored = 0;
            try (BufferedReader counts = process.inputReader()) {
                for (int i = 0; i < 2; i++) {
                    stored = Long.parseLong(counts.readLine());
                }
                Thread.sleep(random.nextInt(500));
                process.toHandle().destroyForcibly();
                stored = counts.lines().mapToLong(Long::parseLong).max().orElse(stored);
            } finally {
                process.destroyForcibly().waitFor();
            }
            if (place.file().isEmpty()) {
                await(
                        "its connection to end",
                        () -> number(
                                        place,
                                        "SELECT COUNT(*) FROM pg_stat_activity WHERE application_name = 'Loopwright'")
                                == 0);
            }
            try (var history = new History(place)) {
                List<Double> counts = counts(history, LAST);
                long last = counts.get(counts.size() - 1).longValue();
                assertTrue(last >= stored);
                expected.addAll(range(first, last));
                assertEquals(expected, counts);
                assertEquals(expected, counts(history, CHANNELS.get(0)));
                assertEquals(round, history.gaps(Span.ALL).size());
                expected.add(Double.NaN);
            }
        }
    }

    @Test
    void theEnvironmentGivesThePasswordWhereNoFileDoes() throws Exception {
        Place place = place("PostgreSQL");
        ProcessBuilder builder = counting(place, 1);
        builder.command().replaceAll(word -> word.startsWith("-D" + Postgres.PASSWORD_FILE) ? word + ".absent" : word);
        for (String password : List.of("not " + postgres.password, postgres.password)) {
            builder.environment().put(Place.PASSWORD_VARIABLE, password);
            Process process = builder.start();
            try (BufferedReader lines = process.inputReader()) {
                String line = lines.readLine();
                assertTrue(
                        line.matches(
                                password.equals(postgres.password) ? "\\d+" : ".*password authentication failed.*"),
                        line);
                assertFalse(line.contains(postgres.password));
            } finally {
                process.destroyForcibly().waitFor();
            }
        }
        assertEquals(1, number(place, "SELECT COUNT(*) FROM lw_node"));
    }

    @Test
    void onAFullDiskTheOldestValuesMakeRoomAndEventsStay() throws Exception {
        Place place = place("SQLite");
        Random random = new Random(5);
        Reading.Quality[] good =
                Collections.nCopies(CHANNELS.size(), Reading.Quality.GOOD).toArray(Reading.Quality[]::new);
        try (var counting = new Counting(place)) {
            Consumer<Integer> noise = seconds -> {
                for (int i = 0; i < seconds; i++) {
                    counting.clock.addAndGet(SECOND);
                    counting.recorder.values(
                            CHANNELS, random.doubles(good.length).toArray(), good);
                }
                counting.awaitStored();
                await(
                        "chunks",
                        () -> number(
                                        place,
                                        "SELECT COUNT(*) FROM lw_inbox WHERE first_time < "
                                                + (counting.clock.get() - 10 * MINUTE))
                                == 0);
            };
            counting.recorder.event("info", "", "Deployed.", "anna");
            noise.accept(5000);

            // Something else has filled the disk: all its old values would not make enough room, so they stay.
            counting.freeBytes.set(100_000_000);
            counting.recorder.event("info", "", "Waits.", "anna");
            counting.log.await("cannot be written", "Less than 200 MB");
            counting.freeBytes.set(Long.MAX_VALUE);
            counting.awaitStored();
            try (var history = new History(place)) {
                assertEquals(5000, counts(history, LAST).size());

                IntStream.range(0, 10).forEach(i -> noise.accept(4000));
                counting.freeBytes.set(100_000_000);
                noise.accept(1000);
                counting.log.await("nearly full", "oldest values");
                long pages = number(place, "PRAGMA page_count");
                IntStream.range(0, 3).forEach(i -> noise.accept(4000));
                assertEquals(pages, number(place, "PRAGMA page_count"), "The file has grown.");
                List<Value> kept = history.values(LAST, Span.ALL).toList();
                assertTrue(kept.size() > 3600 && kept.size() < 45_000, "" + kept.size());
                assertEquals(
                        counting.clock.get() - (kept.size() - 1) * SECOND,
                        kept.get(0).time());
                assertEquals(2, history.events(Span.ALL).count());
            }
        }
    }

    private static ProcessBuilder counting(Place place, long first) {
        List<String> path = new ArrayList<>();
        for (Class<?> type : List.of(
                Counting.class,
                Recorder.class,
                Event.class,
                Witness.class,
                Reading.class,
                Durations.class,
                SQLiteConfig.class,
                org.postgresql.Driver.class)) {
            String bundle =
                    type.getProtectionDomain().getCodeSource().getLocation().getPath();
            path.addAll(List.of(bundle, bundle + "/target/classes"));
        }
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        // The JVM's own warnings must not get among the counts.
                        "-Xlog:disable",
                        "-Xlog:all=warning:stderr",
                        "-D" + Postgres.PASSWORD_FILE + "=" + System.getProperty(Postgres.PASSWORD_FILE),
                        "-Djava.io.tmpdir="
                                + place.file()
                                        .map(file -> file.getParent().getParent())
                                        .orElse(Path.of(".")),
                        "-cp",
                        String.join(":", path),
                        Counting.class.getName(),
                        place.file().map(file -> file.getParent().toString()).orElse(place.url()),
                        Long.toString(first))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQLite", "PostgreSQL"})
    void whatIsTooOldGoesButForTheLoopThatStillRuns(String store) throws Exception {
        Place place = place(store);
        try (var counting = new Counting(place, Duration.ofHours(2), 64 << 20)) {
            counting.recorder.begin("old", "first", "", List.of(), "anna");
            counting.recorder.begin("new", "second", "", List.of("pi.gain=2"), "anna");
            counting.recorder.event("info", "", "Deployed.", "anna");
            LongStream.rangeClosed(1, 300).forEach(counting::record);
            counting.awaitStored();
            try (var history = new History(place)) {
                await("old values to go", () -> {
                    counting.clock.addAndGet(MINUTE / 100);
                    return counts(history, LAST).get(0) >= 170; // Chunks of 10 minutes go whole.
                });
                long oldest = (counting.clock.get() - START) / MINUTE - 119;
                assertTrue(counts(history, LAST).containsAll(range(oldest, 300)));
                assertEquals(0, history.events(Span.ALL).count());
                assertEquals(
                        List.of(List.of("pi.gain=2")),
                        history.runs(Span.ALL).stream().map(run -> run.sets()).toList());
                assertEquals(
                        List.of(Optional.empty(), Optional.of("second")),
                        List.of(history.loop("old"), history.loop("new")));
            }
        }
    }

    @Test
    void aClockThatIsSetBackLosesNothing() throws Exception {
        Place place = place("SQLite");
        try (var counting = new Counting(place)) {
            LongStream.of(50, 51, 10, 11, 60).forEach(counting::record);
            counting.awaitStored();
            counting.log.await("The clock is 41 min behind");
            try (var history = new History(place)) {
                assertEquals(List.of(50.0, 51.0, 10.0, 11.0, 60.0), counts(history, LAST));
                assertEquals(START + 60 * MINUTE, history.newest());
            }
        }
    }

    @Test
    void nodesWaitForAnAbsentDatabaseShareItAndOutliveTheirConnections() throws Exception {
        String url = postgres.url("later");
        try (var one = new Counting(Place.server(url, "one"));
                var two = new Counting(Place.server(url, "two"))) {
            one.record(1);
            two.record(7);
            one.log.await("cannot be written", "does not exist");
            postgres.execute("CREATE DATABASE later");
            one.awaitStored();
            postgres.execute("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = 'later'");
            one.record(2);
            one.awaitStored();
            two.awaitStored();
            try (var first = new History(Place.server(url, "one"));
                    var second = new History(Place.server(url, "two"))) {
                assertEquals(List.of(range(1, 2), range(7, 7)), List.of(counts(first, LAST), counts(second, LAST)));
                assertEquals(List.of(), first.gaps(Span.ALL));
            }
            assertMentions(OnSite.refusal(() -> new History(Place.server(url, "")).close()), "one, two", "--name");
        }
    }

    @Test
    void aStoreOfALaterReleaseIsLeftAlone() throws Exception {
        Place place = place("SQLite");
        new Counting(place).close();
        try (var connection = connect(place);
                var statement = connection.createStatement()) {
            statement.executeUpdate("UPDATE lw_version SET version = 99");
        }
        try (var counting = new Counting(place)) {
            counting.record(1);
            counting.log.await("format 99", "Update Loopwright");
        }
        assertEquals(0, number(place, "SELECT COUNT(*) FROM lw_series"));
        assertMentions(OnSite.refusal(() -> new History(place).close()), "format 99");
    }
}
