package org.loopwright.numerics.linear;

import java.util.Arrays;
import java.util.Collections;

/**
 * Gaussian elimination with row pivoting, in place and by rows, for small systems that are solved very often. Hipparchus's
 * own copies the matrix and walks its columns, which takes several times as long.
 */
public final class DenseLu {
    private final double[][] rows;
    private final int[] pivots;

    public DenseLu(int size) {
        rows = new double[size][size];
        pivots = new int[size];
    }

    /** The matrix to fill before {@link #factor}, which destroys it. */
    public double[][] matrix() {
        return rows;
    }

    /** Returns false if the matrix is singular or not finite. */
    public boolean factor() {
        for (int k = 0; k < rows.length; k++) {
            int best = k;
            for (int i = k + 1; i < rows.length; i++) {
                best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
            }
            pivots[k] = best;
            Collections.swap(Arrays.asList(rows), k, best);
            double[] pivot = rows[k];
            if (pivot[k] == 0 || !Double.isFinite(pivot[k])) {
                return false;
            }
            for (int i = k + 1; i < rows.length; i++) {
                rows[i][k] /= pivot[k];
                subtract(rows[i], rows[i][k], pivot, k + 1);
            }
        }
        return true;
    }

    /** Replaces the right sides, which are the columns, by the solutions. It may reorder the row arrays. */
    public void solve(double[][] sides) {
        for (int k = 0; k < rows.length; k++) {
            Collections.swap(Arrays.asList(sides), k, pivots[k]);
        }
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < i; k++) {
                subtract(sides[i], rows[i][k], sides[k], 0);
            }
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < rows.length; k++) {
                subtract(sides[i], rows[i][k], sides[k], 0);
            }
            for (int j = 0; j < sides[i].length; j++) {
                sides[i][j] /= rows[i][i];
            }
        }
    }

    private static void subtract(double[] from, double factor, double[] row, int first) {
        if (factor != 0) {
            for (int j = first; j < from.length; j++) {
                from[j] -= factor * row[j];
            }
        }
    }
}
