package org.loopwright.numerics.optimize;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The search for a feasible point, as a program whose steps are always feasible: minimise t over x and {@code t >= 0},
 * where each constraint may be violated by t times its weight. Constraint i becomes rows 2i and 2i + 1, one for each
 * side. If the least t is positive, the rows and limits that keep it there are in conflict.
 */
final class Relaxation implements NonlinearProgram {
    private final Iterate point;
    private final int size;
    private final double[] weights;
    private final double[] lower;
    private final double[] upper;

    /** Evaluates through {@code point}, which is left wherever the search last looked. */
    Relaxation(Iterate point) {
        this.point = point;
        size = point.variables;
        weights = new double[point.constraints];
        lower = new double[size + 1 + 2 * point.constraints];
        upper = new double[lower.length];
    }

    /** Takes the limits and weights from the current point, and returns it with the t that it needs. */
    double[] start() {
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        System.arraycopy(point.lower, 0, lower, 0, size);
        System.arraycopy(point.upper, 0, upper, 0, size);
        lower[size] = 0;
        double[] start = Arrays.copyOf(point.x, size + 1);
        for (int row = 0; row < weights.length; row++) {
            lower[size + 1 + 2 * row] = point.lower[size + row];
            upper[size + 2 + 2 * row] = point.upper[size + row];
            double violation = point.violation(row, point.values[row]);
            double weight = Math.max(point.rowNorm[row], 0.01 * violation);
            weights[row] = weight > 0 ? weight : 1;
            start[size] = Math.max(start[size], violation / weights[row]);
        }
        return start;
    }

    /** The limits of the original program that carry a multiplier of this one; none if t has reached zero. */
    int[] conflict(double[] multipliers) {
        return IntStream.range(0, point.lower.length)
                .filter(limit -> multipliers[size] == 0 && force(multipliers, limit) > 1e-6)
                .toArray();
    }

    /** The forces of the rows add up to 1, the slope of the cost. */
    private double force(double[] multipliers, int limit) {
        if (limit < size) {
            return Math.abs(multipliers[limit]);
        }
        int row = limit - size;
        return weights[row] * (multipliers[size + 1 + 2 * row] - multipliers[size + 2 + 2 * row]);
    }

    @Override
    public int variables() {
        return size + 1;
    }

    @Override
    public int constraints() {
        return 2 * weights.length;
    }

    @Override
    public double[] lower() {
        return lower;
    }

    @Override
    public double[] upper() {
        return upper;
    }

    @Override
    public double evaluate(double[] x, double[] constraintValues) {
        Dense.copy(x, point.x);
        double cost = point.program.evaluate(point.x, point.values);
        relax(x[size], constraintValues);
        return Double.isFinite(cost) ? x[size] : Double.NaN;
    }

    @Override
    public double linearize(
            double[] x, double[] constraintValues, double[] gradient, double[][] jacobian, double[][] hessian) {
        Dense.copy(x, point.x);
        boolean finite = point.linearize();
        relax(x[size], constraintValues);
        Arrays.fill(gradient, 0);
        gradient[size] = 1;
        for (int row = 0; row < jacobian.length; row++) {
            System.arraycopy(point.jacobian[row / 2], 0, jacobian[row], 0, size);
            jacobian[row][size] = signedWeight(row);
        }
        return finite ? x[size] : Double.NaN;
    }

    private void relax(double allowance, double[] constraintValues) {
        for (int row = 0; row < constraintValues.length; row++) {
            constraintValues[row] = point.values[row / 2] + signedWeight(row) * allowance;
        }
    }

    private double signedWeight(int row) {
        return row % 2 == 0 ? weights[row / 2] : -weights[row / 2];
    }

    @Override
    public boolean providesHessian() {
        return false;
    }

    @Override
    public boolean isQuadratic() {
        return false;
    }
}
