package org.loopwright.peers;

/** Stretches of equal length, spread evenly over a run from its start to its end. All times are in seconds. */
public record Excerpts(double duration, int count, double length) {
    /** The stretch that holds a time, or -1. */
    public int at(double time) {
        double spacing = count == 1 ? Double.MAX_VALUE : Math.floor((duration - length) / (count - 1));
        int index = (int) (time / spacing);
        return time - index * spacing <= length ? index : -1;
    }
}
