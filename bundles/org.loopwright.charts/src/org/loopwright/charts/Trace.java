package org.loopwright.charts;

import org.loopwright.charts.internal.Curve;
import org.loopwright.charts.internal.Decimator;

/**
 * One signal over time. It takes at most half a megabyte however many points arrive, and keeps their peaks. One thread
 * may add while others draw.
 */
public final class Trace {
    private final String name;
    private final String unit;
    private final boolean stepped;
    private final Decimator points = new Decimator();

    /** @param stepped whether a value holds until the next point, as a controller's output does */
    public Trace(String name, String unit, boolean stepped) {
        this.name = name;
        this.unit = unit;
        this.stepped = stepped;
    }

    /**
     * @param seconds finite, and not before the previous point
     * @param value leaves a gap if it is not finite
     */
    public void add(double seconds, double value) {
        points.add(seconds, value);
    }

    public String name() {
        return name;
    }

    public String unit() {
        return unit;
    }

    public boolean stepped() {
        return stepped;
    }

    Curve snapshot() {
        return new Curve(name, unit, stepped, points.snapshot());
    }
}
