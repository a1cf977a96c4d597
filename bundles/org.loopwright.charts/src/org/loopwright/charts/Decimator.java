package org.loopwright.charts;

import java.util.Arrays;
import org.loopwright.charts.internal.Thinning;

/**
 * Keeps at most half a megabyte of points that draw the same as all of them. When full, it cuts time into slices narrower
 * than a pixel, and keeps the ends and peaks of each. One thread may add while others draw.
 *
 * @hidden
 */
public final class Decimator implements Series {
    public static final int CAPACITY = 1 << 15;

    /** With five points from each, thinning frees more than a third. */
    private static final int MOST_SLICES = 4096;

    private double[] seconds = new double[64];
    private double[] values = new double[64];
    private int size;

    /**
     * @param time in seconds, finite, and not before the previous point
     * @param value leaves a gap if it is not finite
     */
    public synchronized void add(double time, double value) {
        if (!Double.isFinite(time) || size > 0 && time < seconds[size - 1]) {
            throw new IllegalArgumentException(
                    "The time " + time + " s is not finite, or lies before the previous point");
        }
        if (size == CAPACITY) {
            thin();
        } else if (size == seconds.length) {
            seconds = Arrays.copyOf(seconds, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        seconds[size] = time;
        values[size++] = Thinning.drawable(value);
    }

    public synchronized Points snapshot() {
        return new Points(Arrays.copyOf(seconds, size), Arrays.copyOf(values, size));
    }

    @Override
    public Points points(double fromSeconds, double toSeconds, int pixels) {
        return snapshot().points(fromSeconds, toSeconds, pixels);
    }

    private void thin() {
        double origin = seconds[0];
        // A power of two, so that each later slice is made of whole earlier ones.
        double width = Math.scalb(2.0, Math.getExponent(seconds[size - 1] / MOST_SLICES - origin / MOST_SLICES));
        Thinning thinning = new Thinning(origin, width);
        thinning.add(seconds, values);
        Points kept = thinning.points();
        size = kept.size();
        System.arraycopy(kept.seconds(), 0, seconds, 0, size);
        System.arraycopy(kept.values(), 0, values, 0, size);
    }
}
