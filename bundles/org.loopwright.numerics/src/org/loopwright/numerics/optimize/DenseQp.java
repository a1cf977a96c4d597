package org.loopwright.numerics.optimize;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Minimises {@code x' H x / 2 + g' x} for a positive definite H, within limits on x and on the rows of {@code A x}, by
 * the dual active-set method of Goldfarb and Idnani (1983). Limits are indexed with those of x first. They may be
 * infinite or equal; rows may be zero, repeated or of any scale. For one thread at a time.
 *
 * <p>The method starts at the unconstrained minimum and takes in one violated limit after another, letting go of those
 * whose multipliers fall to zero on the way.
 */
public final class DenseQp {
    public enum Status {
        SOLVED,
        INFEASIBLE,
        /** H is indefinite, or too near to singular. */
        NOT_POSITIVE_DEFINITE,
        ITERATION_LIMIT,
        TIME_LIMIT,
        NOT_FINITE
    }

    /** A limit holds to this share of its own size plus the largest coefficient of its row. */
    private static final double TOLERANCE = 1e-12;

    /** What is below this share of the terms it was summed from counts as rounding error. */
    private static final double NOISE = 1e-13;

    private final int size;
    private final int maxIterations;
    private final ActiveBasis basis;
    private final double[] x;
    private final double[] multipliers;

    /** For each limit, the largest coefficient of its row, and a bound on the row's length in the metric of J. */
    private final double[] norm;

    private final double[] reach;

    /** For each limit: 1 if active or entering from below, -1 from above, otherwise 0. */
    private final int[] side;

    /** Limits that follow from the active ones, and are violated only by rounding. */
    private final boolean[] implied;

    private final boolean[] conflicting;

    /** By position in the basis: the limit, its multiplier, and how fast that falls as another limit enters. */
    private final int[] active;

    private final double[] dual;
    private final double[] fall;
    private final double[] projected;
    private final double[] residual;
    private double[][] hessian = {};
    private double[] gradient = {};
    private double[][] rows = {};
    private double[] lower = {};
    private double[] upper = {};
    private BooleanSupplier expired = () -> false;
    private int iterations;
    private boolean refined;

    public DenseQp(int variables, int rows) {
        this(variables, rows, 100 + 10 * (variables + rows));
    }

    /** @param maxIterations how often in one solve a limit may be taken in or let go */
    public DenseQp(int variables, int rows, int maxIterations) {
        size = variables;
        this.maxIterations = maxIterations;
        basis = new ActiveBasis(size);
        x = new double[size];
        active = new int[size];
        dual = new double[size];
        fall = new double[size];
        projected = new double[size];
        residual = new double[size];
        multipliers = new double[size + rows];
        norm = new double[size + rows];
        reach = new double[size + rows];
        side = new int[size + rows];
        implied = new boolean[size + rows];
        conflicting = new boolean[size + rows];
    }

    /** Later solves ask this between their iterations, and end as {@link Status#TIME_LIMIT} once it is true. */
    public void giveUpWhen(BooleanSupplier timeIsUp) {
        expired = timeIsUp;
    }

    /** Changes none of its arguments, and does not depend on earlier solves. */
    public Status solve(double[][] hessian, double[] gradient, double[][] rows, double[] lower, double[] upper) {
        this.hessian = hessian;
        this.gradient = gradient;
        this.rows = rows;
        this.lower = lower;
        this.upper = upper;
        Status status = start();
        while (status == Status.SOLVED) {
            if (expired.getAsBoolean()) {
                return Status.TIME_LIMIT;
            }
            int limit = mostViolated();
            if (limit >= 0) {
                status = enter(limit);
            } else if (!refined) {
                refine();
            } else if (!dropMistaken()) {
                return finish();
            } else if (++iterations > maxIterations) {
                status = Status.ITERATION_LIMIT;
            }
        }
        return status;
    }

    /** The answer, exactly within its limits. The next solve overwrites the array. */
    public double[] solution() {
        return x;
    }

    /**
     * For each limit, the slope of the least cost with respect to it: positive at a lower limit, negative at an upper
     * one. The next solve overwrites the array.
     */
    public double[] multipliers() {
        return multipliers;
    }

    /** After {@link Status#INFEASIBLE}, limits that cannot hold together, in ascending order. */
    public int[] conflict() {
        return IntStream.range(0, conflicting.length)
                .filter(limit -> conflicting[limit])
                .toArray();
    }

