package org.loopwright.ui.trends.internal;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Picture;

/** A chart in pixels, and where its panels lie. */
record Drawing(Chart chart, ImageData pixels, List<Rectangle> areas) {
    /** May be called on any thread. */
    static Drawing of(Chart chart, int width, int height) {
        Picture picture = Charts.stacked(chart, width, height);
        BufferedImage image = picture.image();
        int[] colours = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        ByteBuffer bytes = ByteBuffer.allocate(colours.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(colours);
        // Blue comes first, as the display wants it, so that SWT has nothing to reorder.
        PaletteData palette = new PaletteData(0xff00, 0xff0000, 0xff000000);
        return new Drawing(
                chart,
                new ImageData(image.getWidth(), image.getHeight(), 32, palette, 4, bytes.array()),
                picture.areas());
    }

    /** From 0 at the left edge of the panels to 1 at the right. */
    double share(int x) {
        return areas.isEmpty() ? 0 : (x - areas.get(0).x) / Math.max(1.0, areas.get(0).width);
    }

    double secondsAt(int x) {
        return chart.startSeconds() + share(x) * (chart.endSeconds() - chart.startSeconds());
    }

    int xOf(double seconds) {
        double share = (seconds - chart.startSeconds()) / (chart.endSeconds() - chart.startSeconds());
        return areas.get(0).x + (int) Math.round(share * areas.get(0).width);
    }

    /** A panel's heading counts as part of it. */
    OptionalInt panelAt(int y) {
        return IntStream.range(0, areas.size())
                .filter(i -> y <= areas.get(i).getMaxY())
                .findFirst();
    }
}
