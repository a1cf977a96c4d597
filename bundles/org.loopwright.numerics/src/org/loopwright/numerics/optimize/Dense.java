package org.loopwright.numerics.optimize;

/** Vector and matrix operations that, unlike those of Hipparchus, allocate nothing. */
final class Dense {
    /** A Cholesky pivot below this share of its diagonal entry is mostly rounding error. */
    private static final double LEAST_PIVOT = 1e-12;

    private Dense() {}

    static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The sum of |a b|, which bounds the rounding error of the dot product. */
    static double absoluteDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] * b[i]);
        }
        return sum;
    }

    static void addMultiple(double[] target, double factor, double[] source) {
        addMultiple(target, factor, source, target.length);
    }

    static void addMultiple(double[] target, double factor, double[] source, int length) {
        for (int i = 0; i < length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** The largest magnitude; NaN if there is one. */
    static double norm(double[] values) {
        // Without its sign a number's bits are in the order of its magnitude, with NaN last. That needs one test for
        // each.
        long largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    static boolean isFinite(double[][] matrix) {
        for (double[] row : matrix) {
            if (!isFinite(row)) {
                return false;
            }
        }
        return true;
    }

    static void copy(double[] source, double[] target) {
        System.arraycopy(source, 0, target, 0, target.length);
    }

    static void copy(double[][] source, double[][] target) {
        for (int i = 0; i < target.length; i++) {
            copy(source[i], target[i]);
        }
    }

    static double largestDiagonal(double[][] matrix) {
        double largest = 0;
        for (int i = 0; i < matrix.length; i++) {
            largest = Math.max(largest, Math.abs(matrix[i][i]));
        }
        return largest;
    }

    static double quadraticForm(double[][] matrix, double[] vector) {
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
            sum += vector[i] * dot(matrix[i], vector);
        }
        return sum;
    }

    /** Writes the lower triangle of L in {@code matrix = L L'}; false unless it is safely positive definite. */
    static boolean cholesky(double[][] matrix, double[][] lower) {
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            for (int j = 0; j < i; j++) {
                row[j] = (matrix[i][j] - dot(row, lower[j], j)) / lower[j][j];
            }
            double pivot = matrix[i][i] - dot(row, row, i);
            if (!(pivot > LEAST_PIVOT * Math.abs(matrix[i][i]))) {
                return false;
            }
            row[i] = Math.sqrt(pivot);
        }
        return true;
    }
}
