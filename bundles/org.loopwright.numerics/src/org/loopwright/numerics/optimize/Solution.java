package org.loopwright.numerics.optimize;

/**
 * How a solve ended.
 *
 * @param cost the cost at the point left in x, or NaN if it was not computed
 * @param conflict if infeasible, the ascending indices into {@link NonlinearProgram#lower()} of limits that cannot hold
 *     together; otherwise empty
 */
public record Solution(Status status, int iterations, double cost, int[] conflict) {
    public enum Status {
        /** x is a local optimum: it lies exactly within its limits, and the constraints hold. */
        SOLVED,
        /** The limits conflict. With nonlinear constraints this is known only near the points visited. */
        INFEASIBLE,
        /** The cost falls without end. */
        UNBOUNDED,
        ITERATION_LIMIT,
        TIME_LIMIT,
        /** The start, a limit, or the program's values or derivatives are not numbers. */
        NOT_FINITE,
        /** No step improves on x although it is not optimal; usually the program jumps or its derivatives are wrong. */
        STALLED
    }
}
