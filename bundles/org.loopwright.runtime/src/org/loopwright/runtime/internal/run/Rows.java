package org.loopwright.runtime.internal.run;

import java.util.function.BiConsumer;
import org.loopwright.runtime.Snapshot;

/**
 * When a run in the foreground gives a row, and when it ends. Times are loop times in nanoseconds.
 *
 * @param sink called on the thread of the cycle
 */
public record Rows(long every, long end, BiConsumer<Long, Snapshot> sink) {
    /** For a node: no rows, and no end. */
    public static final Rows NONE = new Rows(Long.MAX_VALUE, Long.MAX_VALUE, (time, snapshot) -> {});

    long after(long now) {
        return Math.min(end, now - now % every + every);
    }

    /** The last row that is due. */
    long upTo(long now) {
        return now >= end ? end : now - now % every;
    }
}
