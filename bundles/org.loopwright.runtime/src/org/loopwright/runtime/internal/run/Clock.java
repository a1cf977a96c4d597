package org.loopwright.runtime.internal.run;

import org.loopwright.base.Durations;
import org.loopwright.engine.live.Pace;

/** Loop time by the monotonic clock, so that setting the computer's clock changes nothing. */
public final class Clock {
    private Clock() {}

    /** @param start the loop time now, in nanoseconds */
    public static Pace from(long start, double speed) {
        long origin = System.nanoTime();
        long last = Durations.LONGEST.toNanos();
        return new Pace(() -> start + (long) Math.min(last - start, (System.nanoTime() - origin) * speed), speed);
    }
}
