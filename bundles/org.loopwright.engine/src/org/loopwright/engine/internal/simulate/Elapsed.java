package org.loopwright.engine.internal.simulate;

import java.util.Arrays;
import java.util.List;
import org.loopwright.api.Explanation;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Durations;
import org.loopwright.engine.Moment;

/**
 * Counts time from the start of a run.
 *
 * @param origin the loop time of that start, in nanoseconds
 */
record Elapsed(long origin) {
    /** To the microsecond, so that an instant of the run comes out as the very number that it has from time 0. */
    double of(double loopSeconds) {
        return origin == 0 ? loopSeconds : Math.rint((loopSeconds - Durations.seconds(origin)) * 1e6) / 1e6;
    }

    Trajectory of(Trajectory path) {
        return new Trajectory(
                path.port(), Arrays.stream(path.times()).map(this::of).toArray(), path.values(), path.stepped());
    }

    List<Moment.Sample> of(List<Moment.Sample> samples) {
        return origin == 0 ? samples : samples.stream().map(this::of).toList();
    }

    private Moment.Sample of(Moment.Sample sample) {
        Explanation why = sample.explanation();
        return new Moment.Sample(
                sample.block(),
                of(sample.time()),
                sample.solveSeconds(),
                sample.failure(),
                new Explanation(
                        why.status(),
                        why.iterations(),
                        why.plan().stream().map(this::of).toList(),
                        why.active(),
                        why.gaveWay(),
                        why.cost(),
                        why.convergence()));
    }
}
