package org.loopwright.runtime.internal.node;

import java.util.Map;
import java.util.Optional;
import org.loopwright.base.Durations;
import org.loopwright.engine.live.Memory;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.internal.run.Entry;

/**
 * What a node resumes from. Its names are a file format.
 *
 * @param previous what a roll-back returns to
 * @param time loop time in nanoseconds, at {@code millis} UTC
 */
public record Checkpoint(
        int format,
        Optional<Assignment> running,
        Optional<Assignment> previous,
        long time,
        long millis,
        Map<String, Mode> modes,
        Map<String, Entry> entries,
        Memory memory) {
    static final int FORMAT = 1;

    static Checkpoint idle(Optional<Assignment> previous) {
        return new Checkpoint(
                FORMAT, Optional.empty(), previous, 0, System.currentTimeMillis(), Map.of(), Map.of(), Memory.NONE);
    }

    /** Loop time has run on while the node was down. It never runs back, whatever the clock has been set to. */
    long timeNow(double speed) {
        return (long) Math.min(
                Durations.LONGEST.toNanos(), time + Math.max(0, System.currentTimeMillis() - millis) * 1e6 * speed);
    }
}
