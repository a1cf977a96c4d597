package org.loopwright.numerics.optimize;

import java.util.Arrays;

/** A program's limits, and its values and derivatives at the current point. */
final class Iterate {
    /** A constraint holds when moving one variable by this much would make it hold exactly. */
    private static final double FEASIBILITY = 1e-8;

    final NonlinearProgram program;
    final int variables;
    final int constraints;
    final double[] lower;
    final double[] upper;
    final double[] x;
    final double[] values;
    final double[] gradient;
    final double[][] jacobian;

    /** Zero if the program provides none. */
    final double[][] hessian;

    /** The largest coefficient in each row of the Jacobian. */
    final double[] rowNorm;

    double cost;

    Iterate(NonlinearProgram program) {
        this.program = program;
        variables = program.variables();
        constraints = program.constraints();
        lower = new double[variables + constraints];
        upper = new double[variables + constraints];
        x = new double[variables];
        values = new double[constraints];
        gradient = new double[variables];
        jacobian = new double[constraints][variables];
        hessian = new double[variables][variables];
        rowNorm = new double[constraints];
    }

    /** False if anything is not finite. */
    boolean linearize() {
        cost = program.linearize(x, values, gradient, jacobian, hessian);
        if (!program.providesHessian()) {
            for (double[] row : hessian) {
                Arrays.fill(row, 0);
            }
        }
        for (int row = 0; row < constraints; row++) {
            rowNorm[row] = Dense.norm(jacobian[row]);
        }
        return Double.isFinite(cost)
                && Dense.isFinite(values)
                && Dense.isFinite(gradient)
                && Dense.isFinite(rowNorm)
                && Dense.isFinite(hessian);
    }

    double clamp(int variable, double value) {
        return Math.max(lower[variable], Math.min(upper[variable], value));
    }

    /** Whether a variable is larger than this and has no limit ahead. */
    boolean hasUnlimitedBeyond(double size) {
        for (int i = 0; i < variables; i++) {
            if (Math.abs(x[i]) > size && Double.isInfinite(x[i] > 0 ? upper[i] : lower[i])) {
                return true;
            }
        }
        return false;
    }

    /** Moves off a singular point such as the origin or a limit, each variable by a different small amount. */
    void nudge() {
        for (int i = 0; i < variables; i++) {
            double share = 0.01 * (1 + (i * 0.618034) % 1);
            double distance = share * Math.min(1 + Math.abs(x[i]), upper[i] - lower[i]);
            x[i] = clamp(i, x[i] + distance < upper[i] ? x[i] + distance : x[i] - distance);
        }
    }

    double violation(int row, double value) {
        return Math.max(0, Math.max(lower[variables + row] - value, value - upper[variables + row]));
    }

    /** The size of the terms that make up a constraint's value, and so of its rounding error. */
    double magnitude(int row) {
        return Math.abs(values[row]) + Dense.absoluteDot(jacobian[row], x);
    }

    boolean holds(int row, double value) {
        double violation = violation(row, value);
        double unit = rowNorm[row] > 0 ? rowNorm[row] : Math.max(1, Math.abs(value));
        return violation <= FEASIBILITY * unit || violation <= 1e-13 * magnitude(row);
    }

    /** Whether all constraints hold with the values of this or a nearby point. */
    boolean allHold(double[] nearbyValues) {
        for (int row = 0; row < constraints; row++) {
            if (!holds(row, nearbyValues[row])) {
                return false;
            }
        }
        return true;
    }

    boolean isFeasible() {
        return allHold(values);
    }

    /** The gradient of the Lagrangian, with the multipliers of {@link DenseQp}. */
    void lagrangianGradient(double[] multipliers, double[] into) {
        for (int i = 0; i < variables; i++) {
            into[i] = gradient[i] - multipliers[i];
        }
        for (int row = 0; row < constraints; row++) {
            if (multipliers[variables + row] != 0) {
                Dense.addMultiple(into, -multipliers[variables + row], jacobian[row]);
            }
        }
    }
}
