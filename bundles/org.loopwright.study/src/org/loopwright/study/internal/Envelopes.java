package org.loopwright.study.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.charts.Band;
import org.loopwright.charts.Points;

/** The range that each drawn signal takes over the runs, in each slice of time. The order of the runs does not matter. */
public final class Envelopes {
    /** The median and the inner band come from the runs up to this number. */
    public static final int MOST_KEPT = 1000;

    private static final double TAIL = 0.05;

    private final List<float[]> kept = new ArrayList<>();
    private float[] outer = new float[0];

    /** Returns whether the run's course has left a mark. */
    public boolean add(int number, float[] course) {
        if (outer.length < course.length) {
            outer = new float[course.length];
            Arrays.fill(outer, Float.NaN);
        }
        boolean wider = false;
        for (int at = 0; at < course.length; at += Tally.PER_SLICE) {
            if (Float.isFinite(course[at]) && !(outer[at] <= course[at])) {
                outer[at] = course[at];
                wider = true;
            }
            if (Float.isFinite(course[at + 2]) && !(outer[at + 2] >= course[at + 2])) {
                outer[at + 2] = course[at + 2];
                wider = true;
            }
        }
        return number <= MOST_KEPT && course.length > 0 && kept.add(course) || wider;
    }

    /** Whether the signal is not the same in all runs. */
    public boolean differs(int signal) {
        int from = Tally.place(signal, 0);
        int to = Tally.place(signal + 1, 0);
        return kept.stream().anyMatch(course -> !Arrays.equals(course, from, to, kept.get(0), from, to));
    }

    /** The median, within the range of all runs and that of the middle 90 %. */
    public Band band(int signal, double seconds) {
        int[] slices = IntStream.range(0, outer.length == 0 ? 0 : Tally.SLICES)
                .filter(slice -> !Float.isNaN(outer[Tally.place(signal, slice)]))
                .toArray();
        double[] times = IntStream.of(slices)
                .mapToDouble(slice -> seconds * slice / (Tally.SLICES - 1))
                .toArray();
        Function<java.util.function.IntToDoubleFunction, Points> line = value -> new Points(
                times,
                IntStream.of(slices)
                        .map(slice -> Tally.place(signal, slice))
                        .mapToDouble(value)
                        .toArray());
        return new Band(
                line.apply(at -> quantile(at + 1, 0.5)),
                List.of(
                        new Band.Edges(line.apply(at -> outer[at]), line.apply(at -> outer[at + 2])),
                        new Band.Edges(
                                line.apply(at -> quantile(at, TAIL)), line.apply(at -> quantile(at + 2, 1 - TAIL)))));
    }

    private double quantile(int at, double share) {
        double[] sorted = kept.stream()
                .mapToDouble(course -> course[at])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        double below = sorted[(int) place];
        return below + (place - (int) place) * (sorted[(int) Math.ceil(place)] - below);
    }
}
