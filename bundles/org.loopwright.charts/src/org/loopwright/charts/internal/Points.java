package org.loopwright.charts.internal;

/** Points in order of time. A value of NaN is a gap. */
public record Points(double[] seconds, double[] values) {
    public int size() {
        return seconds.length;
    }
}
