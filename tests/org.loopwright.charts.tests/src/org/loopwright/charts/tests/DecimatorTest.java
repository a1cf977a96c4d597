package org.loopwright.charts.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.loopwright.charts.Decimator;
import org.loopwright.charts.Points;

class DecimatorTest {
    private final Decimator decimator = new Decimator();

    @Test
    void aShortRunKeepsEveryPoint() {
        decimator.add(0, 1);
        decimator.add(1, Double.POSITIVE_INFINITY);
        decimator.add(1, 3);
        assertArrayEquals(new double[] {0, 1, 1}, decimator.snapshot().seconds());
        assertArrayEquals(new double[] {1, Double.NaN, 3}, decimator.snapshot().values());
        assertThrows(IllegalArgumentException.class, () -> decimator.add(0.5, 0));
    }

    @Test
    void peaksGapsAndEndsSurviveMillionsOfPoints() {
        Random random = new Random(3);
        Map<Double, Double> telling = new HashMap<>();
        int count = 3_000_000;
        for (int i = 0; i <= count; i++) {
            double value = random.nextDouble();
            if (i % 10_000 == 0) {
                value = List.of(5.0, -5.0, Double.NaN).get(random.nextInt(3));
                telling.put((double) i, value);
            }
            decimator.add(i, value);
        }
        Points points = decimator.snapshot();
        assertTrue(points.size() <= Decimator.CAPACITY);
        for (int i = 0; i < points.size(); i++) {
            telling.remove(points.seconds()[i], points.values()[i]);
            // No stretch is coarser than a pixel of a wide chart.
            assertTrue(i == 0 || points.seconds()[i] - points.seconds()[i - 1] < count / 2000.0);
        }
        assertEquals(Map.of(), telling);
    }

    @Test
    void pointsAtOneInstantAreBoundedToo() {
        for (int i = 0; i < 100_000; i++) {
            decimator.add(7, i == 9 ? -1 : i);
        }
        assertTrue(decimator.snapshot().size() <= Decimator.CAPACITY);
        assertEquals(-1, Arrays.stream(decimator.snapshot().values()).min().orElseThrow());
    }

    @Test
    void aSnapshotIsWholeWhileAnotherThreadAdds() {
        var adding = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 1_000_000; i++) {
                decimator.add(i, i);
            }
        });
        do {
            Points points = decimator.snapshot();
            assertArrayEquals(points.seconds(), points.values());
            assertArrayEquals(Arrays.stream(points.seconds()).sorted().toArray(), points.seconds());
        } while (!adding.isDone());
        adding.join();
    }
}
