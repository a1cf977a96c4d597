package org.loopwright.charts.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.charts.internal.Page;
import org.loopwright.charts.internal.Scale;
import org.loopwright.charts.internal.Step;
import org.loopwright.charts.internal.TimeScale;

class ScaleTest {
    @Test
    void anyRangeHoldsItsDataAndHasShortTrueLabels() {
        Random random = new Random(5);
        for (int run = 0; run < 3000; run++) {
            double min = random.nextGaussian()
                    * Math.pow(10, random.nextInt(run % 2 == 0 ? 20 : 600) - (run % 2 == 0 ? 10 : 305));
            double max = min + Math.abs(min) * Math.pow(10, 3 - random.nextInt(22));
            Scale scale = Scale.around(min, max, List.of());
            assertTrue(scale.low() < min && max < scale.high(), scale.toString());
            Step step = scale.step(random.nextInt(11));
            double first = Math.ceil(scale.low() / step.size()) * step.size();
            for (double tick : new double[] {first, first + step.size()}) {
                String label = scale.label(tick, step);
                assertTrue(tick <= scale.high() && label.length() <= 14, label);
                assertEquals(tick, Double.parseDouble(label), step.size() * 1e-6); // Rounding only.
            }
        }
    }

    @Test
    void aNearLimitIsShownAndAFarOneDoesNotFlattenTheData() {
        Scale scale = Scale.around(20, 22, List.of(1000.0, 18.0, Double.NaN, Double.NEGATIVE_INFINITY));
        assertTrue(scale.contains(18));
        assertTrue(scale.high() < 23);
    }

    @Test
    void solverNoiseIsNotMagnified() {
        assertTrue(Scale.around(21, 21 + 1e-9, List.of()).contains(22));
    }

    @ParameterizedTest
    @CsvSource({"0.5,0.1 s", "120,30 s", "1200,5 min", "86400,6 h", "10368000,50 d"})
    void timeIsInTheUnitThatFits(double endSeconds, String firstTick) {
        TimeScale time = TimeScale.of(0, endSeconds);
        Step step = time.step(5);
        assertEquals(firstTick, time.label(step.size(), step));
    }

    @ParameterizedTest
    @CsvSource({"2,1000,300,1", "4,1000,300,2", "4,1000,150,2", "8,1000,300,3", "8,1000,1000,1", "8,400,300,1"})
    void aLowAreaGetsMoreColumns(int panels, int width, int height, int columns) {
        assertEquals(columns, Page.columns(panels, width, height));
    }
}
