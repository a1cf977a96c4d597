package org.loopwright.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Orthonormal columns that span what was added, by modified Gram-Schmidt. A column that adds nothing is left out. */
final class Basis {
    /** Of a column's length. Less than this is the error of a difference quotient. */
    private static final double LEAST_SHARE = 1e-7;

    private final List<double[]> columns = new ArrayList<>();

    static Basis of(List<double[]> columns) {
        var basis = new Basis();
        columns.forEach(basis::add);
        return basis;
    }

    void add(double[] column) {
        beyond(column).ifPresent(rest -> columns.add(times(1 / Math.sqrt(dot(rest, rest)), rest)));
    }

    List<double[]> columns() {
        return columns;
    }

    /** What the columns cannot explain of a vector. */
    double[] rest(double[] vector) {
        double[] rest = vector.clone();
        for (double[] column : columns) {
            double share = dot(column, rest);
            for (int i = 0; i < rest.length; i++) {
                rest[i] -= share * column[i];
            }
        }
        return rest;
    }

    /** The {@link #rest}, unless it is next to nothing. */
    Optional<double[]> beyond(double[] vector) {
        double[] rest = rest(vector);
        return dot(rest, rest) > LEAST_SHARE * LEAST_SHARE * dot(vector, vector) ? Optional.of(rest) : Optional.empty();
    }

    /** What to multiply data by for the least-squares coefficient of one column; empty if the others can stand in for it. */
    static Optional<double[]> weights(List<double[]> columns, int which) {
        List<double[]> others = new ArrayList<>(columns);
        double[] own = others.remove(which);
        return of(others).beyond(own).map(rest -> times(1 / dot(rest, rest), rest));
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double[] times(double factor, double[] vector) {
        return Arrays.stream(vector).map(value -> factor * value).toArray();
    }
}
