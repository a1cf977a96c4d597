package org.loopwright.numerics.optimize;

import java.util.Arrays;

/**
 * Goldfarb and Idnani's factors J and R for a Hessian H and the active normals N: {@code J J'} is the inverse of H, and
 * {@code J' N} is R above zeros. The first columns of J move the active limits; the others leave them as they are.
 */
final class ActiveBasis {
    /** The columns of J. */
    final double[][] columns;

    /** The length of each row of J, which rotations keep: how freely that variable moves. */
    final double[] freedom;

    /** The columns of R. */
    private final double[][] triangle;

    private int active;
    private double cos;
    private double sin;

    ActiveBasis(int variables) {
        columns = new double[variables][variables];
        triangle = new double[variables][variables];
        freedom = new double[variables];
    }

    int active() {
        return active;
    }

    /** Starts with nothing active; false if the Hessian is not positive definite. */
    boolean start(double[][] hessian) {
        active = 0;
        double[][] lower = triangle;
        if (!Dense.cholesky(hessian, lower)) {
            return false;
        }
        Arrays.fill(freedom, 0);
        // The columns of J are the rows of the inverse of L.
        for (int i = 0; i < columns.length; i++) {
            double[] row = columns[i];
            Arrays.fill(row, 0);
            row[i] = 1;
            for (int k = 0; k < i; k++) {
                if (lower[i][k] != 0) {
                    Dense.addMultiple(row, -lower[i][k], columns[k], k + 1);
                }
            }
            double reciprocal = 1 / lower[i][i];
            for (int k = 0; k <= i; k++) {
                row[k] *= reciprocal;
                freedom[k] += row[k] * row[k];
            }
        }
        for (int k = 0; k < freedom.length; k++) {
            freedom[k] = Math.sqrt(freedom[k]);
        }
        return true;
    }

    /** Activates the normal n, given {@code J' n}, which is overwritten. */
    void add(double[] projected) {
        for (int j = columns.length - 1; j > active; j--) {
            if (projected[j] != 0) {
                projected[j - 1] = planRotation(projected[j - 1], projected[j]);
                rotateColumns(j - 1);
            }
        }
        System.arraycopy(projected, 0, triangle[active], 0, active + 1);
        active++;
    }

    void drop(int position) {
        double[] dropped = triangle[position];
        active--;
        System.arraycopy(triangle, position + 1, triangle, position, active - position);
        triangle[active] = dropped;
        for (int j = position; j < active; j++) {
            triangle[j][j] = planRotation(triangle[j][j], triangle[j][j + 1]);
            for (int k = j + 1; k < active; k++) {
                double first = triangle[k][j];
                triangle[k][j] = cos * first + sin * triangle[k][j + 1];
                triangle[k][j + 1] = cos * triangle[k][j + 1] - sin * first;
            }
            rotateColumns(j);
        }
    }

    /** Solves with R, in place. */
    void solve(double[] vector) {
        for (int j = active - 1; j >= 0; j--) {
            vector[j] /= triangle[j][j];
            for (int i = 0; i < j; i++) {
                vector[i] -= vector[j] * triangle[j][i];
            }
        }
    }

    /** Solves with the transpose of R, in place. */
    void solveTransposed(double[] vector) {
        for (int j = 0; j < active; j++) {
            vector[j] = (vector[j] - Dense.dot(triangle[j], vector, j)) / triangle[j][j];
        }
    }

    /** Finds the Givens rotation that turns (a, b) into (length, 0), and returns the length. */
    private double planRotation(double a, double b) {
        double length = Math.sqrt(a * a + b * b);
        if (length < 1e-150 || length > 1e150) {
            length = StrictMath.hypot(a, b);
        }
        cos = a / length;
        sin = b / length;
        return length;
    }

    private void rotateColumns(int j) {
        double[] left = columns[j];
        double[] right = columns[j + 1];
        for (int k = 0; k < left.length; k++) {
            double first = left[k];
            left[k] = cos * first + sin * right[k];
            right[k] = cos * right[k] - sin * first;
        }
    }
}
