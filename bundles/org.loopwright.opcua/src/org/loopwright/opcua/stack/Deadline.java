package org.loopwright.opcua.stack;

import java.time.Duration;

/** An instant on the monotonic clock, which setting the date does not move. */
public record Deadline(long nanoTime) {
    private static final Duration LONGEST = Duration.ofDays(20);

    public static Deadline in(Duration time) {
        return new Deadline(System.nanoTime() + (time.compareTo(LONGEST) > 0 ? LONGEST : time).toNanos());
    }

    public long nanosLeft() {
        return Math.max(0, nanoTime - System.nanoTime());
    }

    /** At least 1, since 0 means no limit to OPC UA and to Netty. */
    public int millisLeft() {
        return (int) (nanosLeft() / 1_000_000) + 1;
    }

    public boolean hasPassed() {
        return nanosLeft() == 0;
    }
}
