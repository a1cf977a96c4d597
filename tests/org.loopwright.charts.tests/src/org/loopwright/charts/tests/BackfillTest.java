package org.loopwright.charts.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loopwright.base.InputException;
import org.loopwright.charts.Backfill;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.charts.internal.TimeScale;

class BackfillTest {
    private final Semaphore arrivals = new Semaphore(0);
    private final Semaphore answers = new Semaphore(0);
    private final AtomicInteger fetches = new AtomicInteger();

    /** A value each second up to 1000 s, which is its own time. */
    private final Backfill backfill = new Backfill(
            (signal, from, to, intervals) -> {
                answers.acquireUninterruptibly();
                fetches.incrementAndGet();
                if (signal.equals("broken")) {
                    throw new InputException("The store is gone.");
                }
                double[] seconds = IntStream.rangeClosed(0, 1000)
                        .filter(t -> t >= from && t <= to)
                        .asDoubleStream()
                        .toArray();
                return new Points(seconds, seconds);
            },
            arrivals::release);

    private void answer() throws InterruptedException {
        answers.release();
        assertTrue(arrivals.tryAcquire(2, TimeUnit.MINUTES));
    }

    private static Points live(double... seconds) {
        return new Points(seconds, Arrays.stream(seconds).map(t -> -t).toArray());
    }

    @Test
    void theLiveRowsStandAloneUntilThePastComesAndThenOnlyAfterIt() throws InterruptedException {
        Series series = backfill.series("a", live(999.5, 1000, 1000.5, 1001));
        assertArrayEquals(
                new double[] {-999.5, -1000, -1000.5, -1001},
                series.points(998, 1002, 100).values());
        answer();
        assertArrayEquals(
                new double[] {998, 999, 1000, -1000.5, -1001},
                series.points(998, 1002, 100).values());
    }

    @Test
    void whatNeitherHoldsIsAGap() throws InterruptedException {
        Series series = backfill.series("a", live(1100, 1101));
        series.points(999, 1101, 100);
        answer();
        assertArrayEquals(
                new double[] {999, 1000, Double.NaN, -1100, -1101},
                series.points(999, 1101, 100).values());
    }

    @Test
    void aSmallPanAndACursorFetchNothingButAZoomDoes() throws InterruptedException {
        Series series = backfill.series("a", Points.NONE);
        series.points(200, 600, 100);
        answer();
        assertEquals(150, series.points(150, 550, 100).seconds()[0]);
        series.points(5, 5, 1);
        series.points(300, 310, 100);
        answer();
        assertEquals(2, fetches.get());
        assertTrue(series.points(200, 600, 100).size() < 30, "It holds the zoomed span now.");
        answers.release();
    }

    @Test
    void aFailureIsToldAndLeavesTheLiveRows() throws InterruptedException {
        Series series = backfill.series("broken", live(1, 2));
        series.points(0, 3, 100);
        answer();
        backfill.close();
        assertEquals("The store is gone.", backfill.failure());
        assertEquals(2, series.points(0, 3, 100).size());
    }

    @Test
    void aClocksTicksFallOnItsOwnHoursAndTellTheDate() {
        double start = Instant.parse("2026-03-01T15:00:00Z").getEpochSecond();
        TimeScale scale = TimeScale.of(start, start + 12 * 3600).on(Optional.of(ZoneId.of("Asia/Kolkata")));
        var step = scale.step(4);
        double first = Math.ceil((start / 3600 + 5.5) / 3) * 3;
        assertEquals(
                List.of("1 Mar 21:00", "2 Mar", "03:00"),
                List.of(scale.label(first, step), scale.label(first + 3, step), scale.label(first + 6, step)));
    }
}
