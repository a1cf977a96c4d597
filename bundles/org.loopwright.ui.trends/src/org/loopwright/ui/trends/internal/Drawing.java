package org.loopwright.ui.trends.internal;

import java.awt.Rectangle;
import java.awt.image.DataBufferInt;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Region;
import org.eclipse.swt.widgets.Display;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Picture;
import org.loopwright.ui.Images;

/** A chart in pixels, and where its panels lie. */
record Drawing(Chart chart, int width, int height, Image image, List<Rectangle> areas) {
    /** May be called on any thread. The caller disposes of it. */
    static Drawing of(Display display, Chart chart, int width, int height) {
        Picture picture = Charts.stacked(chart, width, height);
        int[] colours = Objects.requireNonNull(
                ((DataBufferInt) picture.image().getRaster().getDataBuffer()).getData());
        return new Drawing(chart, width, height, Images.of(display, colours, width, height), picture.areas());
    }

    /** Paints the rows of the control from {@code top} to {@code bottom}, with the picture moved up by {@code shift}. */
    void paint(GC gc, int top, int bottom, int shift) {
        gc.setClipping(0, top, width, bottom - top);
        Images.draw(gc, image, new org.eclipse.swt.graphics.Rectangle(0, -shift, width, height));
        gc.setClipping((Region) null);
    }

    void dispose() {
        image.dispose();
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
