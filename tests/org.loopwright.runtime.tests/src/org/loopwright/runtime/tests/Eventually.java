package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;

/** Waits for what another thread is to bring about. The bound only ends a test that hangs. */
final class Eventually {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private Eventually() {}

    interface Check {
        boolean holds() throws Exception;
    }

    static void await(String what, Check check) {
        long start = System.nanoTime();
        try {
            while (!check.holds()) {
                assertTrue(System.nanoTime() - start < PATIENCE.toNanos(), "Never saw " + what);
                Thread.sleep(10);
            }
        } catch (Exception e) {
            throw new AssertionError("While waiting for " + what, e);
        }
    }

    static void assertMentions(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "Expected <" + part + "> in: " + text);
        }
    }
}
