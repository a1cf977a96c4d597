package org.loopwright.charts;

/** The values of one signal over time. Any thread may ask. */
public interface Series {
    /**
     * What it takes to draw a span: its points, and the nearest one beyond each end. Of the points that share a pixel,
     * all but the first, lowest, highest and last, and one gap, may be left out.
     */
    Points points(double fromSeconds, double toSeconds, int pixels);
}
