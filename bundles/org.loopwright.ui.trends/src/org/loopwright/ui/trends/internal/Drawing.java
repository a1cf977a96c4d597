package org.loopwright.ui.trends.internal;

import java.awt.Rectangle;
import java.awt.image.DataBufferInt;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Region;
import org.eclipse.swt.widgets.Display;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Picture;

/**
 * A chart in pixels, and where its panels lie.
 *
 * @param slices from the top down. SWT converts each pixel when it makes an image and again whenever it draws one, so
 *     slices are made side by side, and only those in sight are drawn
 */
record Drawing(Chart chart, int width, int height, List<Image> slices, List<Rectangle> areas) {
    private static final int SLICE_HEIGHT = 64;

    /** May be called on any thread. The caller disposes of it. */
    static Drawing of(Display display, Chart chart, int width, int height) {
        Picture picture = Charts.stacked(chart, width, height);
        int[] colours = ((DataBufferInt) picture.image().getRaster().getDataBuffer()).getData();
        List<Image> slices = IntStream.range(0, (height - 1) / SLICE_HEIGHT + 1)
                .parallel()
                .mapToObj(slice -> {
                    int rows = Math.min(SLICE_HEIGHT, height - slice * SLICE_HEIGHT);
                    ByteBuffer bytes = ByteBuffer.allocate(rows * width * Integer.BYTES);
                    bytes.asIntBuffer().put(colours, slice * SLICE_HEIGHT * width, rows * width);
                    return new Image(
                            display,
                            new ImageData(width, rows, 32, new PaletteData(0xff0000, 0xff00, 0xff), 4, bytes.array()));
                })
                .toList();
        return new Drawing(chart, width, height, slices, picture.areas());
    }

    /** Paints the rows of the control from {@code top} to {@code bottom}, with the picture moved up by {@code shift}. */
    void paint(GC gc, int top, int bottom, int shift) {
        gc.setClipping(0, top, width, bottom - top);
        for (int slice = Math.max(0, top + shift) / SLICE_HEIGHT;
                slice < slices.size() && slice * SLICE_HEIGHT < bottom + shift;
                slice++) {
            gc.drawImage(slices.get(slice), 0, slice * SLICE_HEIGHT - shift);
        }
        gc.setClipping((Region) null);
    }

    void dispose() {
        slices.forEach(Image::dispose);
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
