package org.loopwright.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the user asks of one run, beyond what the loop says.
 *
 * @param scenario empty for the loop's first
 * @param sets each as {@code NAME=VALUE}; a later one wins
 * @param record the signals to record; empty for every output
 */
public record RunOptions(
        Optional<String> scenario,
        Optional<Duration> duration,
        Optional<Duration> every,
        List<String> sets,
        List<String> record,
        OptionalDouble tolerance) {
    public static RunOptions of(Optional<String> scenario) {
        return new RunOptions(
                scenario, Optional.empty(), Optional.empty(), List.of(), List.of(), OptionalDouble.empty());
    }
}
