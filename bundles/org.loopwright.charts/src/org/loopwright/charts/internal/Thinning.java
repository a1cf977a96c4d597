package org.loopwright.charts.internal;

import java.util.Arrays;
import org.loopwright.charts.Points;

/** Keeps the first, lowest, highest and last point of each slice of time, and one gap (M4; Jugel et al., VLDB 2014). */
public final class Thinning {
    /** Leaves room to subtract and pad values without overflow. */
    private static final double LARGEST = 1e300;

    private final double origin;
    private final double width;
    private double[] seconds = new double[64];
    private double[] values = new double[64];
    private int size;

    /** A slice begins at {@code origin}, and is {@code width} seconds long. */
    public Thinning(double origin, double width) {
        this.origin = origin;
        this.width = width;
    }

    /** NaN for what is not finite. */
    public static double drawable(double value) {
        return Math.abs(value) <= LARGEST ? value : Double.isFinite(value) ? Math.copySign(LARGEST, value) : Double.NaN;
    }

    /** Points that follow those added before. */
    public void add(double[] times, double[] numbers) {
        for (int from = 0; from < times.length; ) {
            double end = origin + (Math.floor((times[from] - origin) / width) + 1) * width;
            int to = from + 1;
            while (to < times.length && (times[to] < end || times[to] == times[from])) {
                to++;
            }
            keep(times, numbers, from, to);
            from = to;
        }
    }

    private void keep(double[] times, double[] numbers, int from, int to) {
        int lowest = from;
        int highest = from;
        int gap = from;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double value = numbers[i];
            if (!Double.isFinite(value)) {
                gap = i;
                continue;
            }
            if (value < low) {
                low = value;
                lowest = i;
            }
            if (value > high) {
                high = value;
                highest = i;
            }
        }
        int[] telling = {from, lowest, highest, gap, to - 1};
        Arrays.sort(telling);
        for (int i = 0; i < telling.length; i++) {
            if (i == 0 || telling[i] != telling[i - 1]) {
                append(times[telling[i]], numbers[telling[i]]);
            }
        }
    }

    private void append(double time, double value) {
        if (size == seconds.length) {
            seconds = Arrays.copyOf(seconds, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        seconds[size] = time;
        values[size++] = drawable(value);
    }

    public Points points() {
        return new Points(Arrays.copyOf(seconds, size), Arrays.copyOf(values, size));
    }
}
