package org.loopwright.history;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** From one time to another, both included. */
public record Span(long from, long to) {
    public static final Span ALL = new Span(0, Long.MAX_VALUE / 2);

    public static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    public static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    public boolean contains(long time) {
        return from <= time && time <= to;
    }
}
