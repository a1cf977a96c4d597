package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Tells traces from the greys of axes, grids and text. */
final class Pictures {
    private Pictures() {}

    static boolean isColoured(int rgb) {
        float[] hsb = Color.RGBtoHSB(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255, null);
        return hsb[1] > 0.5 && hsb[2] > 0.4;
    }

    /** Holds that the file is a picture in which traces cross most of the width. */
    static void assertPlot(Path png) throws IOException {
        BufferedImage image = ImageIO.read(png.toFile());
        long crossed = IntStream.range(0, image.getWidth())
                .filter(x -> IntStream.range(0, image.getHeight()).anyMatch(y -> isColoured(image.getRGB(x, y))))
                .count();
        assertTrue(crossed > image.getWidth() / 2, "Traces in " + crossed + " of " + image.getWidth() + " columns.");
    }
}
