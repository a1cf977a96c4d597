package org.loopwright.engine.internal.simulate;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.loopwright.engine.internal.cycle.Signal;

/** Recorded values that are put in the place of signals' own, each at its time. Controllers cannot foresee them. */
final class Cues {
    private record Cue(long time, Signal signal, double value) {}

    private final PriorityQueue<Cue> queue = new PriorityQueue<>(Comparator.comparingLong(Cue::time));

    /** @param values NaN gives the signal back to its writer */
    void add(Signal signal, double[] seconds, double[] values) {
        double last = Double.NaN;
        long time = Long.MIN_VALUE;
        for (int i = 0; i < values.length; i++) {
            if (Double.compare(values[i], last) != 0) {
                last = values[i];
                time = Math.max(time + 1, Math.round(seconds[i] * 1e9));
                queue.add(new Cue(time, signal, last));
            }
        }
    }

    /** Returns whether one was due. */
    boolean follow(long now) {
        boolean due = next() <= now;
        while (next() <= now) {
            Cue cue = queue.remove();
            cue.signal.force(cue.value);
        }
        return due;
    }

    long next() {
        return queue.isEmpty() ? Long.MAX_VALUE : queue.element().time;
    }
}
