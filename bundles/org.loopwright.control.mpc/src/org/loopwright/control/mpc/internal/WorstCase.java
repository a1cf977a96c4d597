package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.equations.model.Uncertain;
import org.loopwright.numerics.optimize.NonlinearProgram;
import org.loopwright.numerics.optimize.Solution;
import org.loopwright.numerics.optimize.Sqp;

/**
 * Minimises the largest cost over the corners of the box of uncertain parameters, and keeps the limits at every corner. One
 * more variable stands for that largest cost.
 */
final class WorstCase implements Law, NonlinearProgram {
    static final int MOST_PARAMETERS = 10;
    private static final int MOST_ROWS = 20_000;

    private final HorizonProblem problem;
    private final List<double[]> corners = new ArrayList<>();
    private final int size;
    private final int limits;
    private final double[] lower;
    private final double[] upper;
    private final double[] values;
    private final double[] slope;
    private final double[][] rows;
    private final double[][] curvature;
    private final Sqp solver;
    private List<Situation> situations = List.of();

    /** The costs are divided by this, so that the last variable is of order 1. */
    private double unit = 1;

    WorstCase(HorizonProblem problem, List<Uncertain> uncertain, int iterations, double tolerance) {
        this.problem = problem;
        size = problem.variables();
        limits = problem.constraints();
        if (uncertain.size() > MOST_PARAMETERS || (limits + 1 << uncertain.size()) > MOST_ROWS) {
            throw new InputException("Min-max takes at most " + MOST_PARAMETERS + " uncertain parameters, and "
                    + MOST_ROWS + " limits over all their corners. Mark fewer, or use the linearised law.");
        }
        for (int corner = 0; corner < 1 << uncertain.size(); corner++) {
            int signs = corner;
            corners.add(IntStream.range(0, uncertain.size())
                    .mapToDouble(i -> uncertain.get(i).nominal()
                            + ((signs >> i & 1) == 0 ? -1 : 1)
                                    * uncertain.get(i).radius())
                    .toArray());
        }
        lower = new double[size + 1 + corners.size() * (limits + 1)];
        upper = new double[lower.length];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        System.arraycopy(problem.lower(), 0, lower, 0, size);
        System.arraycopy(problem.upper(), 0, upper, 0, size);
        lower[size] = Double.NEGATIVE_INFINITY;
        values = new double[limits];
        slope = new double[size];
        rows = new double[limits][size];
        curvature = new double[size][size];
        solver = new Sqp(this, iterations, tolerance);
    }

    @Override
    public String method() {
        return "min-max SQP over " + Numbers.count(corners.size(), "corner");
    }

    @Override
    public List<Situation> variants(Situation nominal) {
        return corners.stream().map(nominal::with).toList();
    }

    @Override
    public Solution solve(Situation nominal, double[] x, BooleanSupplier expired) {
        solver.giveUpWhen(expired);
        situations = variants(nominal);
        double worst =
                situations.stream().mapToDouble(corner -> cost(corner, x)).max().orElseThrow();
        unit = Math.max(1, Math.abs(worst));
        double[] wide = Arrays.copyOf(x, size + 1);
        wide[size] = worst / unit;
        Solution solution = solver.solve(wide);
        System.arraycopy(wide, 0, x, 0, size);
        int[] conflict = Arrays.stream(solution.conflict())
                .map(limit ->
                        limit < size ? limit : limit == size ? size + limits : size + (limit - size - 1) % (limits + 1))
                .filter(limit -> limit < size + limits)
                .toArray();
        return new Solution(solution.status(), solution.iterations(), solution.cost() * unit, conflict);
    }

    private double cost(Situation corner, double[] x) {
        problem.pose(corner);
        return problem.evaluate(x, values);
    }

    @Override
    public void reset() {
        solver.reset();
    }

    @Override
    public int variables() {
        return size + 1;
    }

    @Override
    public int constraints() {
        return corners.size() * (limits + 1);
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
    public boolean providesHessian() {
        return problem.providesHessian();
    }

    @Override
    public boolean isQuadratic() {
        return false;
    }

    @Override
    public double evaluate(double[] x, double[] constraintValues) {
        for (int corner = 0; corner < corners.size(); corner++) {
            constraintValues[corner * (limits + 1) + limits] = x[size] - cost(situations.get(corner), x) / unit;
            System.arraycopy(values, 0, constraintValues, corner * (limits + 1), limits);
        }
        return x[size];
    }

    /** The curvature is that of the worst corner, which the others that matter resemble. */
    @Override
    public double linearize(
            double[] x, double[] constraintValues, double[] gradient, double[][] jacobian, double[][] hessian) {
        Arrays.fill(gradient, 0);
        gradient[size] = 1;
        double worst = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < corners.size(); corner++) {
            int first = corner * (limits + 1);
            problem.pose(situations.get(corner));
            double cost = problem.linearize(x, values, slope, rows, curvature);
            System.arraycopy(values, 0, constraintValues, first, limits);
            for (int row = 0; row < limits; row++) {
                System.arraycopy(rows[row], 0, jacobian[first + row], 0, size);
                jacobian[first + row][size] = 0;
            }
            constraintValues[first + limits] = x[size] - cost / unit;
            Arrays.setAll(jacobian[first + limits], j -> j < size ? -slope[j] / unit : 1);
            for (int i = 0; providesHessian() && cost > worst && i <= size; i++) {
                int row = i;
                Arrays.setAll(hessian[i], j -> row < size && j < size ? curvature[row][j] / unit : 0);
            }
            worst = Math.max(worst, cost);
        }
        return x[size];
    }
}
