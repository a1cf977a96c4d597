package org.loopwright.equations.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.numerics.linear.Kalman;
import org.loopwright.numerics.linear.StateSpace;

/** Finds where a model comes to rest: near its start if it can, and otherwise by following it through time. */
final class SteadyState {
    /**
     * Newton's method is taken as implicit Euler with a step of this many of the fastest time constants. Unlike Newton's
     * own, such a step exists when amounts are conserved, and keeps them.
     */
    private static final double REACH = 1e9;

    private static final double SETTLED = 1e-7;
    private static final int ITERATIONS = 30;
    private static final int DECADES = 12;
    private static final long MOST_STEPS = 200_000;

    private final FlatModel model;
    private final Slopes slopes;
    private final double[] input;
    private final double time;

    SteadyState(FlatModel model, Slopes slopes, double[] input, double time) {
        this.model = model;
        this.slopes = slopes;
        this.input = input;
        this.time = time;
    }

    /** @param inputs the symbols of the inputs */
    Optional<double[]> find(double[] start, List<Node> inputs) {
        Optional<double[]> near = polish(start);
        if (near.isPresent()) {
            return near;
        }
        FlatModel frozen = model.withChecks(List.of())
                .map(new Substitution(model.graph())
                        .define(model.graph().time(), model.graph().constant(time)));
        Dynamics dynamics =
                new Dynamics(frozen, inputs, List.of(model.stateSymbols()), new Dynamics.Budget(1e-6, 0, MOST_STEPS));
        IntStream.range(0, input.length).forEach(i -> dynamics.hold(i, input[i]));
        dynamics.start(0, start);
        double[] state = new double[start.length];
        try {
            for (int decade = 0;
                    decade < DECADES && dynamics.advance(Math.pow(10, decade - 1), () -> dynamics.steps() < MOST_STEPS);
                    decade++) {
                dynamics.observe(0, state);
                Optional<double[]> found = polish(state);
                if (found.isPresent()) {
                    return found;
                }
            }
        } catch (RunFailure e) {
            return Optional.empty(); // It runs away, so it has none; the caller says so.
        }
        return Optional.empty();
    }

    private Optional<double[]> polish(double[] from) {
        double[] state = from.clone();
        double[] scale = Linearization.scales(model, from);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            StateSpace here = slopes.at(time, state, input).linear(scale);
            double norm = here.a().getNorm1();
            RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(state.length)
                    .scalarMultiply((norm > 0 ? norm : 1) / REACH)
                    .subtract(here.a());
            DecompositionSolver solver = Kalman.solver(matrix);
            if (!solver.isNonSingular()) {
                break;
            }
            RealVector step = solver.solve(here.b().getColumnVector(input.length));
            // A step of at most half of each state keeps positive amounts positive.
            double share = Math.min(
                    1,
                    0.5
                            / IntStream.range(0, state.length)
                                    .mapToDouble(i -> from[i] == 0
                                            ? 0
                                            : Math.abs(step.getEntry(i)
                                                    * scale[i]
                                                    / Math.max(Math.abs(state[i]), 1e-6 * scale[i])))
                                    .max()
                                    .orElse(0));
            Arrays.setAll(state, i -> state[i] + share * step.getEntry(i) * scale[i]);
            if (IntStream.range(0, state.length)
                    .allMatch(i -> Math.abs(step.getEntry(i)) <= SETTLED * (1 + Math.abs(state[i]) / scale[i]))) {
                return Optional.of(state).filter(this::isPlausible);
            }
        }
        return Optional.empty();
    }

    /** Within the declared ranges, and not merely so far out that a steady drift looks small beside it. */
    private boolean isPlausible(double[] state) {
        List<Node> symbols = model.stateSymbols();
        return Arrays.stream(slopes.at(time, state, input).rates()).allMatch(Double::isFinite)
                && model.variables(Variable.Role.STATE).stream().allMatch(variable -> {
                    int i = symbols.indexOf(variable.node());
                    return Math.abs(variable.attributes().range().clamp(state[i]) - state[i])
                            <= 1e-3 * model.states().get(i).scale();
                });
    }
}
