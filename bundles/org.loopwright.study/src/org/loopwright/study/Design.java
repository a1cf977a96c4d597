package org.loopwright.study;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/**
 * What the user asks of a study.
 *
 * @param method if empty, a grid for lists of values without a number of runs, and else Monte Carlo
 * @param vary each as {@code NAME=uniform(a, b)}
 * @param levels how many values a grid takes from a range
 * @param cost such as {@code iae(tank.level, 0.5) + 0.1 * moves(pi.output)}
 * @param faultFrom when the faults of a drill begin
 * @param faultFor how long they last
 */
public record Design(
        Optional<Method> method,
        List<String> vary,
        OptionalInt runs,
        long seed,
        OptionalInt levels,
        Optional<String> cost,
        Optional<Duration> faultFrom,
        Optional<Duration> faultFor) {
    public static final int MOST_RUNS = 100_000;

    public static Design drill() {
        return new Design(
                Optional.of(Method.DRILL),
                List.of(),
                OptionalInt.empty(),
                1,
                OptionalInt.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** @throws InputException unless the text is a whole number within the range */
    public static long whole(String text, long least, long most) {
        String plain = text.strip();
        if (!plain.matches("[-+]?\\d{1,19}")
                || new BigDecimal(plain).compareTo(BigDecimal.valueOf(least)) < 0
                || new BigDecimal(plain).compareTo(BigDecimal.valueOf(most)) > 0) {
            throw new InputException(Names.quote(text) + " cannot be used. Give a whole number"
                    + (least == Long.MIN_VALUE ? "." : " from " + least + " to " + most + "."));
        }
        return Long.parseLong(plain);
    }
}
