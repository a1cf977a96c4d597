package org.loopwright.charts;

import java.util.List;

/**
 * One signal in a panel.
 *
 * @param stepped whether a value holds until the next point, as a controller's output does
 * @param earlier the same signal in earlier runs, the newest first; {@link Points#NONE} for one that lacks it
 * @param plan what a controller expects of it from now on; {@link Points#NONE} if none does
 */
public record Trace(String name, String unit, boolean stepped, Series series, List<Series> earlier, Points plan) {
    public Trace {
        earlier = List.copyOf(earlier);
    }

    public Trace(String name, String unit, boolean stepped, Series series) {
        this(name, unit, stepped, series, List.of(), Points.NONE);
    }
}
