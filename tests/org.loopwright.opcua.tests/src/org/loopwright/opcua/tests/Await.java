package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Waits for conditions. The bound only ends a test that hangs. */
public final class Await {
    public static final Duration PATIENCE = Duration.ofSeconds(120);

    private Await() {}

    /** Gives the first value that meets the condition. */
    public static <T> T until(Supplier<T> probe, Predicate<T> condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        for (T value = probe.get(); ; value = probe.get()) {
            if (condition.test(value)) {
                return value;
            }
            assertTrue(System.nanoTime() < end, "It stayed at " + value);
            LockSupport.parkNanos(20_000_000);
        }
    }
}
