package org.loopwright.charts;

import java.util.Arrays;

/** Points in order of time. A value of NaN is a gap. The arrays are not copied, and must not be changed. */
public record Points(double[] seconds, double[] values) implements Series {
    public static final Points NONE = new Points(new double[0], new double[0]);

    public int size() {
        return seconds.length;
    }

    @Override
    public Points points(double fromSeconds, double toSeconds, int pixels) {
        int first = Math.max(0, countUntil(fromSeconds) - 1);
        int end = Math.min(size(), countUntil(toSeconds) + 1);
        return new Points(Arrays.copyOfRange(seconds, first, end), Arrays.copyOfRange(values, first, end));
    }

    /**
     * The value on the line through the points; NaN in a gap and beyond the ends.
     *
     * @param stepped whether a value holds until the next point
     */
    public double valueAt(double time, boolean stepped) {
        int next = countUntil(time);
        if (next > 0 && seconds[next - 1] == time) {
            return values[next - 1];
        }
        if (next == 0 || next == size()) {
            return Double.NaN;
        }
        double share = (time - seconds[next - 1]) / (seconds[next] - seconds[next - 1]);
        return stepped ? values[next - 1] : values[next - 1] + share * (values[next] - values[next - 1]);
    }

    /** The same line, cut off at both ends of a span. */
    public Points clipped(double fromSeconds, double toSeconds, boolean stepped) {
        if (size() == 0 || seconds[0] > toSeconds || seconds[size() - 1] < fromSeconds) {
            return NONE;
        }
        Points near = points(fromSeconds, toSeconds, 0);
        for (int end : new int[] {0, near.size() - 1}) {
            double inside = Math.max(fromSeconds, Math.min(toSeconds, near.seconds[end]));
            if (inside != near.seconds[end]) {
                near.seconds[end] = inside;
                near.values[end] = valueAt(inside, stepped);
            }
        }
        return near;
    }

    /** How many points lie at or before a time. */
    int countUntil(double time) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (seconds[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
