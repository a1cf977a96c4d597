package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.loopwright.ui.Pace;

class PaceTest {
    /** Time passes only while the run waits or the test says so. */
    private static final class FakeClock implements Pace.Clock {
        double now = 500;
        Runnable meanwhile = () -> {};

        @Override
        public double seconds() {
            return now;
        }

        @Override
        public void await(Object monitor, double seconds) {
            now += seconds;
            meanwhile.run();
        }
    }

    private final FakeClock clock = new FakeClock();
    private final Pace pace = new Pace(clock, 8);

    @Test
    void computingTimeIsPartOfTheWaitAndDoesNotAddUp() {
        for (int seconds = 0; seconds <= 80; seconds++) {
            pace.awaitTime(seconds);
            assertEquals(500 + seconds / 8.0, clock.now);
            clock.now += 0.0625;
        }
    }

    @Test
    void aRunThatFellBehindOrWasPausedDoesNotRaceAfterwards() {
        pace.awaitTime(0);
        clock.now += 60;
        pace.awaitTime(8);
        pace.awaitTime(16);
        assertEquals(561, clock.now);

        pace.pause();
        clock.meanwhile = pace::resume;
        pace.awaitRelease(16);
        double resumed = clock.now;
        pace.awaitTime(24);
        assertEquals(resumed + 1, clock.now);
    }

    @Test
    void aNewSpeedCountsFromWhereTheRunIs() {
        pace.setSpeed(Pace.FULL_SPEED);
        pace.awaitTime(1000);
        assertEquals(500, clock.now);
        pace.setSpeed(2);
        pace.awaitTime(1010);
        assertEquals(505, clock.now);
    }
}
