package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The workbench on an X server of its own, driven by keys and judged by its screen. */
class WindowTest extends InFolder {
    private static final int WIDTH = 1600;
    private static final int HEIGHT = 1000;
    private static final int FIRST_TRACE = 0x0072b2;
    private static final int SECOND_TRACE = 0xd55e00;

    @Test
    void f5DrawsTheTrendsOfTheOpenLoop() throws Exception {
        try (var server = shell.start(
                "Xvfb",
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-screen",
                "0",
                WIDTH + "x" + HEIGHT + "x24",
                "-fbdir",
                folder.toString())) {
            server.await("a display", () -> Files.readString(server.out()).endsWith("\n"));
            shell.with("DISPLAY", ":" + Files.readString(server.out()).strip())
                    .with("XDG_STATE_HOME", folder.toString());
            try (var workbench = shell.startLoopwright("heater")) {
                workbench.await("the window", () -> !window().isEmpty());
                assertFalse(showsTrends());
                // A key that comes before the editor is ready is lost, so it is pressed again every few seconds.
                var looks = new AtomicInteger();
                workbench.await("trends", () -> {
                    if (looks.getAndIncrement() % 25 == 0) {
                        shell.run("xdotool", "windowfocus", "--sync", window(), "key", "F5")
                                .expect(0);
                    }
                    return showsTrends();
                });
            }
        }
    }

    private String window() throws Exception {
        return shell.run("xdotool", "search", "--onlyvisible", "--limit", "1", "--name", "^heater - Loopwright *$")
                .out()
                .strip();
    }

    /** Whether temperature and set point both run across a good part of the screen. */
    private boolean showsTrends() throws IOException {
        // The server keeps its screen in this file, which ends with the pixels.
        byte[] dump = Files.readAllBytes(folder.resolve("Xvfb_screen0"));
        int[] pixels = new int[WIDTH * HEIGHT];
        ByteBuffer.wrap(dump, dump.length - 4 * pixels.length, 4 * pixels.length)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer()
                .get(pixels);
        return IntStream.of(FIRST_TRACE, SECOND_TRACE).allMatch(colour -> columnsWith(colour, pixels) > WIDTH / 16);
    }

    private static long columnsWith(int colour, int[] pixels) {
        return IntStream.range(0, pixels.length)
                .filter(i -> isNear(pixels[i], colour))
                .map(i -> i % WIDTH)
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
