package org.loopwright.charts;

import java.util.List;

/**
 * A line within shaded ranges, such as the median of many runs within their spread.
 *
 * @hidden
 */
public record Band(Points middle, List<Edges> ranges) implements Series {
    /** Both have the same times. */
    public record Edges(Points low, Points high) {}

    @Override
    public Points points(double fromSeconds, double toSeconds, int pixels) {
        return middle.points(fromSeconds, toSeconds, pixels);
    }
}
