package org.loopwright.charts.internal;

import java.util.Arrays;

/**
 * Keeps a bounded number of points that draw the same as all of them. When full, it cuts time into slices narrower than
 * a pixel, and keeps the first, lowest, highest and last point of each (M4; Jugel et al., VLDB 2014), and one gap.
 */
public final class Decimator {
    public static final int CAPACITY = 1 << 15;

    /** With five points from each, thinning frees more than a third. */
    private static final int MOST_SLICES = 4096;
    /** Leaves room to subtract and pad values without overflow. */
    private static final double LARGEST = 1e300;

    private double[] seconds = new double[64];
    private double[] values = new double[64];
    private int size;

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
        values[size++] = Double.isFinite(value) ? Math.max(-LARGEST, Math.min(LARGEST, value)) : Double.NaN;
    }

    public synchronized Points snapshot() {
        return new Points(Arrays.copyOf(seconds, size), Arrays.copyOf(values, size));
    }

    private void thin() {
        double origin = seconds[0];
        // A power of two, so that each later slice is made of whole earlier ones.
        double width = Math.scalb(2.0, Math.getExponent(seconds[size - 1] / MOST_SLICES - origin / MOST_SLICES));
        int kept = 0;
        for (int from = 0; from < size; ) {
            double slice = Math.floor((seconds[from] - origin) / width);
            int to = from + 1;
            while (to < size && Math.floor((seconds[to] - origin) / width) == slice) {
                to++;
            }
            kept = keep(from, to, kept);
            from = to;
        }
        size = kept;
    }

    /** Moves the telling points of one slice down to {@code kept}, and returns the next free index. */
    private int keep(int from, int to, int kept) {
        int lowest = from;
        int highest = from;
        int gap = from;
        for (int i = from; i < to; i++) {
            if (Double.isNaN(values[i])) {
                gap = i;
            } else {
                lowest = values[lowest] <= values[i] ? lowest : i;
                highest = values[highest] >= values[i] ? highest : i;
            }
        }
        int next = kept;
        for (int i = from; i < to; i++) {
            if (i == from || i == to - 1 || i == lowest || i == highest || i == gap) {
                seconds[next] = seconds[i];
                values[next++] = values[i];
            }
        }
        return next;
    }
}
