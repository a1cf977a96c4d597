package org.loopwright.numerics.optimize;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Finds how much of a step to take, by the L1 merit function: the cost plus each violation times a weight. */
final class LineSearch {
    /** No first trial is further away than this many times one plus the size of x. */
    private static final double REACH = 10;

    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double ROUNDING = 1e-12;
    private static final int MAX_TRIALS = 60;
    private static final int MAX_CORRECTIONS = 30;
    private BooleanSupplier expired = () -> false;

    /** The last point tried, with its constraint values and cost. */
    final double[] trial;

    final double[] values;
    double cost;

    private final Iterate point;
    private final Subproblem subproblem;
    private final double[] weights;
    private final double[] corrected;
    private final double[] bent;
    private int corrections;

    LineSearch(Iterate point, Subproblem subproblem) {
        this.point = point;
        this.subproblem = subproblem;
        trial = new double[point.variables];
        corrected = new double[point.variables];
        values = new double[point.constraints];
        bent = new double[point.constraints];
        weights = new double[point.constraints];
    }

    void giveUpWhen(BooleanSupplier timeIsUp) {
        expired = timeIsUp;
    }

    void start() {
        Arrays.fill(weights, 0);
    }

    /** Evaluates the program after a share of a step; false if it is not finite there. */
    boolean tryStep(double[] step, double share) {
        for (int i = 0; i < trial.length; i++) {
            // x + (limit - x) can round to just inside the limit.
            double move = share * step[i];
            if (move == point.lower[i] - point.x[i]) {
                trial[i] = point.lower[i];
            } else {
                trial[i] = move == point.upper[i] - point.x[i] ? point.upper[i] : point.clamp(i, point.x[i] + move);
            }
        }
        cost = point.program.evaluate(trial, values);
        return Double.isFinite(cost) && Dense.isFinite(values);
    }

    /**
     * Returns the share of the step that leads to {@link #trial}, or 0 if the program is not finite along it. A move no
     * longer than {@code shortest} is taken even if it gains nothing, since the curvature is learnt from it.
     */
    double search(double shortest) {
        double[] step = subproblem.step;
        corrections = 0;
        double noise = ROUNDING * updateWeights();
        double penalty = penalty(point.values);
        double start = point.cost + penalty;
        double slope = Math.min(0, Dense.dot(point.gradient, step) - penalty);
        double length = Dense.norm(step);
        double share = Math.min(1, REACH * (1 + Dense.norm(point.x)) / length);
        for (int count = 0; count < MAX_TRIALS && !expired.getAsBoolean(); count++) {
            if (!tryStep(step, share)) {
                share *= 0.25;
                continue;
            }
            double target = start + SUFFICIENT_DECREASE * share * slope + noise;
            double merit = cost + penalty(values);
            if (merit <= target
                    || share * length <= shortest
                    || correctionReaches(share, target, (1 - share) * penalty)) {
                return share;
            }
            double parabolaMinimum = -slope * share / (2 * (merit - start - share * slope));
            share *= parabolaMinimum > 0.1 ? Math.min(0.5, parabolaMinimum) : 0.1;
        }
        return 0;
    }

    /**
     * A good step along a curved constraint can raise the merit (the Maratos effect). Bending it back to the constraint
     * cures that, and the larger the multiplier, the more exactly it must be done.
     */
    private boolean correctionReaches(double share, double target, double penaltyLeft) {
        Dense.copy(subproblem.step, corrected);
        Dense.copy(point.values, bent);
        double lastExcess = Double.POSITIVE_INFINITY;
        while (corrections < MAX_CORRECTIONS) {
            double excess = penalty(values) - penaltyLeft;
            double costOfCorrection = measureBend(share);
            if (!(excess > 0 && excess < 0.7 * lastExcess) || cost + costOfCorrection + penaltyLeft > target) {
                return false;
            }
            lastExcess = excess;
            corrections++;
            if (!subproblem.correct(bent, corrected)
                    || Dense.norm(corrected) > 2 * Dense.norm(subproblem.step)
                    || !tryStep(corrected, share)) {
                return false;
            }
            if (cost + penalty(values) <= target) {
                return true;
            }
        }
        return false;
    }

    /** Shifts each tangent to pass through the trial's value, and returns what undoing the violations would cost. */
    private double measureBend(double share) {
        double price = 0;
        for (int row = 0; row < bent.length; row++) {
            double bend = values[row] - point.values[row] - share * Dense.dot(point.jacobian[row], corrected);
            double unforeseen = bend - share * (bent[row] - point.values[row]);
            price -= subproblem.multipliers[point.variables + row] * unforeseen;
            bent[row] = point.values[row] + bend / share;
        }
        return price;
    }

    /** Keeps each weight above its multiplier (Powell's rule), and returns the size of the terms of the merit. */
    private double updateWeights() {
        double terms = Math.abs(point.cost) + Dense.absoluteDot(point.gradient, point.x);
        for (int row = 0; row < weights.length; row++) {
            double needed = 1.5 * Math.abs(subproblem.multipliers[point.variables + row]);
            weights[row] = Math.max(needed, (weights[row] + needed) / 2);
            if (weights[row] > 0) {
                terms += weights[row] * point.magnitude(row);
            }
        }
        return terms;
    }

    private double penalty(double[] constraintValues) {
        double sum = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row] * point.violation(row, constraintValues[row]);
        }
        return sum;
    }
}
