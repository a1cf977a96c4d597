package org.loopwright.numerics.optimize;

import java.util.function.BooleanSupplier;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.numerics.optimize.Solution.Status;

/**
 * Finds a local optimum of a {@link NonlinearProgram} by sequential quadratic programming with a line search. Made for
 * solving one program again and again from the previous answer. For one thread at a time.
 */
public final class Sqp {
    private static final int[] NO_CONFLICT = {};
    private static final int MAX_RETREATS = 10;

    /** A variable without a limit has run away when it is this many times the size of the start, or of 1. */
    private static final double RUNAWAY_GROWTH = 1e9;

    private static final double RUNAWAY_COST = -1e100;

    private final int maxIterations;
    private final double stepTolerance;
    private final Iterate point;
    private final Curvature curvature;
    private final Subproblem subproblem;
    private final LineSearch search;
    private final Progress progress;
    private final double[] previous;
    private final double[] moved;
    private final double[] gradientChange;
    private @Nullable Restoration restoration;
    private int[] conflict = NO_CONFLICT;
    private BooleanSupplier expired = () -> false;
    private int iterations;
    private int budget;
    private double startSize;

    private record Restoration(Relaxation program, Sqp solver) {}

    /**
     * @param maxIterations the most steps of one solve, those spent looking for a feasible point included
     * @param stepTolerance a solve ends when no variable moves by more than this and the constraints hold
     */
    public Sqp(NonlinearProgram program, int maxIterations, double stepTolerance) {
        if (maxIterations < 1 || !(stepTolerance > 0)) {
            throw new IllegalArgumentException("The iteration limit and the step tolerance must be positive, not "
                    + maxIterations + " and " + stepTolerance);
        }
        this.maxIterations = maxIterations;
        this.stepTolerance = stepTolerance;
        point = new Iterate(program);
        curvature = new Curvature(point);
        subproblem = new Subproblem(point);
        search = new LineSearch(point, subproblem);
        progress = new Progress(stepTolerance);
        previous = new double[point.variables];
        moved = new double[point.variables];
        gradientChange = new double[point.variables];
    }

    /**
     * Starts from x, which need not be within its limits, and leaves the answer there. After a failure x holds the last
     * point reached, which is no answer, and the solver is reset.
     */
    public Solution solve(double[] x) {
        return solve(x, maxIterations);
    }

    /** Later solves ask this between their iterations, and end as {@link Status#TIME_LIMIT} once it is true. */
    public void giveUpWhen(BooleanSupplier timeIsUp) {
        expired = timeIsUp;
        subproblem.giveUpWhen(timeIsUp);
        search.giveUpWhen(timeIsUp);
    }

    /** Forgets the curvature learnt in earlier solves. */
    public void reset() {
        curvature.forget();
    }

    private Solution solve(double[] x, int allowedIterations) {
        budget = allowedIterations;
        iterations = 0;
        conflict = NO_CONFLICT;
        Dense.copy(x, point.x);
        Status status = start();
        while (status == null && !expired.getAsBoolean()) {
            status = iterations < budget ? iterate() : Status.ITERATION_LIMIT;
        }
        // A program that is cut short as well may look broken, or converged.
        if (status == null || expired.getAsBoolean()) {
            status = Status.TIME_LIMIT;
        }
        System.arraycopy(point.x, 0, x, 0, point.variables);
        if (status != Status.SOLVED) {
            reset();
        }
        return new Solution(status, iterations, point.cost, conflict);
    }

    // The methods that follow return the status that ends the solve, or null to go on.

    private @Nullable Status start() {
        point.cost = Double.NaN;
        Dense.copy(point.program.lower(), point.lower);
        Dense.copy(point.program.upper(), point.upper);
        for (int limit = 0; limit < point.lower.length; limit++) {
            if (Double.isNaN(point.lower[limit]) || Double.isNaN(point.upper[limit])) {
                return Status.NOT_FINITE;
            }
            if (DenseQp.isEmpty(point.lower[limit], point.upper[limit])) {
                conflict = new int[] {limit};
                return Status.INFEASIBLE;
            }
        }
        if (!Dense.isFinite(point.x)) {
            return Status.NOT_FINITE;
        }
        for (int i = 0; i < point.variables; i++) {
            point.x[i] = point.clamp(i, point.x[i]);
        }
        startSize = Math.max(1, Dense.norm(point.x));
        return beginAtCurrentPoint();
    }

    private @Nullable Status beginAtCurrentPoint() {
        if (!point.linearize()) {
            if (expired.getAsBoolean()) {
                return Status.TIME_LIMIT;
            }
            // Roots and logarithms are singular just where a start is likely to lie: at zero or on a limit.
            Dense.copy(point.x, previous);
            point.nudge();
            if (!point.linearize()) {
                Dense.copy(previous, point.x);
                point.cost = Double.NaN;
                return Status.NOT_FINITE;
            }
        }
        curvature.start();
        search.start();
        progress.start();
        return null;
    }

