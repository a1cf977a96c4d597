package org.loopwright.api;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.loopwright.base.Durations;
import org.loopwright.base.Range;

/**
 * Makes a law bumpless that does not build on {@link Cycle#applied}. When it takes control of actuators that somebody else
 * has set, they go from there to the law's values in equal shares. They stay between the two, and so within their limits.
 *
 * <p>There is no transfer from the controller's own last values, nor from the start values that the loop declares for time 0.
 */
public final class Transfer {
    /** For {@link ControllerType#parameters()}. */
    public static final Parameter SAMPLES = Parameter.integer(
                    "transferSamples",
                    "On taking control, outputs go from their present values to the law's in this many samples. 0 is at once.")
            .within(new Range(0, 1_000_000))
            .orElse("5");

    private Transfer() {}

    /**
     * @param configuration of a type that describes {@link #SAMPLES}
     * @param actuator which outputs, by their place, may take any value between two others
     */
    public static Controller around(Controller law, Configuration configuration, IntPredicate actuator) {
        double samples = configuration.number(SAMPLES.name());
        int[] actuators =
                IntStream.range(0, law.outputs().size()).filter(actuator).toArray();
        return samples == 0 || actuators.length == 0
                ? law
                : new Transferring(law, samples, Durations.seconds(configuration.period()), actuators);
    }
}
