package org.loopwright.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealVector;

/** Levenberg-Marquardt within bounds, with difference quotients. A parameter that presses on a bound is held there. */
public final class LeastSquares {
    private static final int MOST_ITERATIONS = 100;
    private static final double MOST_DAMPING = 1e10;
    private static final double LEAST_DAMPING = 1e-10;
    /** A step that takes less than this share off the sum of squares is the last. */
    private static final double LEAST_GAIN = 1e-9;

    /** @param step of its difference quotient */
    public record Unknown(double low, double high, double step) {}

    /** @param converged false if the budget of iterations ended the search */
    public record Minimum(double[] point, double[] residuals, boolean converged) {
        public double cost() {
            return Basis.dot(residuals, residuals);
        }
    }

    private final UnaryOperator<double[]> residuals;
    private final List<Unknown> unknowns;
    private final BooleanSupplier stop;

    /**
     * @param residuals holds a NaN where the model cannot be evaluated; the search steps back from there
     * @param stop asked before each evaluation; if it says yes, a {@link CancellationException} is thrown
     */
    public LeastSquares(UnaryOperator<double[]> residuals, List<Unknown> unknowns, BooleanSupplier stop) {
        this.residuals = residuals;
        this.unknowns = unknowns;
        this.stop = stop;
    }

    static void check(BooleanSupplier stop) {
        if (stop.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** The nearest minimum. */
    public Minimum from(double[] start) {
        Minimum best = at(start);
        double damping = 1e-3;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            List<double[]> slopes = slopes(best.point, best.residuals, false);
            double cost = best.cost();
            Minimum tried = at(step(best, slopes, damping));
            while (!(tried.cost() < cost) && damping < MOST_DAMPING && !isNear(tried.point, best.point)) {
                damping = Math.max(1e-4, 10 * damping);
                tried = at(step(best, slopes, damping));
            }
            if (!(tried.cost() < cost * (1 - LEAST_GAIN))) {
                return tried.cost() < cost ? tried : best;
            }
            best = tried;
            damping = Math.max(LEAST_DAMPING, damping / 10);
        }
        return new Minimum(best.point, best.residuals, false);
    }

    /** The residuals' derivative by each unknown, from both sides where the bounds allow. */
    public List<double[]> slopes(double[] point) {
        return slopes(point, at(point).residuals, true);
    }

    private List<double[]> slopes(double[] point, double[] here, boolean central) {
        var middle = new Minimum(point, here, true);
        List<double[]> slopes = new ArrayList<>();
        for (int k = 0; k < point.length; k++) {
            Minimum above = beside(middle, k, 1);
            Minimum below = central || above.point[k] == point[k] ? beside(middle, k, -1) : middle;
            double width = above.point[k] - below.point[k];
            double[] slope = new double[here.length];
            Arrays.setAll(slope, i -> width == 0 ? 0 : (above.residuals[i] - below.residuals[i]) / width);
            slopes.add(slope);
        }
        return slopes;
    }

    private Minimum beside(Minimum middle, int k, int direction) {
        double[] point = middle.point.clone();
        point[k] += direction * unknowns.get(k).step;
        Minimum moved = at(point);
        return Double.isFinite(moved.cost()) ? moved : middle;
    }

    private boolean isNear(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(k -> Math.abs(a[k] - b[k]) < 1e-3 * unknowns.get(k).step);
    }

    private Minimum at(double[] wanted) {
        check(stop);
        double[] point = new double[wanted.length];
        Arrays.setAll(point, k -> Math.max(unknowns.get(k).low, Math.min(unknowns.get(k).high, wanted[k])));
        return new Minimum(point, residuals.apply(point), true);
    }

    private double[] step(Minimum from, List<double[]> slopes, double damping) {
        double[] descent = slopes.stream()
                .mapToDouble(slope -> -Basis.dot(slope, from.residuals))
                .toArray();
        double[] lengths = slopes.stream()
                .mapToDouble(slope -> Math.sqrt(Basis.dot(slope, slope)))
                .toArray();
        int[] free = IntStream.range(0, descent.length)
                .filter(k -> lengths[k] > 0 && Double.isFinite(lengths[k] * descent[k]))
                .filter(k ->
                        descent[k] > 0 ? from.point[k] < unknowns.get(k).high : from.point[k] > unknowns.get(k).low)
                .toArray();
        double[] point = from.point.clone();
        if (free.length == 0) {
            return point;
        }
        double[][] normal = new double[free.length][free.length];
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < i; j++) {
                normal[i][j] =
                        Basis.dot(slopes.get(free[i]), slopes.get(free[j])) / lengths[free[i]] / lengths[free[j]];
                normal[j][i] = normal[i][j];
            }
            normal[i][i] = 1 + damping;
        }
        RealVector change = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 0, 0)
                .getSolver()
                .solve(new ArrayRealVector(Arrays.stream(free)
                        .mapToDouble(k -> descent[k] / lengths[k])
                        .toArray()));
        for (int i = 0; i < free.length; i++) {
            point[free[i]] += change.getEntry(i) / lengths[free[i]];
        }
        return point;
    }
}