    private @Nullable Status iterate() {
        iterations++;
        DenseQp.Status outcome = subproblem.solve(curvature.matrix);
        if (outcome != DenseQp.Status.SOLVED) {
            return withoutStep(outcome);
        }
        progress.propose(subproblem, point.x);
        if (isLastStep() && search.tryStep(subproblem.step, 1) && point.allHold(search.values)) {
            Dense.copy(search.trial, point.x);
            point.cost = search.cost;
            return Status.SOLVED;
        }
        if (isUnbounded()) {
            return Status.UNBOUNDED;
        }
        double share = chooseShare();
        if (share == 0 || !moveToTrial(share)) {
            return Status.NOT_FINITE;
        }
        if (progress.suspectsConflict() && canRestore()) {
            return restore();
        }
        return progress.isStalled() ? Status.STALLED : null;
    }

    private @Nullable Status withoutStep(DenseQp.Status outcome) {
        if (outcome == DenseQp.Status.INFEASIBLE && isQuadratic()) {
            conflict = subproblem.conflict();
            return Status.INFEASIBLE;
        }
        if (!point.isFeasible() && canRestore()) {
            return restore();
        }
        return outcome == DenseQp.Status.NOT_FINITE ? Status.NOT_FINITE : Status.STALLED;
    }

    private boolean isQuadratic() {
        return point.program.isQuadratic() && point.program.providesHessian();
    }

    private boolean isLastStep() {
        boolean exact = isQuadratic() && !subproblem.isRegularised();
        boolean converged =
                curvature.isLearning() ? progress.isShortBeyondDoubt(point, curvature.observed()) : progress.isShort();
        return (exact || converged || subproblem.isStationary()) && subproblem.isConsistent();
    }

    private boolean isUnbounded() {
        boolean runaway = isQuadratic()
                ? subproblem.isEndlessDescent()
                : point.hasUnlimitedBeyond(RUNAWAY_GROWTH * startSize) || point.cost < RUNAWAY_COST;
        return runaway && point.isFeasible();
    }

    private double chooseShare() {
        if (isQuadratic()) {
            return search.tryStep(subproblem.step, 1) ? 1 : 0;
        }
        return search.search(progress.shortest(point.x));
    }

    /** Stops short of the trial point if the derivatives are not finite there, as those of a root are at zero. */
    private boolean moveToTrial(double share) {
        Dense.copy(point.x, previous);
        double previousCost = point.cost;
        Dense.copy(search.trial, point.x);
        for (int retreats = 0; !point.linearize(); retreats++) {
            if (retreats == MAX_RETREATS) {
                Dense.copy(previous, point.x);
                point.cost = previousCost;
                return false;
            }
            double kept = retreats == 0 ? 0.9 : 0.3;
            for (int i = 0; i < previous.length; i++) {
                point.x[i] = point.clamp(i, previous[i] + kept * (point.x[i] - previous[i]));
            }
        }
        Dense.copy(point.x, moved);
        Dense.addMultiple(moved, -1, previous);
        point.lagrangianGradient(subproblem.multipliers, gradientChange);
        Dense.addMultiple(gradientChange, -1, subproblem.residual);
        double modelled = subproblem.bending() / Dense.dot(subproblem.step, subproblem.step);
        curvature.update(moved, gradientChange, share, modelled, progress.isSlow(share));
        if (progress.lingers() || !subproblem.wasConvex()) {
            curvature.distrust();
        }
        progress.take(share, point.x, point.isFeasible());
        return true;
    }

    private boolean canRestore() {
        return !(point.program instanceof Relaxation);
    }

    /** Leaves the cost aside to find a feasible point, and starts afresh from there. */
    private @Nullable Status restore() {
        Restoration relaxed = restoration;
        if (relaxed == null) {
            var program = new Relaxation(point);
            relaxed = new Restoration(program, new Sqp(program, maxIterations, Math.min(stepTolerance, 1e-6)));
            restoration = relaxed;
        }
        Dense.copy(point.x, previous);
        Status status = relax(relaxed);
        Dense.addMultiple(previous, -1, point.x);
        if (status == Status.SOLVED && !point.isFeasible() && Dense.norm(previous) <= stepTolerance) {
            // The violation may be at its greatest here rather than its least, as that of x * x >= 1 is at zero.
            point.nudge();
            status = point.linearize() ? relax(relaxed) : status;
        }
        if (point.isFeasible()) {
            reset();
            return beginAtCurrentPoint();
        }
        if (status != Status.SOLVED) {
            return status == Status.UNBOUNDED ? Status.STALLED : status;
        }
        conflict = relaxed.program().conflict(relaxed.solver().subproblem.multipliers);
        return conflict.length > 0 ? Status.INFEASIBLE : beginAtCurrentPoint();
    }

    private Status relax(Restoration relaxed) {
        double[] extended = relaxed.program().start();
        relaxed.solver().reset();
        relaxed.solver().giveUpWhen(expired);
        Solution solution = relaxed.solver().solve(extended, budget - iterations);
        iterations += solution.iterations();
        Dense.copy(extended, point.x);
        return point.linearize() ? solution.status() : Status.NOT_FINITE;
    }
}
