package org.loopwright.numerics.linear;

/**
 * Gaussian elimination with row pivoting, in place and by rows, for small systems that are solved very often. Hipparchus's
 * own copies the matrix and walks its columns, which takes several times as long. Zeros are skipped, since a model's
 * matrices are mostly that.
 */
public final class DenseLu {
    private final double[][] rows;
    private final int[] pivots;

    /** For each row, the columns in which L is not zero, and then those of U beyond the diagonal. */
    private final int[][] lower;

    private final int[][] upper;
    private final int[] inLower;
    private final int[] inUpper;

    public DenseLu(int size) {
        rows = new double[size][size];
        pivots = new int[size];
        lower = new int[size][size];
        upper = new int[size][size];
        inLower = new int[size];
        inUpper = new int[size];
    }

    /** The matrix to fill before {@link #factor}, which destroys it. */
    public double[][] matrix() {
        return rows;
    }

    /** Returns false if the matrix is singular or not finite. */
    public boolean factor() {
        for (int k = 0; k < rows.length; k++) {
            pivots[k] = largestFrom(k);
            swap(rows, k, pivots[k]);
            double[] pivot = rows[k];
            if (pivot[k] == 0 || !Double.isFinite(pivot[k])) {
                return false;
            }
            inLower[k] = notZero(pivot, 0, k, lower[k]);
            inUpper[k] = notZero(pivot, k + 1, rows.length, upper[k]);
            for (int i = k + 1; i < rows.length; i++) {
                if (rows[i][k] != 0) {
                    eliminate(rows[i], k);
                }
            }
        }
        return true;
    }

    /** Replaces the right side by the solution. */
    public void solve(double[] side) {
        for (int k = 0; k < rows.length; k++) {
            double moved = side[k];
            side[k] = side[pivots[k]];
            side[pivots[k]] = moved;
        }
        for (int i = 0; i < rows.length; i++) {
            side[i] = remainder(side, i, lower[i], inLower[i]);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            side[i] = remainder(side, i, upper[i], inUpper[i]) / rows[i][i];
        }
    }

    /** Replaces the right sides, which are the columns, by the solutions. It may reorder the row arrays. */
    public void solve(double[][] sides) {
        for (int k = 0; k < rows.length; k++) {
            swap(sides, k, pivots[k]);
        }
        for (int i = 0; i < rows.length; i++) {
            subtractRows(sides, i, lower[i], inLower[i]);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            subtractRows(sides, i, upper[i], inUpper[i]);
            double[] side = sides[i];
            double diagonal = rows[i][i];
            for (int j = 0; j < side.length; j++) {
                side[j] /= diagonal;
            }
        }
    }

    private int largestFrom(int k) {
        int best = k;
        double largest = Math.abs(rows[k][k]);
        for (int i = k + 1; i < rows.length; i++) {
            if (Math.abs(rows[i][k]) > largest) {
                largest = Math.abs(rows[i][k]);
                best = i;
            }
        }
        return best;
    }

    private void eliminate(double[] row, int k) {
        double[] pivot = rows[k];
        int[] columns = upper[k];
        double factor = row[k] / pivot[k];
        row[k] = factor;
        for (int n = 0; n < inUpper[k]; n++) {
            row[columns[n]] -= factor * pivot[columns[n]];
        }
    }

    private double remainder(double[] side, int i, int[] columns, int count) {
        double[] row = rows[i];
        double sum = side[i];
        for (int n = 0; n < count; n++) {
            sum -= row[columns[n]] * side[columns[n]];
        }
        return sum;
    }

    /** Two at a time, which halves the passes over the target. */
    private void subtractRows(double[][] sides, int i, int[] columns, int count) {
        double[] target = sides[i];
        for (int n = 0; n < count; n += 2) {
            boolean pair = n + 1 < count;
            double[] first = sides[columns[n]];
            double[] second = sides[columns[pair ? n + 1 : n]];
            double a = rows[i][columns[n]];
            double b = pair ? rows[i][columns[n + 1]] : 0;
            for (int j = 0; j < target.length; j++) {
                target[j] = target[j] - a * first[j] - b * second[j];
            }
        }
    }

    private static int notZero(double[] row, int from, int to, int[] columns) {
        int count = 0;
        for (int j = from; j < to; j++) {
            columns[count] = j;
            count += row[j] != 0 ? 1 : 0;
        }
        return count;
    }

    private static void swap(double[][] arrays, int a, int b) {
        double[] moved = arrays[a];
        arrays[a] = arrays[b];
        arrays[b] = moved;
    }
}
