package org.loopwright.charts.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Picture;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.charts.internal.TimeScale;

class OverlayTest {
    private static Points level(double from, double to, double value) {
        return new Points(new double[] {from, to}, new double[] {value, value});
    }

    private static Picture draw(double from, double to, Trace trace) {
        return Charts.stacked(
                new Chart("", from, to, List.of(new Panel("", List.of(trace), List.of())), List.of()), 600, 300);
    }

    /** Whether the trace's blue is near a place, given as shares of the panel from its top left. */
    private static boolean isDrawn(Picture picture, double x, double y) {
        Rectangle area = picture.areas().get(0);
        int[] patch = picture.image()
                .getRGB(area.x + (int) (x * area.width) - 6, area.y + (int) (y * area.height) - 4, 12, 9, null, 0, 12);
        return Arrays.stream(patch).anyMatch(rgb -> (rgb & 0xff) - (rgb >> 16 & 0xff) > 60);
    }

    @Test
    void aPlanLiesAheadOfNowAndAnEarlierRunSharesTheAxis() {
        Picture picture =
                draw(0, 100, new Trace("a", "", false, level(0, 50, 0), List.of(level(0, 100, 1)), level(50, 100, -1)));
        // The axis has a margin of 7 % of the range at each end.
        double top = 0.07 / 1.14;
        assertTrue(isDrawn(picture, 0.25, 0.5) && isDrawn(picture, 0.75, 1 - top));
        assertFalse(isDrawn(picture, 0.75, 0.5) || isDrawn(picture, 0.25, 1 - top));
        assertTrue(isDrawn(picture, 0.25, top) && isDrawn(picture, 0.75, top));
    }

    @Test
    void aSpanBetweenTwoRowsShowsTheLineThroughThemOnItsOwnScale() {
        Picture picture =
                draw(40, 41, new Trace("a", "", false, new Points(new double[] {0, 100}, new double[] {0, 100})));
        assertTrue(isDrawn(picture, 0.5, 0.5) && isDrawn(picture, 0.9, (0.07 + 0.1) / 1.14));
        assertFalse(isDrawn(picture, 0.9, 0.5));
    }

    @Test
    void minutesLateInALongRunAreToldFromItsDay() {
        TimeScale time = TimeScale.of(8_640_000, 8_641_200);
        assertEquals("100 d 5 min", time.label(144_005, time.step(5)));
        assertEquals("1 h 1.5 s", Charts.time(3601.5));
    }
}
