package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Reading;
import org.loopwright.api.Reading.Quality;
import org.loopwright.charts.Chart;
import org.loopwright.engine.Column;
import org.loopwright.ui.editors.Feed;
import org.loopwright.ui.editors.OpenLoop;

/** Values from outside, given through the exported API alone. */
class FeedTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @AfterEach
    void close() {
        Trial.closeAll();
    }

    private static Map<String, String> shown(Window window) {
        return window.diagram.overlay().liveValues().entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getKey().port().address(), Map.Entry::getValue));
    }

    private static Map<String, Feed.Value> heater(double value, Quality quality, Duration age, Duration lifetime) {
        return Map.of("heater.T", new Feed.Value(new Reading(value, quality), age, lifetime));
    }

    @Test
    void portsShowQualityAndAgeAndASilentFeedTurnsGrey() {
        Window window = new Window("heater");
        OpenLoop loop = window.document;
        Feed feed = loop.feed("Plant", List.of());
        Feed.Badge shadow = new Feed.Badge("shadow", Feed.Badge.Tone.WARNING, "Nothing is written");

        feed.show(heater(41.5, Quality.GOOD, Duration.ZERO, HOUR), Map.of("heater", shadow));
        assertEquals(Map.of("heater.T", "41.5 degC"), shown(window));
        assertEquals(Optional.of(shadow), loop.badge("heater"));
        feed.show(heater(41.5, Quality.UNCERTAIN, HOUR.multipliedBy(3), HOUR), Map.of());
        assertEquals(Map.of("heater.T", "? 41.5 degC, 3 h old"), shown(window));
        feed.show(heater(Double.NaN, Quality.GOOD, Duration.ZERO, HOUR), Map.of());
        assertEquals(Map.of("heater.T", "\u00d7 no value"), shown(window));

        feed.show(heater(41.5, Quality.GOOD, Duration.ZERO, Duration.ofMillis(50)), Map.of());
        Window.await(
                "the value to age", () -> loop.value("heater.T").orElseThrow().isStale());
    }

    @Test
    void aFeedTakesThePlaceOfTheRunUntilItIsClosed() throws Exception {
        Window window = new Window("heater");
        window.menu("run");
        double end = window.finish().reachedSeconds();
        Map<String, String> simulated = shown(window);
        OpenLoop loop = window.document;

        Feed feed = loop.feed("Plant", List.of(new Column("heater.T", "degC", false)));
        feed.limits("heater.T", List.of(80.0));
        CompletableFuture.runAsync(() -> {
                    feed.record(90_000, new double[] {20});
                    feed.record(90_060, new double[] {26});
                    feed.record(90_030, new double[] {99});
                })
                .join();

        assertEquals(Map.of(), shown(window));
        Chart chart = Trial.chart(drawn -> drawn.endSeconds() == 90_060);
        assertEquals(90_000, chart.startSeconds());
        assertEquals(List.of("Plant"), chart.runs());
        assertEquals(List.of(80.0), chart.panels().get(0).limits());
        assertArrayEquals(
                new double[] {20, 26},
                chart.panels()
                        .get(0)
                        .traces()
                        .get(0)
                        .series()
                        .points(0, 1e5, 100_000)
                        .values());

        feed.close();
        assertEquals(0, Trial.chart(drawn -> drawn.endSeconds() == end).startSeconds());
        assertEquals(simulated, shown(window));
    }
}
