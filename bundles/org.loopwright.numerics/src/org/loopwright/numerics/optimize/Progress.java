package org.loopwright.numerics.optimize;

/** Judges from the steps of one solve whether it has converged or is stuck. */
final class Progress {
    private static final int MAX_FUTILE_SEARCHES = 8;
    private static final int MAX_CUTS_WHILE_INFEASIBLE = 3;
    private static final int ENOUGH_SHORT_STEPS = 5;

    private final double tolerance;
    private double length;
    private double previousLength;
    private double residual;
    private double previousResidual;
    private int shortSteps;
    private int futileSearches;
    private int cutsWhileInfeasible;

    Progress(double tolerance) {
        this.tolerance = tolerance;
    }

    void start() {
        length = Double.POSITIVE_INFINITY;
        residual = 0;
        shortSteps = 0;
        futileSearches = 0;
        cutsWhileInfeasible = 0;
    }

    /** The length of a negligible step; never below the rounding of x. */
    double shortest(double[] x) {
        return Math.max(tolerance, 1e-15 * Dense.norm(x));
    }

    void propose(Subproblem subproblem, double[] x) {
        previousLength = length;
        previousResidual = residual;
        length = Dense.norm(subproblem.step);
        residual = Dense.norm(subproblem.residual);
        if (length > shortest(x)) {
            shortSteps = 0;
        } else {
            shortSteps = length > 2 * previousLength ? 1 : shortSteps + 1;
        }
    }

    boolean isShort() {
        return shortSteps > 0;
    }

    /**
     * A step can be short just because a learnt curvature is too large. Then the gradient stays as it is and the updates
     * lengthen the steps, so the gradient must have just fallen or the steps must stay short. And a short step must be
     * able to remove that gradient at a curvature that was really observed.
     */
    boolean isShortBeyondDoubt(Iterate point, double observedCurvature) {
        boolean settled = shortSteps > 1 && residual <= 0.5 * previousResidual || shortSteps >= ENOUGH_SHORT_STEPS;
        double removable = shortest(point.x) * (10 * observedCurvature + Dense.norm(point.gradient));
        return length == 0 || settled && residual <= removable;
    }

    /** Whether the steps have now been short for too long without an end. */
    boolean lingers() {
        return shortSteps > 0 && shortSteps % (2 * ENOUGH_SHORT_STEPS) == 0;
    }

    void take(double share, double[] x, boolean feasible) {
        if (share < 1 && share * length <= shortest(x)) {
            futileSearches++;
        } else if (share * length > 100 * shortest(x)) {
            futileSearches = 0;
        }
        if (feasible) {
            cutsWhileInfeasible = 0;
        } else if (share < 0.1 || shortSteps > 1) {
            cutsWhileInfeasible++;
        }
    }

    boolean isSlow(double share) {
        return share < 1 || length > 0.25 * previousLength;
    }

    boolean isStalled() {
        return futileSearches >= MAX_FUTILE_SEARCHES;
    }

    /** Near a conflict of curved constraints their tangents still meet, but far away, so every step is cut. */
    boolean suspectsConflict() {
        return cutsWhileInfeasible >= MAX_CUTS_WHILE_INFEASIBLE;
    }
}