    public int iterations() {
        return iterations;
    }

    private Status start() {
        iterations = 0;
        Arrays.fill(x, 0);
        Arrays.fill(multipliers, 0);
        Arrays.fill(side, 0);
        Arrays.fill(implied, false);
        Arrays.fill(conflicting, false);
        if (!Dense.isFinite(hessian) || !Dense.isFinite(gradient)) {
            return Status.NOT_FINITE;
        }
        if (!basis.start(hessian)) {
            return Status.NOT_POSITIVE_DEFINITE;
        }
        for (int limit = 0; limit < side.length; limit++) {
            norm[limit] = limit < size ? 1 : Dense.norm(rows[limit - size]);
            reach[limit] = limit < size ? basis.freedom[limit] : Dense.absoluteDot(rows[limit - size], basis.freedom);
            if (!Double.isFinite(reach[limit]) || Double.isNaN(lower[limit]) || Double.isNaN(upper[limit])) {
                return Status.NOT_FINITE;
            }
            if (isEmpty(lower[limit], upper[limit])) {
                conflicting[limit] = true;
                return Status.INFEASIBLE;
            }
        }
        for (double[] column : basis.columns) {
            Dense.addMultiple(x, -Dense.dot(column, gradient), column);
        }
        refined = false;
        return Status.SOLVED;
    }

    /** Whether no number lies between two limits. */
    static boolean isEmpty(double low, double high) {
        return low > high || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY;
    }

    private double rowTimes(int limit, double[] vector) {
        return limit < size ? vector[limit] : Dense.dot(rows[limit - size], vector);
    }

    private double bound(int limit) {
        return side[limit] > 0 ? lower[limit] : upper[limit];
    }

    /** How far x is on the wrong side of an active or entering limit. */
    private double shortfall(int limit) {
        return side[limit] * (bound(limit) - rowTimes(limit, x));
    }

    private double tolerance(int limit, double bound) {
        return TOLERANCE * (norm[limit] + Math.abs(bound));
    }

    /** Also notes the side of the limit that it returns; -1 if all hold. */
    private int mostViolated() {
        int worst = -1;
        double largest = 0;
        for (int limit = 0; limit < side.length; limit++) {
            if (side[limit] == 0 && !implied[limit]) {
                double value = rowTimes(limit, x);
                double violation = Math.max(lower[limit] - value, value - upper[limit]);
                if (violation > tolerance(limit, value) && violation > largest * reach[limit]) {
                    // An equality will be active in the end, so it goes first.
                    largest = lower[limit] == upper[limit] ? Double.MAX_VALUE : violation / reach[limit];
                    worst = limit;
                }
            }
        }
        if (worst >= 0) {
            side[worst] = rowTimes(worst, x) < lower[worst] ? 1 : -1;
        }
        return worst;
    }

    private Status enter(int limit) {
        double multiplier = 0;
        while (iterations < maxIterations) {
            iterations++;
            double free = project(limit);
            double noise = NOISE * combinedReach(limit);
            boolean dependent = free <= noise * noise;
            if (dependent && multiplier == 0 && isImplied(limit)) {
                side[limit] = 0;
                implied[limit] = true;
                return Status.SOLVED;
            }
            int leaving = firstToLeave(noise);
            if (dependent && leaving < 0) {
                return noteConflict(limit, noise);
            }
            double full = dependent ? Double.POSITIVE_INFINITY : Math.max(0, shortfall(limit)) / free;
            double length = leaving < 0 ? full : Math.min(full, Math.max(0, dual[leaving]) / fall[leaving]);
            if (!Double.isFinite(length)) {
                return Status.NOT_FINITE;
            }
            move(length, dependent);
            multiplier += length;
            if (length == full) {
                active[basis.active()] = limit;
                dual[basis.active()] = multiplier;
                basis.add(projected);
                return Status.SOLVED;
            }
            drop(leaving);
        }
        return Status.ITERATION_LIMIT;
    }

    /** Splits a limit's normal into a combination of the active ones and a rest, whose squared length it returns. */
    private double project(int limit) {
        double free = 0;
        for (int j = 0; j < size; j++) {
            projected[j] = side[limit] * rowTimes(limit, basis.columns[j]);
            if (j >= basis.active()) {
                free += projected[j] * projected[j];
            }
        }
        Dense.copy(projected, fall);
        basis.solve(fall);
        return free;
    }

