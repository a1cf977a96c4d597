package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The workbench on an X server of its own, driven by keys and judged by its screen. */
class WindowTest extends InFolder {
    private static final int FIRST_TRACE = 0x0072b2;
    private static final int SECOND_TRACE = 0xd55e00;

    @Test
    void f5DrawsTheTrendsOfTheOpenLoop() throws Exception {
        try (var screen = Screen.open(folder)) {
            shell.with("DISPLAY", screen.display()).with("XDG_STATE_HOME", folder.toString());
            try (var workbench = shell.startLoopwright("heater")) {
                workbench.await("the window", () -> !screen.window("heater").isEmpty());
                assertFalse(showsTrends(screen.pixels()));
                // A key that comes before the editor is ready is lost, so it is pressed again every few seconds.
                var looks = new AtomicInteger();
                workbench.await("trends", () -> {
                    if (looks.getAndIncrement() % 25 == 0) {
                        shell.run("xdotool", "windowfocus", "--sync", screen.window("heater"), "key", "F5")
                                .expect(0);
                    }
                    return showsTrends(screen.pixels());
                });
            }
        }
    }

    /** Whether temperature and set point both run across a good part of the screen. */
    private static boolean showsTrends(int[] pixels) {
        return IntStream.of(FIRST_TRACE, SECOND_TRACE)
                .allMatch(colour -> columnsWith(colour, pixels) > Screen.WIDTH / 16);
    }

    private static long columnsWith(int colour, int[] pixels) {
        return IntStream.range(0, pixels.length)
                .filter(i -> isNear(pixels[i], colour))
                .map(i -> i % Screen.WIDTH)
                .distinct()
                .count();
    }

    /** Lines are smoothed, so few of their pixels have the exact colour. */
    private static boolean isNear(int a, int b) {
        return Math.abs((a >> 16 & 255) - (b >> 16 & 255))
                        + Math.abs((a >> 8 & 255) - (b >> 8 & 255))
                        + Math.abs((a & 255) - (b & 255))
                < 90;
    }
}
