package org.loopwright.api;

import java.time.Duration;

/** What a controller sees during one sample. Ports are counted as it lists them, and values are in their units. */
public interface Cycle {
    /** Loop time in seconds. */
    double time();

    /** The periods that have passed since an earlier time. Between two samples on the period's grid it is exactly whole. */
    default double periodsSince(double earlier, double period) {
        double periods = (time() - earlier) / period;
        return Math.abs(periods - Math.rint(periods)) < 1e-4 ? Math.rint(periods) : periods;
    }

    /** True at the first sample, and at the first after the controller has failed or has not been in control. */
    boolean resumed();

    /**
     * Whether this sample has run out of time, so that nothing of it will be sent. A solver asks between its iterations, from
     * any thread, and gives up. It is never true in a simulation.
     */
    default boolean expired() {
        return false;
    }

    Reading input(int input);

    /** The input as it has been until this instant: for an actuator, what drove the plant over the last period. */
    Reading before(int input);

    /** The input from now on, as far as its source knows it; otherwise the present value, held. */
    Profile preview(int input);

    /**
     * What the output has really been since the last sample, after limits, fallback and forcing. At the first sample it
     * is the port's start value. Building on it keeps a controller free of wind-up and bumps.
     */
    double applied(int output);

    /** Which changes of this output the controllers it feeds could not follow at their last sample. */
    Saturation downstream(int output);

    /** Tells the writer of an input which changes of it would have no effect, so that a cascade does not wind up. */
    void saturated(int input, Saturation saturation);

    /** Asks for the next sample after this time, in place of the period, if this one is sent. */
    void wakeAfter(Duration time);

    void write(int output, double value);

    /** Writes the plan's value at {@link #time()}, and lets other controllers preview the rest. */
    void write(int output, Profile plan);
}
