package org.loopwright.api;

import java.util.List;
import java.util.OptionalDouble;
import org.loopwright.base.Unit;

/**
 * Why an optimising controller did what it did at one sample.
 *
 * @param status "solved", or else how the solver ended
 * @param plan what it expects of its ports; empty after a failure
 * @param active the limits that the plan touches
 * @param gaveWay the soft limits that the plan exceeds
 * @param cost of the plan, if the controller has one number for it
 * @param convergence after each iteration, what was left to do as a multiple of the tolerance; empty if it is not kept
 */
public record Explanation(
        String status,
        int iterations,
        List<Trajectory> plan,
        List<String> active,
        List<Excess> gaveWay,
        OptionalDouble cost,
        List<Double> convergence) {
    public static final String SOLVED = "solved";

    public Explanation(
            String status, int iterations, List<Trajectory> plan, List<String> active, List<Excess> gaveWay) {
        this(status, iterations, plan, active, gaveWay, OptionalDouble.empty(), List.of());
    }

    /** @param amount the largest excess over the horizon */
    public record Excess(String limit, double amount, Unit unit) {
        @Override
        public String toString() {
            return limit + " by " + unit.format(amount);
        }
    }

    public static Explanation failed(String status, int iterations) {
        return new Explanation(status, iterations, List.of(), List.of(), List.of());
    }
}
