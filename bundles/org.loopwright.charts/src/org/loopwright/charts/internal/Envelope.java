package org.loopwright.charts.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Finds where a line swings up and down within a few pixels, which would draw as moiré, and gives its upper and lower
 * bounds there. Everything is in pixels, with y growing downwards.
 */
final class Envelope {
    /** Swings are counted this far to either side of a column. */
    private static final int REACH = 24;

    private static final int STRIDE = REACH / 3;

    /** A band goes on while the line crosses its range this often within reach; a lone pulse does so twice. */
    private static final double SOME_SWINGS = 4.5;
    /** It is drawn if its average is this, a period of about 12 pixels. Judging it whole keeps it from being patchy. */
    private static final double MANY_SWINGS = 7.5;

    /** The bounds in each column from {@code left} on. */
    record Band(int left, double[] top, double[] bottom) {}

    private final int left;
    private final double[] top;
    private final double[] bottom;
    /** How far the line moves up and down in each column. */
    private final double[] travel;

    Envelope(double[] xs, double[] ys) {
        left = (int) xs[0];
        int columns = (int) xs[xs.length - 1] - left + 1;
        top = new double[columns];
        bottom = new double[columns];
        travel = new double[columns];
        Arrays.fill(top, Double.POSITIVE_INFINITY);
        Arrays.fill(bottom, Double.NEGATIVE_INFINITY);
        for (int i = 1; i < xs.length; i++) {
            double y = ys[i - 1];
            for (int column = (int) xs[i - 1]; column < (int) xs[i]; column++) {
                double atEdge = ys[i - 1] + (ys[i] - ys[i - 1]) * (column + 1 - xs[i - 1]) / (xs[i] - xs[i - 1]);
                cover(column - left, y, atEdge);
                y = atEdge;
            }
            cover((int) xs[i] - left, y, ys[i]);
        }
    }

    private void cover(int column, double from, double to) {
        top[column] = Math.min(top[column], Math.min(from, to));
        bottom[column] = Math.max(bottom[column], Math.max(from, to));
        travel[column] += Math.abs(to - from);
    }

    List<Band> bands() {
        double[] swings = swings();
        List<Band> bands = new ArrayList<>();
        for (int from = 0; from < swings.length; from++) {
            int to = from;
            while (to < swings.length && swings[to] >= SOME_SWINGS) {
                to++;
            }
            if (to - from > REACH && Arrays.stream(swings, from, to).average().orElse(0) >= MANY_SWINGS) {
                bands.add(band(from, to, swings));
            }
            from = to;
        }
        return bands;
    }

    /** Bridges notches of about one period, and no wider: a pause in the swings is news, and must show. */
    private Band band(int from, int to, double[] swings) {
        // Neighbouring columns count nearly the same swings, so a sample of them has the same median.
        double[] sample = new double[(to - from) / STRIDE];
        Arrays.setAll(sample, i -> swings[from + STRIDE * i + STRIDE / 2]);
        Arrays.sort(sample);
        double median = sample[sample.length / 2];
        double period = 4 * REACH / median;
        int reach = Math.max(2, (int) Math.ceil(0.6 * period));
        return new Band(
                left + from,
                bridge(top, from, to, reach, Math::min, Math::max),
                bridge(bottom, from, to, reach, Math::max, Math::min));
    }

    /** Pushing a bound out and back in fills the notches between peaks, and leaves slopes and steps as they are. */
    private static double[] bridge(
            double[] bound, int from, int to, int reach, DoubleBinaryOperator out, DoubleBinaryOperator in) {
        double[] padded = new double[to - from + 4 * reach];
        Arrays.setAll(padded, i -> bound[Math.max(0, Math.min(bound.length - 1, from - 2 * reach + i))]);
        return Arrays.copyOfRange(sweep(sweep(padded, reach, out), reach, in), 2 * reach, 2 * reach + to - from);
    }

    /** For each column, how many times the line crosses its range within reach. */
    private double[] swings() {
        double[] highest = sweep(top, REACH, Math::min);
        double[] lowest = sweep(bottom, REACH, Math::max);
        double[] swings = sweep(travel, REACH, Double::sum);
        for (int i = 0; i < swings.length; i++) {
            // Near an end fewer columns are within reach.
            int seen = Math.max(REACH, Math.min(swings.length - 1, i + REACH) - Math.max(0, i - REACH));
            swings[i] *= 2.0 * REACH / seen / Math.max(1, lowest[i] - highest[i]);
        }
        return swings;
    }

    /** Combines the columns within reach of each. A window is the end of one block and the start of the next (van Herk). */
    private static double[] sweep(double[] columns, int reach, DoubleBinaryOperator combine) {
        int block = 2 * reach + 1;
        int last = columns.length - 1;
        double[] fromStart = columns.clone();
        double[] toEnd = columns.clone();
        for (int start = 0; start <= last; start += block) {
            int end = Math.min(last, start + block - 1);
            for (int i = 1; i <= end - start; i++) {
                fromStart[start + i] = combine.applyAsDouble(fromStart[start + i - 1], columns[start + i]);
                toEnd[end - i] = combine.applyAsDouble(toEnd[end - i + 1], columns[end - i]);
            }
        }
        double[] result = new double[columns.length];
        for (int i = 0; i <= last; i++) {
            int from = Math.max(0, i - reach);
            int to = Math.min(last, i + reach);
            if (from / block != to / block) {
                result[i] = combine.applyAsDouble(toEnd[from], fromStart[to]);
            } else {
                result[i] = from % block == 0 ? fromStart[to] : toEnd[from];
            }
        }
        return result;
    }
}
