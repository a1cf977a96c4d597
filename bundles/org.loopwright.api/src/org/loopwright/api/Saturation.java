package org.loopwright.api;

/** The directions in which a change of a signal has no effect. */
public enum Saturation {
    NONE,
    /** A higher value cannot be followed. */
    HIGH,
    /** A lower value cannot be followed. */
    LOW,
    /** The reader does not follow at all, as in manual mode. */
    BOTH;

    public boolean blocks(double change) {
        return this == BOTH || this == HIGH && change > 0 || this == LOW && change < 0;
    }

    /** For a controller whose output rises with its set point if {@code gain} is positive. */
    public static Saturation of(Port output, double value, double gain, Saturation downstream) {
        boolean up = value >= output.range().max() || downstream.blocks(1);
        boolean down = value <= output.range().min() || downstream.blocks(-1);
        return gain > 0 ? of(up, down) : of(down, up);
    }

    public static Saturation of(boolean high, boolean low) {
        if (high == low) {
            return high ? BOTH : NONE;
        }
        return high ? HIGH : LOW;
    }
}
