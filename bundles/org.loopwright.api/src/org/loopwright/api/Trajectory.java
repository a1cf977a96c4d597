package org.loopwright.api;

import java.util.Arrays;

/**
 * The expected future of a port.
 *
 * @param times loop times in seconds, from now to the horizon's end
 * @param stepped whether each value is held until the next time, rather than passed through
 */
public record Trajectory(String port, double[] times, double[] values, boolean stepped) {
    /** From one value for each interval between the times. */
    public static Trajectory held(String port, double[] times, double[] steps) {
        double[] values = Arrays.copyOf(steps, times.length);
        values[steps.length] = steps[steps.length - 1];
        return new Trajectory(port, times, values, true);
    }
}
