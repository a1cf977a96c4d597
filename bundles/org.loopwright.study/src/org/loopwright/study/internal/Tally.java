package org.loopwright.study.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.engine.Column;

/** Boils the rows of a run down to a few numbers for each signal, and a coarse course of the first ones. */
public final class Tally {
    /** The signals that have a course. */
    public static final int MOST_DRAWN = 16;

    /** Slices of time. The first is centred on the start, and the last on the end. */
    public static final int SLICES = 201;

    /** A slice holds its lowest, mean and highest value. */
    static final int PER_SLICE = 3;

    private final boolean[] stepped;
    private final double seconds;
    private final int drawn;
    private final double[] last;
    private final double[] lowest;
    private final double[] highest;
    private final double[] area;
    private final double[] slices;
    private final int[] counts = new int[SLICES];
    private double time = Double.NaN;

    /** @param seconds the length of the run */
    public Tally(List<Column> columns, double seconds) {
        int count = columns.size();
        this.seconds = seconds;
        stepped = new boolean[count];
        for (int i = 0; i < count; i++) {
            stepped[i] = columns.get(i).stepped();
        }
        drawn = Math.min(count, MOST_DRAWN);
        last = new double[count];
        lowest = new double[count];
        highest = new double[count];
        area = new double[count];
        slices = new double[drawn * SLICES * PER_SLICE];
        Arrays.fill(slices, Double.NaN);
    }

    public void row(double now, double[] values) {
        boolean first = Double.isNaN(time);
        for (int i = 0; i < values.length; i++) {
            lowest[i] = first ? values[i] : Math.min(lowest[i], values[i]);
            highest[i] = first ? values[i] : Math.max(highest[i], values[i]);
            area[i] += first ? 0 : (now - time) * (stepped[i] ? last[i] : (last[i] + values[i]) / 2);
            last[i] = values[i];
        }
        time = now;
        int slice = seconds > 0 ? (int) Math.min(SLICES - 1, Math.round(now / seconds * (SLICES - 1))) : 0;
        boolean fresh = counts[slice]++ == 0;
        for (int i = 0; i < drawn; i++) {
            int at = place(i, slice);
            slices[at] = fresh ? values[i] : Math.min(slices[at], values[i]);
            slices[at + 1] = fresh ? values[i] : slices[at + 1] + values[i];
            slices[at + 2] = fresh ? values[i] : Math.max(slices[at + 2], values[i]);
        }
    }

    /** Where a slice's lowest value is in a course. */
    static int place(int signal, int slice) {
        return (signal * SLICES + slice) * PER_SLICE;
    }

    /** The final, least, greatest and mean value of each signal in turn. */
    public double[] statistics() {
        return IntStream.range(0, last.length)
                .mapToObj(i -> DoubleStream.of(last[i], lowest[i], highest[i], time > 0 ? area[i] / time : last[i]))
                .flatMapToDouble(values -> values)
                .toArray();
    }

    /** NaN in a slice without a row. */
    public float[] course() {
        float[] course = new float[slices.length];
        for (int at = 0; at < course.length; at++) {
            course[at] = (float) (at % PER_SLICE == 1 ? slices[at] / counts[at / PER_SLICE % SLICES] : slices[at]);
        }
        return course;
    }
}
