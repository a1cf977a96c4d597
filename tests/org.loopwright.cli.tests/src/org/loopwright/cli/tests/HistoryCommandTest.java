package org.loopwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Reading;
import org.loopwright.cli.internal.Commands;
import org.loopwright.cli.internal.Console;
import org.loopwright.engine.Library;
import org.loopwright.history.Channel;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;

class HistoryCommandTest implements Recorder.Listener {
    @TempDir
    Path folder;

    private final java.io.StringWriter err = new java.io.StringWriter();

    @Override
    public void written(Optional<String> failure) {
        failure.ifPresent(this::warn);
    }

    @Override
    public void warn(String message) {
        err.write(message);
    }

    @BeforeEach
    void record() {
        AtomicLong clock = new AtomicLong(Span.micros(Instant.parse("2026-03-01T03:11:59Z")));
        List<Channel> channels = List.of(new Channel("tank.level", "m"), new Channel("tank.valve", ""));
        try (var recorder =
                new Recorder(new Recorder.Options(Place.in(folder), Duration.ofDays(1), 1 << 20, clock::get), this)) {
            for (double level : new double[] {1.5, Double.NaN, 2.5}) {
                clock.addAndGet(400_000);
                recorder.values(channels, new double[] {level, 7}, new Reading.Quality[] {
                    Reading.Quality.GOOD, Reading.Quality.UNCERTAIN
                });
            }
            clock.addAndGet(1_000_000);
            recorder.event("warning", "plc", "Lost.", "");
            recorder.event("info", "tank.valve", "=1+1, \"so\"", "@anna");
            assertTrue(recorder.awaitStored(Duration.ofMinutes(2)), err::toString);
        }
    }

    private String execute(int status, String... words) {
        var data = new ByteArrayOutputStream();
        var console = new Console(data, new java.io.PrintWriter(data), new java.io.PrintWriter(err), false, false);
        assertEquals(
                status,
                Commands.execute(
                        List.of(words), console, () -> new Library(List.of(), List.of(), List.of(), List.of())),
                err::toString);
        return data.toString(StandardCharsets.UTF_8);
    }

    private String history(String line) {
        return execute(
                0,
                Stream.concat(Stream.of("history", "--data", folder.toString()), Stream.of(line.split(" ")))
                        .toArray(String[]::new));
    }

    @Test
    void signalsStandSideBySideAndHoldTheirValuesFromBeforeTheSpan() {
        assertEquals("signal,unit\ntank.level,m\ntank.valve,\n", history("signals"));
        assertEquals("""
                time,tank.level [m],tank.level quality,tank.valve,tank.valve quality
                2026-03-01T03:11:59.800000Z,,bad,7,uncertain
                2026-03-01T03:12:00.200000Z,2.5,good,7,uncertain
                """, history("signals tank --from 2026-03-01T04:11:59.5+01:00 --to 2026-03-01T03:12:01"));
        assertEquals("""
                time,tank.level [m],tank.level quality
                2026-03-01T03:11:59.500000Z,1.5,good
                2026-03-01T03:12:00.000000Z,,bad
                2026-03-01T03:12:00.500000Z,2.5,good
                2026-03-01T03:12:01.000000Z,2.5,good
                """, history("signals tank.level --every 500ms"));
    }

    @Test
    void theAuditTrailHasWhatPeopleDidAndItsTextStaysText() {
        assertEquals("""
                time,level,source,message,user
                2026-03-01T03:12:01.200001Z,info,tank.valve,"'=1+1, ""so\""",'@anna
                """, history("audit"));
        assertEquals(2, history("events plc").lines().count());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://127.0.0.1/a?user=b&password=hunter2",
                "jdbc:postgresql://b:hunter2@127.0.0.1/a",
                "postgres://b:hunter2/x@127.0.0.1"
            })
    void aPasswordInTheUrlIsRefusedAndNotRepeated(String url) {
        execute(2, "node", "--history", url, "--name", "a");
        assertTrue(err.toString().startsWith("--history: error"), err::toString);
        assertFalse(err.toString().contains("hunter2"), err::toString);
    }
}
