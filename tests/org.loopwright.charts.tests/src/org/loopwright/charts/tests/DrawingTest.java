package org.loopwright.charts.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Decimator;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;

class DrawingTest {
    private static final double DAY = 86_400;
    private static final int HEIGHT = 300;
    /** Above this row is the legend. */
    private static final int TOP = 22;

    private static Trace over120Days(int points, boolean stepped, DoubleUnaryOperator ofDay) {
        Decimator series = new Decimator();
        for (int i = 0; i <= points; i++) {
            series.add(120 * DAY * i / points, ofDay.applyAsDouble(120.0 * i / points));
        }
        return new Trace("a", "K", stepped, series);
    }

    private static BufferedImage draw(Trace trace, int width, Double... limits) {
        return Charts.draw(
                new Chart("", 120 * DAY, List.of(new Panel("a", List.of(trace), List.of(limits)))), width, HEIGHT);
    }

    /** The rows in which a column shows the first trace's blue. */
    private static int[] inked(BufferedImage image, int x) {
        return IntStream.range(TOP, HEIGHT)
                .filter(y -> {
                    Color colour = new Color(image.getRGB(x, y));
                    return colour.getBlue() > colour.getRed() + 30;
                })
                .toArray();
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    @ParameterizedTest
    @ValueSource(ints = {330, 700, 1200})
    void dayAndNightMakeASolidBand(int width) {
        BufferedImage image = draw(over120Days(200_000, true, day -> day % 1 < 0.66 ? 40 : 22), width);
        int[] middle = inked(image, width / 2);
        assertTrue(middle.length > 200);
        for (int x = 60; x < width - 45; x++) {
            assertArrayEquals(middle, inked(image, x), "column " + x);
        }
    }

    @Test
    void aPauseOfFourDaysShowsInTheBand() {
        BufferedImage image =
                draw(over120Days(9000, true, day -> day % 1 < 0.5 && Math.abs(day - 60) > 2 ? 1 : 0), 330);
        assertTrue(IntStream.range(150, 200).anyMatch(x -> inked(image, x).length < 5));
    }

    @Test
    void aLineThatRunsIntoABandStaysOneLine() {
        BufferedImage image = draw(over120Days(9000, false, day -> day < 60 ? 1 : Math.sin(day * 20)), 600);
        assertTrue(inked(image, 200).length <= 3);
        assertTrue(inked(image, 500).length > 200);
    }

    @Test
    void oneSampleInAMillionShowsAndNanLeavesAGap() {
        BufferedImage image =
                draw(over120Days(1_000_000, false, day -> day == 30 ? 9 : day > 50 && day < 70 ? Double.NaN : 1), 600);
        assertTrue(IntStream.range(160, 190).anyMatch(x -> inked(image, x).length > 200));
        assertEquals(0, inked(image, 310).length);
        assertNotEquals(0, inked(image, 500).length);
    }

    @Test
    void aSteppedTraceHoldsItsValue() {
        BufferedImage stepped = draw(over120Days(1, true, day -> day), 600);
        BufferedImage sloped = draw(over120Days(1, false, day -> day), 600);
        assertEquals(inked(stepped, 100)[0], inked(stepped, 500)[0]);
        assertTrue(inked(sloped, 100)[0] > inked(sloped, 500)[0] + 100);
    }

    @Test
    void aLimitIsADashedLine() {
        BufferedImage image = draw(over120Days(1, false, day -> day), 600, 150.0);
        long darkest = IntStream.range(TOP, 80)
                .mapToLong(y -> IntStream.range(100, 500)
                        .filter(x -> new Color(image.getRGB(x, y)).getBlue() < 128)
                        .count())
                .max()
                .orElseThrow();
        assertEquals(240, darkest, 40); // Six pixels in ten, give or take one at the end of each dash.
    }

    @Test
    void theLocaleChangesNoPixel() {
        Trace trace = over120Days(10, false, day -> 1000 + day / 100);
        int[] expected = pixels(draw(trace, 600));
        Locale locale = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            assertArrayEquals(expected, pixels(draw(trace, 600)));
        } finally {
            Locale.setDefault(locale);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 21, Double.MIN_VALUE, 1e-200, Double.MAX_VALUE, -Double.MAX_VALUE})
    void anyMagnitudeIsDrawn(double size) {
        assertNotEquals(0, inked(draw(over120Days(4, false, day -> size), 600), 300).length);
        assertNotEquals(0, inked(draw(over120Days(4, false, day -> size * Math.cos(day)), 600), 300).length);
    }

    @Test
    void emptyChartsAndTinyAreasAreDrawn() {
        Panel odd = new Panel(
                "x\n".repeat(500),
                Collections.nCopies(40, new Trace("n".repeat(90), "", false, Points.NONE)),
                List.of(1.0));
        for (double end : new double[] {0, Double.NaN, 1e-300, 1e300}) {
            for (int size : new int[] {0, 30, 120, 500}) {
                for (List<Panel> panels : List.of(List.<Panel>of(), List.of(odd, odd))) {
                    assertEquals(
                            Math.max(1, size),
                            Charts.draw(new Chart("t", end, panels), size, size).getWidth());
                }
            }
        }
    }

    @Test
    void aPngGrowsWithItsPanels() throws IOException {
        Panel panel = new Panel("a", List.of(over120Days(1, false, day -> day)), List.of());
        BufferedImage one =
                ImageIO.read(new ByteArrayInputStream(Charts.png(new Chart("t", 120 * DAY, List.of(panel)))));
        BufferedImage six =
                ImageIO.read(new ByteArrayInputStream(Charts.png(new Chart("t", DAY, Collections.nCopies(6, panel)))));
        assertNotEquals(0, inked(one, 600).length);
        assertTrue(six.getHeight() > 2 * one.getHeight());
    }
}
