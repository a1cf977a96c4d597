package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmState;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.internal.alarm.Board;
import org.loopwright.runtime.internal.field.Chore;
import org.loopwright.runtime.internal.node.Alarms;
import org.loopwright.runtime.internal.node.Store;
import org.loopwright.runtime.internal.run.Json;

/** What a node does beside its cycle goes on after an internal error. */
class ChoresTest {
    @TempDir
    Path folder;

    private final Log log = new Log();

    private static Alarm shelved(String name, Duration time) {
        return new Alarm(
                Board.automatic(name, "bad", name, AlarmRule.Priority.LOW, 0, ""),
                AlarmState.NORMAL.shelve(Span.micros(Instant.now().plus(time))),
                "",
                0,
                "");
    }

    @Test
    void anAlarmThatCannotBeAnnouncedSilencesNoOtherAndShelvingsStillEnd() throws Exception {
        List<String> heard = new CopyOnWriteArrayList<>();
        try (Store store = new Store(folder)) {
            List<Alarm> saved = List.of(
                    shelved("a", Duration.ZERO), shelved("b", Duration.ZERO), shelved("c", Duration.ofSeconds(1)));
            Files.writeString(folder.resolve("alarms.json"), Json.write(new Alarms.Saved(1, saved)));
            Alarms alarms = new Alarms(store, log);
            alarms.start(alarm -> {
                heard.add(alarm.name());
                if (heard.size() == 1) {
                    throw new IllegalStateException("broken");
                }
            });
            try {
                await("all three", () -> heard.size() == 3);
                assertEquals(Set.of("a bad", "b bad", "c bad"), Set.copyOf(heard));
                log.await("Telling clients of alarms has failed on an internal error", "broken");
                log.await("Telling clients of alarms works again");
            } finally {
                alarms.stop();
                alarms.save();
            }
        }
    }

    @Test
    void aChoreThatKeepsFailingIsLoggedOnceEvenIfTheLogFailsToo() {
        List<String> lines = new ArrayList<>();
        Chore chore = new Chore("Counting", event -> {
            lines.add(event.message());
            throw new OutOfMemoryError();
        });
        for (int i = 0; i < 5; i++) {
            chore.attempt(() -> {
                throw new StackOverflowError();
            });
        }
        assertEquals(1, lines.size());
        Eventually.assertMentions(lines.get(0), "Counting has failed", "StackOverflowError", "ChoresTest");
    }

    @Test
    void theHistoryIsWrittenAfterAnErrorThatCouldNotEvenBeReported() {
        var told = new CompletableFuture<String>();
        var options =
                new Recorder.Options(Place.in(folder), Recorder.Options.KEEP, 1 << 20, () -> Counting.START, () -> {
                    if (!told.isDone()) {
                        throw new StackOverflowError();
                    }
                    return Long.MAX_VALUE;
                });
        try (var recorder = new Recorder(options, new Recorder.Listener() {
            @Override
            public void written(Optional<String> failure) {
                if (failure.filter(told::complete).isPresent()) {
                    throw new OutOfMemoryError();
                }
            }

            @Override
            public void warn(String message) {
                log.accept(Event.warning("", message));
            }
        })) {
            assertTrue(recorder.awaitStored(InBothStores.PATIENCE), log::toString);
            Eventually.assertMentions(told.join(), "cannot be written", "StackOverflowError");
        }
    }
}
