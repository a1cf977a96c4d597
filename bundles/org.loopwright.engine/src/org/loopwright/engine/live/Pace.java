package org.loopwright.engine.live;

import java.util.function.LongSupplier;

/**
 * How loop time follows the clock.
 *
 * @param clock the present loop time in nanoseconds; monotonic
 * @param speed loop time per real time; 0 where time waits for the controllers
 */
public record Pace(LongSupplier clock, double speed) {
    /** As in a simulation: nothing is ever late. */
    public static final Pace WAITING = new Pace(() -> 0, 0);

    private static final long SECOND = 1_000_000_000;

    public boolean isLive() {
        return speed > 0;
    }

    /** The loop time that passes in this much real time. Both are in nanoseconds. */
    public long toLoop(long real) {
        return (long) Math.min(real * speed, Long.MAX_VALUE / 4.0);
    }

    public long toReal(long loop) {
        return (long) Math.min(loop / speed, Long.MAX_VALUE / 4.0);
    }

    /**
     * How long after its inputs were read a sample may be sent: its period. Speeding up does not cut this below the period,
     * or one second, of real time.
     */
    public long allowance(long period) {
        return Math.max(period, toLoop(Math.min(period, SECOND)));
    }
}
