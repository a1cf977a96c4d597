package org.loopwright.api;

/**
 * The directions in which a reader cannot follow a change of its set point, so that the writer does not wind up.
 *
 * @param high a higher value has no effect
 * @param low a lower value has no effect
 * @param reached what the reader really achieves, in the signal's unit; NaN if that is unknown
 */
public record Saturation(boolean high, boolean low, double reached) {
    public static final Saturation NONE = new Saturation(false, false, Double.NaN);

    /** The reader does not follow at all, as in manual mode or after a failure. */
    public static Saturation ignoring(double reached) {
        return new Saturation(true, true, reached);
    }

    public boolean blocks(double change) {
        return high && change > 0 || low && change < 0;
    }
}
