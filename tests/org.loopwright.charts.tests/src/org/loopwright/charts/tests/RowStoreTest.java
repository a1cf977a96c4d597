package org.loopwright.charts.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.loopwright.charts.Points;
import org.loopwright.charts.RowStore;

class RowStoreTest {
    private static final int ROWS = 300_000;
    private static final int PIXELS = 200;

    private final RowStore store = new RowStore(2, Long.MAX_VALUE);

    @AfterEach
    void close() throws IOException {
        store.close();
    }

    private double[] fillWithNoise() throws IOException {
        double[] noise = new Random(1).doubles(ROWS).toArray();
        for (int i = 0; i < ROWS; i++) {
            store.add(i, new double[] {noise[i], i == 123_457 ? Double.NaN : -i});
        }
        return noise;
    }

    @Test
    void everyPixelKeepsItsExtremesAtEveryZoom() throws IOException {
        double[] noise = fillWithNoise();
        Random random = new Random(2);
        for (int span = ROWS - 1; span > PIXELS; span = span * 2 / 3) {
            int from = random.nextInt(ROWS - span);
            Points drawn = store.series(0).points(from, from + span, PIXELS);
            assertTrue(drawn.size() < 5 * PIXELS, drawn.size() + " points");
            double pixel = (double) span / PIXELS;
            for (int column = 0; column < PIXELS; column++) {
                int first = from + (int) Math.ceil(column * pixel);
                var all = Arrays.stream(noise, first, from + (int) Math.ceil((column + 1) * pixel))
                        .summaryStatistics();
                // A summary may move an extreme by up to a pixel, and a pixel's own extreme may hide it there.
                var near = IntStream.range(0, drawn.size())
                        .filter(i -> drawn.seconds()[i] > first - 2 * pixel && drawn.seconds()[i] < first + 3 * pixel)
                        .mapToDouble(i -> drawn.values()[i])
                        .summaryStatistics();
                assertTrue(
                        near.getMax() >= all.getMax() && near.getMin() <= all.getMin(),
                        "span " + span + ", pixel " + column);
            }
        }
    }

    @Test
    void zoomingInShowsTheRowsThemselves() throws IOException {
        double[] noise = fillWithNoise();
        // Across the edge of a chunk on disk, and in the last one, which is in memory.
        for (int first : new int[] {0, 4090, ROWS - 12}) {
            Points drawn = store.series(0).points(first + 0.5, first + 10.5, PIXELS);
            assertArrayEquals(
                    IntStream.rangeClosed(first, first + 11).asDoubleStream().toArray(), drawn.seconds());
            assertArrayEquals(Arrays.copyOfRange(noise, first, first + 12), drawn.values());
        }
        assertEquals(-70_000.25, store.series(1).points(70_000.25, 70_000.25, 1).valueAt(70_000.25, false));
        assertEquals(-70_000, store.series(1).points(70_000.25, 70_000.25, 1).valueAt(70_000.25, true));
    }

    @Test
    void aGapOfOneRowShowsInTheWholeRun() throws IOException {
        fillWithNoise();
        Points drawn = store.series(1).points(0, ROWS, PIXELS);
        assertEquals(1, Arrays.stream(drawn.values()).filter(Double::isNaN).count());
        assertEquals(1 - ROWS, drawn.values()[drawn.size() - 1]);
    }

    @Test
    void everyRowComesBackExactly() throws IOException {
        double[] noise = fillWithNoise();
        DoubleStream.Builder read = DoubleStream.builder();
        store.forEach((seconds, values) -> read.add(values[0] + seconds));
        assertArrayEquals(
                IntStream.range(0, ROWS).mapToDouble(i -> noise[i] + i).toArray(),
                read.build().toArray());
    }

    @Test
    void aFullStoreRefusesRowsAndAClosedOneIsNotExportedInPart() throws IOException {
        RowStore small = new RowStore(1, 3 * 2 * Double.BYTES);
        for (int i = 0; i < 5; i++) {
            assertEquals(i < 3, small.add(i, new double[] {i}));
        }
        assertArrayEquals(
                new double[] {0, 1, 2}, small.series(0).points(0, 9, 9).values());
        small.close();
        assertEquals(0, small.series(0).points(0, 9, 9).size());
        assertThrows(IOException.class, () -> small.forEach((seconds, values) -> {}));
    }
}
