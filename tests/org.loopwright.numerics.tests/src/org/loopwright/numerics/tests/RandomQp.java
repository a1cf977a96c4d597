package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.loopwright.numerics.optimize.NonlinearProgram;

/**
 * A quadratic program built around a point that meets its optimality conditions, so its least cost is known. Rows are
 * zero, repeated, dependent and badly scaled, and many limits touch the optimum without a multiplier.
 */
final class RandomQp implements NonlinearProgram {
    final double[][] hessian;
    final double[] gradient;
    final double[][] rows;
    final double[] lower;
    final double[] upper;
    final double[] optimum;

    /** The Hessian is the sum of {@code rank} outer products. */
    RandomQp(Random random, int size, int count, int rank) {
        hessian = new double[size][size];
        for (int k = 0; k < rank; k++) {
            double[] vector = random.doubles(size, -1, 1).toArray();
            for (int i = 0; i < size; i++) {
                add(hessian[i], vector[i], vector);
            }
        }
        optimum = random.doubles(size, -2, 2).toArray();
        gradient = Arrays.stream(hessian).mapToDouble(row -> -dot(row, optimum)).toArray();
        rows = new double[count][size];
        lower = new double[size + count];
        upper = new double[size + count];
        for (int limit = 0; limit < size + count; limit++) {
            if (limit >= size) {
                fillRow(random, limit - size);
            }
            placeLimit(random, limit);
        }
    }

    private void fillRow(Random random, int row) {
        int kind = random.nextInt(8);
        for (int k = 0; k < kind && kind < 3; k++) {
            double[] earlier = normal(random.nextInt(optimum.length + row));
            add(rows[row], (random.nextBoolean() ? 0.7 : -1.3) / Math.max(norm(earlier), 1e-30), earlier);
        }
        if (kind >= 3) {
            Arrays.setAll(rows[row], i -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
        }
        double scale = norm(rows[row]) < 1e-6 ? 0 : Math.pow(10, random.nextInt(13) - 6);
        Arrays.setAll(rows[row], i -> scale * rows[row][i]);
    }

    private void placeLimit(Random random, int limit) {
        double[] normal = normal(limit);
        double value = dot(normal, optimum);
        double unit = norm(normal) > 0 ? norm(normal) : 1;
        lower[limit] = random.nextBoolean() ? Double.NEGATIVE_INFINITY : value - unit * random.nextDouble();
        upper[limit] = random.nextBoolean() ? Double.POSITIVE_INFINITY : value + unit * random.nextDouble();
        double multiplier = random.nextBoolean() ? 0 : random.nextDouble() / unit;
        int kind = random.nextInt(12);
        if (kind <= 2) {
            lower[limit] = value;
        }
        if (kind >= 2 && kind <= 4) {
            upper[limit] = value;
        }
        if (kind <= 4) {
            add(gradient, kind <= 2 ? multiplier : -multiplier, normal);
        }
    }

    double[] normal(int limit) {
        int size = optimum.length;
        return limit < size ? MatrixUtils.createRealIdentityMatrix(size).getRow(limit) : rows[limit - size];
    }

    void assertFeasible(double[] x, double tolerance, String label) {
        for (int limit = 0; limit < lower.length; limit++) {
            double value = dot(normal(limit), x);
            double allowed = limit < x.length ? 0 : tolerance * norm(normal(limit));
            assertTrue(lower[limit] - allowed <= value && value <= upper[limit] + allowed, label + ", limit " + limit);
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }

    static void add(double[] target, double factor, double[] source) {
        Arrays.setAll(target, i -> target[i] + factor * source[i]);
    }

    @Override
    public int variables() {
        return optimum.length;
    }

    @Override
    public int constraints() {
        return rows.length;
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
    public double evaluate(double[] x, double[] values) {
        Arrays.setAll(values, row -> dot(rows[row], x));
        double cost = dot(gradient, x);
        for (int i = 0; i < x.length; i++) {
            cost += x[i] * dot(hessian[i], x) / 2;
        }
        return cost;
    }

    @Override
    public double linearize(double[] x, double[] values, double[] slopes, double[][] jacobian, double[][] curvature) {
        Arrays.setAll(slopes, i -> gradient[i] + dot(hessian[i], x));
        for (int i = 0; i < x.length; i++) {
            System.arraycopy(hessian[i], 0, curvature[i], 0, x.length);
        }
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, jacobian[row], 0, x.length);
        }
        return evaluate(x, values);
    }

    @Override
    public boolean providesHessian() {
        return true;
    }

    @Override
    public boolean isQuadratic() {
        return true;
    }
}