    private double combinedReach(int limit) {
        double sum = reach[limit];
        for (int j = 0; j < basis.active(); j++) {
            sum += Math.abs(fall[j]) * reach[active[j]];
        }
        return sum;
    }

    /** Whether a dependent limit holds where the active ones hold exactly; this does not rest on the accuracy of x. */
    private boolean isImplied(int limit) {
        double gap = shortfall(limit);
        double allowed = tolerance(limit, bound(limit)) + NOISE * norm[limit] * Dense.norm(x);
        for (int j = 0; j < basis.active(); j++) {
            gap -= fall[j] * shortfall(active[j]);
            allowed += Math.abs(fall[j]) * tolerance(active[j], bound(active[j]));
        }
        return gap <= allowed;
    }

    /** The position of the inequality whose multiplier reaches zero first, or -1. */
    private int firstToLeave(double noise) {
        int leaving = -1;
        double shortest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < basis.active(); j++) {
            int limit = active[j];
            if (fall[j] * reach[limit] > noise && lower[limit] < upper[limit] && dual[j] / fall[j] < shortest) {
                shortest = dual[j] / fall[j];
                leaving = j;
            }
        }
        return leaving;
    }

    private Status noteConflict(int limit, double noise) {
        conflicting[limit] = true;
        for (int j = 0; j < basis.active(); j++) {
            conflicting[active[j]] = Math.abs(fall[j]) * reach[active[j]] > noise;
        }
        return Status.INFEASIBLE;
    }

    private void move(double length, boolean dualOnly) {
        for (int j = 0; j < basis.active(); j++) {
            dual[j] -= length * fall[j];
        }
        for (int j = basis.active(); j < size && !dualOnly; j++) {
            Dense.addMultiple(x, length * projected[j], basis.columns[j]);
        }
        refined = false;
    }

    private void drop(int position) {
        side[active[position]] = 0;
        basis.drop(position);
        System.arraycopy(active, position + 1, active, position, basis.active() - position);
        System.arraycopy(dual, position + 1, dual, position, basis.active() - position);
        Arrays.fill(implied, false);
    }

    /** One Newton step on the optimality conditions wins back the digits lost on the way from a distant minimum. */
    private void refine() {
        for (int i = 0; i < size; i++) {
            residual[i] = gradient[i] + Dense.dot(hessian[i], x);
        }
        int count = basis.active();
        for (int j = 0; j < count; j++) {
            int limit = active[j];
            if (limit < size) {
                residual[limit] -= side[limit] * dual[j];
            } else {
                Dense.addMultiple(residual, -side[limit] * dual[j], rows[limit - size]);
            }
            fall[j] = shortfall(limit);
        }
        basis.solveTransposed(fall);
        for (int j = 0; j < size; j++) {
            double slope = Dense.dot(basis.columns[j], residual);
            Dense.addMultiple(x, j < count ? fall[j] : -slope, basis.columns[j]);
            fall[j] += slope;
        }
        basis.solve(fall);
        for (int j = 0; j < count; j++) {
            dual[j] += fall[j];
        }
        refined = true;
    }

    /** Refinement can show that rounding kept a limit active although its multiplier is negative. */
    private boolean dropMistaken() {
        int mistaken = -1;
        double lowest = 0;
        double forces = Dense.norm(gradient);
        for (int j = 0; j < basis.active(); j++) {
            double force = dual[j] * norm[active[j]];
            forces += Math.abs(force);
            if (force < lowest && lower[active[j]] < upper[active[j]]) {
                lowest = force;
                mistaken = j;
            }
        }
        if (!(lowest < -NOISE * forces)) {
            return false;
        }
        drop(mistaken);
        refined = false;
        return true;
    }

    private Status finish() {
        if (!Dense.isFinite(x)) {
            return Status.NOT_FINITE;
        }
        for (int j = 0; j < basis.active(); j++) {
            int limit = active[j];
            multipliers[limit] = side[limit] * (lower[limit] == upper[limit] ? dual[j] : Math.max(0, dual[j]));
        }
        for (int i = 0; i < size; i++) {
            x[i] = side[i] != 0 ? bound(i) : Math.max(lower[i], Math.min(upper[i], x[i]));
        }
        return Dense.isFinite(multipliers) ? Status.SOLVED : Status.NOT_FINITE;
    }
}
