package org.loopwright.charts.internal;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loopwright.charts.Points;

/** A curve in pixels from the top left of its panel: lines, and bands where it swings too fast for lines. */
final class Outline {
    private static final int MANY_TURNS = 60;
    private static final int PIXELS_PER_TURN = 16;

    private final Path2D lines = new Path2D.Double();
    private final Path2D bands = new Path2D.Double();
    private final List<Envelope.Band> columns = new ArrayList<>();
    private final int width;
    /** The stretch since the last gap. */
    private final double[] xs;

    private final double[] ys;
    private int size;

    /** The points lie on the time axis. */
    Outline(Points points, boolean stepped, TimeScale time, Scale scale, int width, int height) {
        this.width = width;
        xs = new double[2 * points.size()];
        ys = new double[xs.length];
        for (int i = 0; i < points.size(); i++) {
            double x = time.share(points.seconds()[i]) * width;
            if (stepped && size > 0) {
                add(x, ys[size - 1]);
            }
            if (Double.isFinite(points.values()[i])) {
                add(x, scale.shareFromTop(points.values()[i]) * height + 0.5);
            } else {
                endStretch();
            }
        }
        endStretch();
    }

    Shape lines() {
        return lines;
    }

    /** Whether the lines turn up and down every few pixels, as noise does. */
    boolean isRough() {
        int turns = 0;
        double y = 0;
        double direction = 0;
        double[] point = new double[6];
        for (PathIterator path = lines.getPathIterator(null); !path.isDone(); path.next()) {
            path.currentSegment(point);
            if (Math.abs(point[1] - y) >= 0.5) {
                turns += direction * (point[1] - y) < 0 ? 1 : 0;
                direction = point[1] - y;
                y = point[1];
            }
        }
        return turns > Math.max(MANY_TURNS, width / PIXELS_PER_TURN);
    }

    Shape bands() {
        return bands;
    }

    /** Mixes a colour into the pixels of the bands, which is many times quicker than Java2D's translucent fill. */
    void tint(BufferedImage image, Rectangle area, Color colour) {
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Rectangle inside = new Rectangle(area.x, area.y, area.width + 1, area.height + 1)
                .intersection(new Rectangle(image.getWidth(), image.getHeight()));
        int rest = 256 - colour.getAlpha();
        int redBlue = (colour.getRGB() & 0xff00ff) * colour.getAlpha();
        int green = (colour.getRGB() & 0xff00) * colour.getAlpha();
        for (Envelope.Band band : columns) {
            int left = area.x + band.left();
            int last = Math.min(band.top().length, inside.x + inside.width - left);
            for (int i = Math.max(0, inside.x - left); i < last; i++) {
                int bottom = Math.min(inside.y + inside.height, area.y + (int) Math.round(band.bottom()[i]));
                int first = Math.max(inside.y, area.y + (int) Math.round(band.top()[i])) * image.getWidth() + left + i;
                for (int at = first, end = bottom * image.getWidth(), row = image.getWidth(); at < end; at += row) {
                    pixels[at] = ((pixels[at] & 0xff00ff) * rest + redBlue) >>> 8 & 0xff00ff
                            | ((pixels[at] & 0xff00) * rest + green) >>> 8 & 0xff00;
                }
            }
        }
    }

    private void add(double x, double y) {
        xs[size] = Math.min(x, width) + 0.5;
        ys[size++] = y;
    }

    private void endStretch() {
        if (size == 1) {
            lines.append(new Ellipse2D.Double(xs[0] - 0.75, ys[0] - 0.75, 1.5, 1.5), false);
        } else if (size > 1) {
            trace(new Envelope(Arrays.copyOf(xs, size), Arrays.copyOf(ys, size)));
        }
        size = 0;
    }

    private void trace(Envelope envelope) {
        lines.moveTo(xs[0], ys[0]);
        int next = 0;
        for (Envelope.Band band : envelope.bands()) {
            next = follow(next, band.left());
            outline(band);
            columns.add(band);
            while (next < size && xs[next] < band.left() + band.top().length) {
                next++;
            }
        }
        follow(next, Double.POSITIVE_INFINITY);
    }

    /** Extends the line up to {@code right}, through no more than four points in each column of pixels. */
    private int follow(int from, double right) {
        int first = from;
        while (first < size && xs[first] < right) {
            int last = first;
            int lowest = first;
            int highest = first;
            while (last + 1 < size && (int) xs[last + 1] == (int) xs[first]) {
                last++;
                lowest = ys[last] < ys[lowest] ? last : lowest;
                highest = ys[last] > ys[highest] ? last : highest;
            }
            int previous = -1;
            for (int i : new int[] {first, Math.min(lowest, highest), Math.max(lowest, highest), last}) {
                if (i != previous) {
                    lines.lineTo(xs[i], ys[i]);
                }
                previous = i;
            }
            first = last + 1;
        }
        return first;
    }

    private static boolean isCorner(double[] bound, int i) {
        return i == 0 || i == bound.length - 1 || bound[i - 1] != bound[i] || bound[i] != bound[i + 1];
    }

    /** Goes along the top, back along the bottom, and leaves the pen at the band's right end. */
    private void outline(Envelope.Band band) {
        int last = band.top().length - 1;
        Path2D shape = new Path2D.Double();
        shape.moveTo(band.left() + 0.5, band.top()[0]);
        for (int i = 1; i <= last; i++) {
            if (isCorner(band.top(), i)) {
                shape.lineTo(band.left() + i + 0.5, band.top()[i]);
            }
        }
        for (int i = last; i >= 0; i--) {
            if (isCorner(band.bottom(), i)) {
                shape.lineTo(band.left() + i + 0.5, band.bottom()[i]);
            }
        }
        shape.lineTo(band.left() + 0.5, band.top()[0]);
        bands.append(shape, false);
        lines.append(shape, true);
        lines.moveTo(band.left() + last + 0.5, band.bottom()[last]);
    }
}
