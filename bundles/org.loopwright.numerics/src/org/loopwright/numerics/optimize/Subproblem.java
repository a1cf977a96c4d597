package org.loopwright.numerics.optimize;

import java.util.function.BooleanSupplier;

/** The quadratic program for the step from the current point. */
final class Subproblem {
    /** Curvature is added where the free step would be more than the reciprocal of this times the size of x. */
    private static final double LEAST_CURVATURE = 1e-8;

    private static final double ROUNDING = 1e-14;

    /** A violation that the QP can barely see is left alone; at a cusp it would be made and mended in turn for ever. */
    private static final double NEGLIGIBLE = 1e-11;

    final double[] step;
    final double[] multipliers;

    /** The gradient of the Lagrangian at the current point, with these multipliers. */
    final double[] residual;

    private final Iterate point;
    private final DenseQp qp;
    private final double[][] hessian;
    private final double[] lower;
    private final double[] upper;
    private boolean regularised;
    private boolean convex;

    Subproblem(Iterate point) {
        this.point = point;
        int size = point.variables;
        qp = new DenseQp(size, point.constraints);
        hessian = new double[size][size];
        step = new double[size];
        residual = new double[size];
        lower = new double[point.lower.length];
        upper = new double[lower.length];
        multipliers = new double[lower.length];
    }

    DenseQp.Status solve(double[][] model) {
        for (int i = 0; i < step.length; i++) {
            lower[i] = point.lower[i] - point.x[i];
            upper[i] = point.upper[i] - point.x[i];
        }
        for (int row = 0; row < point.constraints; row++) {
            limitRow(row, point.values[row]);
        }
        DenseQp.Status status = solveConvex(model);
        if (status == DenseQp.Status.INFEASIBLE && excuseRowsThatHold()) {
            status = solveQp();
        }
        if (status == DenseQp.Status.SOLVED) {
            Dense.copy(qp.solution(), step);
            Dense.copy(qp.multipliers(), multipliers);
            point.lagrangianGradient(multipliers, residual);
        }
        return status;
    }

    /** Finds a step that allows for the bending of the constraints, as if they had these values now. */
    boolean correct(double[] shiftedValues, double[] corrected) {
        for (int row = 0; row < point.constraints; row++) {
            limitRow(row, shiftedValues[row]);
        }
        if (solveQp() != DenseQp.Status.SOLVED) {
            return false;
        }
        Dense.copy(qp.solution(), corrected);
        return true;
    }

    int[] conflict() {
        return qp.conflict();
    }

    /** Whether curvature had to be added to the model. */
    boolean isRegularised() {
        return regularised;
    }

    /** Whether the model was positive semi-definite but for rounding. */
    boolean wasConvex() {
        return convex;
    }

    /** {@code d' H d} for the step d, with the added curvature. */
    double bending() {
        return Dense.quadraticForm(hessian, step);
    }

    /** Checks the QP's answer against the program's own derivatives: the step must explain the gradient that is left. */
    boolean isConsistent() {
        double length = Dense.norm(step);
        double slope = Dense.norm(point.gradient);
        for (int i = 0; i < step.length; i++) {
            double allowed = 1e-6 * (slope + termsOfResidual(i) + Dense.norm(hessian[i]) * (length + 1e-6));
            if (!(Math.abs(residual[i] + Dense.dot(hessian[i], step)) <= allowed)) {
                return false;
            }
        }
        return true;
    }

    /** Whether only rounding error drives the step, as happens along directions in which the cost is flat. */
    boolean isStationary() {
        double noise = 0.1 * ROUNDING * Dense.norm(point.gradient);
        double terms = 0;
        for (int i = 0; i < step.length; i++) {
            double term = termsOfResidual(i) + Dense.absoluteDot(point.hessian[i], point.x);
            if (Math.abs(residual[i]) > ROUNDING * term + noise) {
                return false;
            }
            terms += term * (Math.abs(point.x[i]) + Math.abs(step[i]));
        }
        return Math.abs(Dense.dot(point.gradient, step)) <= ROUNDING * terms && point.isFeasible();
    }

    /** For a quadratic program: whether the step can go on for ever, lowering the cost and meeting no limit. */
    boolean isEndlessDescent() {
        double length = Dense.norm(step);
        for (int limit = 0; limit < lower.length; limit++) {
            int row = limit - step.length;
            double rate = row < 0 ? step[limit] : Dense.dot(point.jacobian[row], step);
            double ahead = rate > 0 ? point.upper[limit] : point.lower[limit];
            if (Math.abs(rate) > 1e-11 * length * (row < 0 ? 1 : point.rowNorm[row]) && Double.isFinite(ahead)) {
                return false;
            }
        }
        double bending = bending();
        return Dense.quadraticForm(point.hessian, step) < 1e-5 * bending
                && Dense.dot(point.gradient, step) < -0.5 * bending
                && length > 1 + Dense.norm(point.x) * 1e-3;
    }

    private double termsOfResidual(int variable) {
        double sum = Math.abs(point.gradient[variable]);
        for (int row = 0; row < point.constraints; row++) {
            if (multipliers[step.length + row] != 0) {
                sum += Math.abs(multipliers[step.length + row] * point.jacobian[row][variable]);
            }
        }
        return sum;
    }

    private void limitRow(int row, double value) {
        int limit = step.length + row;
        double nearest = Math.max(point.lower[limit], Math.min(point.upper[limit], value));
        double taken = Math.abs(value - nearest) <= NEGLIGIBLE * point.rowNorm[row] ? nearest : value;
        lower[limit] = point.lower[limit] - taken;
        upper[limit] = point.upper[limit] - taken;
    }

    /** A row that holds within its tolerance must not make the step infeasible. */
    private boolean excuseRowsThatHold() {
        boolean changed = false;
        for (int row = 0; row < point.constraints; row++) {
            if (point.violation(row, point.values[row]) > 0 && point.holds(row, point.values[row])) {
                int limit = step.length + row;
                lower[limit] = Math.min(0, lower[limit]);
                upper[limit] = Math.max(0, upper[limit]);
                changed = true;
            }
        }
        return changed;
    }

    /** Added curvature pulls the step towards zero, so it slows the iteration but does not move the answer. */
    private DenseQp.Status solveConvex(double[][] model) {
        Dense.copy(model, hessian);
        double largest = Dense.largestDiagonal(model);
        double size = Math.max(1, Dense.norm(point.x));
        double slope = Dense.norm(point.gradient) / size;
        // Near rounding level, lest a heavily weighted slack drown the curvature of the other variables.
        double floor = largest + slope > 0 ? Math.max(1e-13 * slope, 1e-16 * largest) : 1;
        regularised = false;
        for (int i = 0; i < step.length; i++) {
            double least = Math.max(floor, LEAST_CURVATURE * Math.abs(point.gradient[i]) / size);
            regularised |= model[i][i] < least;
            hessian[i][i] = Math.max(model[i][i], least);
        }
        convex = true;
        DenseQp.Status status = solveQp();
        for (double share = 1e-11; share < 1e9 && status == DenseQp.Status.NOT_POSITIVE_DEFINITE; share *= 100) {
            regularised = true;
            convex = share < 1e-4;
            for (int i = 0; i < step.length; i++) {
                hessian[i][i] += floor + share * (convex ? hessian[i][i] : largest + floor);
            }
            status = solveQp();
        }
        return status;
    }

    private DenseQp.Status solveQp() {
        return qp.solve(hessian, point.gradient, point.jacobian, lower, upper);
    }

    void giveUpWhen(BooleanSupplier timeIsUp) {
        qp.giveUpWhen(timeIsUp);
    }
}
