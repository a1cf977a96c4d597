package com.example.modbus;

import java.time.Duration;

/** An instant on the monotonic clock. */
record Deadline(long nanos) {
    private static final Duration FARTHEST = Duration.ofDays(1);

    static Deadline after(Duration time) {
        return new Deadline(System.nanoTime() + (time.compareTo(FARTHEST) < 0 ? time : FARTHEST).toNanos());
    }

    long nanosLeft() {
        return nanos - System.nanoTime();
    }

    boolean hasPassed() {
        return nanosLeft() <= 0;
    }

    Deadline orEarlier(Deadline other) {
        return nanos - other.nanos < 0 ? this : other;
    }

    /** At least 1, since 0 makes a socket wait for ever. */
    int socketMillis() {
        return (int) Math.max(1, Duration.ofNanos(nanosLeft()).toMillis() + 1);
    }
}
