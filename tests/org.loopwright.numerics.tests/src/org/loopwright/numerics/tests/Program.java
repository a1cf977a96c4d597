package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.loopwright.numerics.optimize.NonlinearProgram;

/** A program written as formulas, with derivatives from Hipparchus. It fails if evaluated outside its limits. */
final class Program implements NonlinearProgram {
    static final double NONE = Double.POSITIVE_INFINITY;

    interface Formula {
        Gradient at(Gradient[] x);
    }

    private final int size;
    private final List<Formula> rows = new ArrayList<>();
    private final List<Formula> residuals = new ArrayList<>();
    private final List<double[]> limits = new ArrayList<>();
    private Formula cost = x -> x[0].newInstance(0);
    private boolean gaussNewton;
    private boolean quadratic;

    Program(int size) {
        this.size = size;
        for (int i = 0; i < size; i++) {
            limits.add(new double[] {-NONE, NONE});
        }
    }

    /** The first weight plus the others times the variables. */
    static Gradient linear(Gradient[] x, double... weights) {
        Gradient sum = x[0].newInstance(weights[0]);
        for (int i = 1; i < weights.length; i++) {
            sum = sum.add(x[i - 1].multiply(weights[i]));
        }
        return sum;
    }

    /** The sum of the weights times the squares of the variables. */
    static Gradient squares(Gradient[] x, double... weights) {
        Gradient sum = x[0].newInstance(0);
        for (int i = 0; i < weights.length; i++) {
            sum = sum.add(x[i].square().multiply(weights[i]));
        }
        return sum;
    }

    Program cost(Formula formula) {
        cost = formula;
        return this;
    }

    /** Adds the square of a formula to the cost. */
    Program residual(Formula formula) {
        residuals.add(formula);
        return this;
    }

    /** Provides the Hessian that Gauss and Newton make of the residuals, which is zero if there are none. */
    Program gaussNewton(boolean provided) {
        gaussNewton = provided;
        return this;
    }

    Program quadratic() {
        quadratic = true;
        return gaussNewton(true);
    }

    Program limit(int index, double low, double high) {
        limits.set(index, new double[] {low, high});
        return this;
    }

    Program row(double low, Formula formula, double high) {
        rows.add(formula);
        limits.add(new double[] {low, high});
        return this;
    }

    Program positive(Formula formula) {
        return row(0, formula, NONE);
    }

    Program zero(Formula formula) {
        return row(0, formula, 0);
    }

    @Override
    public int variables() {
        return size;
    }

    @Override
    public int constraints() {
        return rows.size();
    }

    @Override
    public double[] lower() {
        return limits.stream().mapToDouble(limit -> limit[0]).toArray();
    }

    @Override
    public double[] upper() {
        return limits.stream().mapToDouble(limit -> limit[1]).toArray();
    }

    @Override
    public double evaluate(double[] x, double[] values) {
        return linearize(x, values, new double[size], new double[rows.size()][size], new double[size][size]);
    }

    @Override
    public double linearize(double[] x, double[] values, double[] gradient, double[][] jacobian, double[][] hessian) {
        var variables = new Gradient[size];
        for (int i = 0; i < size; i++) {
            assertTrue(limits.get(i)[0] <= x[i] && x[i] <= limits.get(i)[1], "evaluated outside the limits");
            variables[i] = Gradient.variable(size, i, x[i]);
            Arrays.fill(hessian[i], 0);
        }
        for (int row = 0; row < values.length; row++) {
            Gradient value = rows.get(row).at(variables);
            values[row] = value.getValue();
            System.arraycopy(value.getGradient(), 0, jacobian[row], 0, size);
        }
        Gradient total = cost.at(variables);
        for (Formula formula : residuals) {
            Gradient residual = formula.at(variables);
            total = total.add(residual.square());
            double[] slopes = residual.getGradient();
            for (int k = 0; k < size * size && gaussNewton; k++) {
                hessian[k / size][k % size] += 2 * slopes[k / size] * slopes[k % size];
            }
        }
        System.arraycopy(total.getGradient(), 0, gradient, 0, size);
        return total.getValue();
    }

    @Override
    public boolean providesHessian() {
        return gaussNewton;
    }

    @Override
    public boolean isQuadratic() {
        return quadratic;
    }
}
