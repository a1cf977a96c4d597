package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Stage;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.numerics.linear.DenseLu;

/**
 * Radau collocation with three points, in reduced form: Newton's method solves each finite element, and the same matrix
 * gives the derivatives. It has order 5, and any stiffness.
 */
final class Collocation implements Stepper {
    static final int MOST_STATES = 200;

    private static final int POINTS = 3;
    private static final double ROOT = Math.sqrt(6);
    private static final double[] NODES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};
    private static final double[][] OMEGA = {
        {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
        {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
        {(16 - ROOT) / 36, (16 + ROOT) / 36, 1 / 9.0}
    };
    private static final int MOST_ITERATIONS = 50;
    private static final double CONVERGED = 1e-9;

    // After a correction below NEAR the matrix is kept, while each shrinks below SLOW of the last, until LEFT remains.
    private static final double NEAR = 1e-2;
    private static final double SLOW = 0.02;
    private static final double LEFT = 1e-15;

    /**
     * The equations can have roots that no plant has, so Newton's method is kept within each state's declared range. The
     * polynomial overshoots fast transients, so that is widened by this share of its width, or by the nominal value.
     */
    private static final double OVERSHOOT = 0.1;

    private final Stage rates;
    private final double[] point;
    private final double[][] slopes;
    private final int states;
    private final Range[] fences;
    private final double[] scales;
    private final DenseLu lu;
    private final double[] origin;
    private final double[] residual;
    private final double[][] derivatives;

    /** At each point, the derivatives of each rate by each steered symbol. */
    private final double[][][] partials;

    private final double[][] values;

    /** For each rate, the states that it depends on, and the other steered symbols. */
    private final int[][] tiedStates;

    private final int[][] tiedOthers;

    /** The solution of each element in the pass before, which is a good guess in the next. */
    private final Map<Integer, double[]> earlier = new HashMap<>();

    Collocation(FlatModel model, List<Node> steered, Stage rates, double[] point, double[][] slopes) {
        this.rates = rates;
        this.point = point;
        this.slopes = slopes;
        states = model.states().size();
        if (states > MOST_STATES) {
            throw new InputException(
                    "Collocation takes at most " + MOST_STATES + " states. Give the controller a smaller model.");
        }
        Map<Node, Range> declared = new HashMap<>();
        model.variables(Variable.Role.STATE).forEach(state -> declared.put(state.node(), fence(state.attributes())));
        fences = model.states().stream()
                .map(state -> declared.getOrDefault(state.symbol(), Range.ALL))
                .toArray(Range[]::new);
        scales = model.states().stream().mapToDouble(FlatModel.State::scale).toArray();
        lu = new DenseLu(POINTS * states);
        origin = new double[states];
        residual = new double[POINTS * states];
        derivatives = new double[POINTS * states][slopes[0].length];
        partials = new double[POINTS][states][slopes.length];
        values = new double[POINTS][states];
        tiedStates = tied(model, steered, 0, states);
        tiedOthers = tied(model, steered, states, steered.size());
    }

    private static int[][] tied(FlatModel model, List<Node> steered, int from, int to) {
        return model.states().stream()
                .map(state -> Set.copyOf(state.rate().symbols()))
                .map(read -> IntStream.range(from, to)
                        .filter(j -> read.contains(steered.get(j)))
                        .toArray())
                .toArray(int[][]::new);
    }

    private static Range fence(Variable.Attributes attributes) {
        Range range = attributes.range();
        double width = range.max() - range.min();
        double margin = Double.isFinite(width)
                ? OVERSHOOT * width
                : attributes.nominal().orElse(Double.POSITIVE_INFINITY);
        return new Range(range.min() - margin, range.max() + margin);
    }

    @Override
    public int points() {
        return POINTS;
    }

    @Override
    public double agreement() {
        return 1e-5;
    }

    @Override
    public void forget() {
        earlier.clear();
    }

    @Override
    public void advance(int place, double start, double length, int carried, Runnable atPoint) {
        System.arraycopy(point, 0, origin, 0, states);
        double[] stages = earlier.remove(place);
        if (stages == null || !converges(stages, start, length, carried > 0)) {
            stages = new double[POINTS * states];
            Arrays.setAll(stages, i -> origin[i % states]);
            if (!converges(stages, start, length, carried > 0)) {
                Arrays.fill(stages, Double.NaN);
            }
        }
        earlier.put(place, stages);
        if (carried > 0) {
            differentiate(length);
        }
        for (int k = 0; k < POINTS; k++) {
            stand(stages, k, start, length);
            for (int i = 0; i < states; i++) {
                System.arraycopy(derivatives[k * states + i], 0, slopes[i], 0, carried);
            }
            atPoint.run();
        }
    }

    private void stand(double[] stages, int k, double start, double length) {
        System.arraycopy(stages, k * states, point, 0, states);
        point[point.length - 1] = start + NODES[k] * length;
    }

    /** @param exact whether the matrix must be that of the solution, as the derivatives need */
    private boolean converges(double[] stages, double start, double length, boolean exact) {
        boolean fresh = true;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            findResidual(stages, start, length, fresh);
            if (fresh && !factor(length)) {
                return false;
            }
            double size = correct(stages);
            double rate = size / previous;
            // A fresh matrix squares the error; an old one only shrinks it at its rate.
            if (!(size > CONVERGED) && (fresh || !(size * rate > LEFT))) {
                return !Double.isNaN(size);
            }
            fresh = exact || size > NEAR || rate > SLOW;
            previous = size;
        }
        return false;
    }

    /** Returns the largest change of a state, as a share of its size. */
    private double correct(double[] stages) {
        lu.solve(residual);
        double worst = 0;
        for (int first = 0; first < stages.length; first += states) {
            for (int i = 0, j = first; i < states; i++, j++) {
                stages[j] = fences[i].clamp(stages[j] - residual[j]);
                worst = Math.max(
                        worst, Math.abs(residual[j]) / (Math.abs(stages[j]) + Math.abs(origin[i]) + scales[i]));
            }
        }
        return worst;
    }

    private void findResidual(double[] stages, double start, double length, boolean withPartials) {
        for (int l = 0; l < POINTS; l++) {
            stand(stages, l, start, length);
            rates.evaluate(point);
            rates.values(0, values[l]);
            for (int i = 0; withPartials && i < states; i++) {
                rates.partials(i, partials[l][i]);
            }
        }
        for (int k = 0; k < POINTS; k++) {
            for (int i = 0; i < states; i++) {
                double rest = stages[k * states + i] - origin[i];
                for (int l = 0; l < POINTS; l++) {
                    rest -= length * OMEGA[k][l] * values[l][i];
                }
                residual[k * states + i] = rest;
            }
        }
    }

    private boolean factor(double length) {
        for (int row = 0; row < residual.length; row++) {
            int i = row % states;
            double[] line = lu.matrix()[row];
            Arrays.fill(line, 0);
            for (int l = 0; l < POINTS; l++) {
                double weight = length * OMEGA[row / states][l];
                for (int j : tiedStates[i]) {
                    line[l * states + j] = -weight * partials[l][i][j];
                }
            }
            line[row] += 1;
        }
        return lu.factor();
    }

    private void differentiate(double length) {
        for (int row = 0; row < derivatives.length; row++) {
            int i = row % states;
            double[] line = derivatives[row];
            System.arraycopy(slopes[i], 0, line, 0, line.length);
            for (int symbol : tiedOthers[i]) {
                double push = 0;
                for (int l = 0; l < POINTS; l++) {
                    push += length * OMEGA[row / states][l] * partials[l][i][symbol];
                }
                for (int j = 0; push != 0 && j < line.length; j++) {
                    line[j] += push * slopes[symbol][j];
                }
            }
        }
        lu.solve(derivatives);
    }
}
