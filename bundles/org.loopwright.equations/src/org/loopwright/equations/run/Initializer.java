package org.loopwright.equations.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.solve.Components;
import org.loopwright.equations.solve.Matching;

/**
 * Solves a model's initial equations by Newton's method, one group of coupled equations at a time.
 *
 * @hidden
 */
public final class Initializer {
    public static final int MAX_COUPLED = 2000;

    private static final int MAX_ITERATIONS = 100;
    private static final int MAX_HALVINGS = 40;
    private static final double STEP_TOLERANCE = 1e-10;

    /**
     * @param states places in the state vector, one for each equation
     * @param given what a lone state is set equal to, if it stands by itself on the left
     */
    private record Group(
            List<FlatModel.Initial> equations,
            int[] states,
            List<List<Derivatives.Entry>> jacobian,
            Optional<Node> given) {}

    private final FlatModel model;
    private final Map<Node, Integer> places = new HashMap<>();
    private final List<Group> groups = new ArrayList<>();

    public Initializer(FlatModel model) {
        this.model = model;
        model.states().forEach(state -> places.put(state.symbol(), places.size()));
        List<FlatModel.Initial> initials = model.initials();
        List<Node> unknowns = initials.stream().map(FlatModel.Initial::state).toList();
        Matching incidence = new Matching(unknowns);
        initials.forEach(initial -> incidence.add(initial.residual()));
        for (List<Integer> members : Components.of(initials.size(), incidence::unknownsIn)) {
            List<FlatModel.Initial> equations =
                    members.stream().map(initials::get).toList();
            if (members.size() > MAX_COUPLED) {
                throw new InputException(
                        equations.get(0).location(),
                        "More than " + MAX_COUPLED + " initial equations must be solved together. Give start values,"
                                + " and simulate until the model settles.");
            }
            List<Node> symbols = members.stream().map(unknowns::get).toList();
            Derivatives derivatives = new Derivatives(model.graph(), symbols);
            groups.add(new Group(
                    equations,
                    symbols.stream()
                            .mapToInt(symbol -> places.getOrDefault(symbol, -1))
                            .toArray(),
                    equations.stream()
                            .map(equation -> derivatives.gradient(equation.residual()))
                            .toList(),
                    members.size() == 1 ? given(equations.get(0)) : Optional.empty()));
        }
    }

    private static Optional<Node> given(FlatModel.Initial equation) {
        Node residual = equation.residual();
        return residual.op() == Op.SUBTRACT && residual.operand(0) == equation.state()
                ? Optional.of(residual.operand(1))
                        .filter(value -> !value.symbols().contains(equation.state()))
                : Optional.empty();
    }

    /**
     * @param state holds start values and guesses, and receives the solution
     * @param others the value of every symbol that is not a state
     */
    public void solve(double time, double[] state, ToDoubleFunction<Node> others) throws RunFailure {
        ToDoubleFunction<Node> symbols = symbol -> {
            Integer place = places.get(symbol);
            return place != null ? state[place] : symbol == model.graph().time() ? time : others.applyAsDouble(symbol);
        };
        for (Group group : groups) {
            if (!isGiven(group, state, symbols) && !converges(group, state, symbols)) {
                // Zero, the default guess, is where roots and products have no slope.
                Arrays.stream(group.states).forEach(place -> state[place] = 1);
                if (!converges(group, state, symbols)) {
                    FlatModel.Initial first = group.equations.get(0);
                    List<String> names = Arrays.stream(group.states)
                            .mapToObj(place -> model.states().get(place).name())
                            .toList();
                    throw RunFailure.at(
                            time,
                            first.block(),
                            first.location(),
                            "No start was found for " + Names.list(names)
                                    + ". Check the initial equations, or give start values near the solution.");
                }
            }
        }
    }

    /** A prediction starts at every sample, and mostly from such equations, which need no iteration. */
    private static boolean isGiven(Group group, double[] state, ToDoubleFunction<Node> symbols) {
        if (group.given.isEmpty()) {
            return false;
        }
        Node given = group.given.get();
        double value = given.op() == Op.SYMBOL ? symbols.applyAsDouble(given) : new Evaluator(symbols).value(given);
        if (Double.isFinite(value)) {
            state[group.states[0]] = value;
        }
        return Double.isFinite(value);
    }

    private static boolean converges(Group group, double[] state, ToDoubleFunction<Node> symbols) {
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            Evaluator here = new Evaluator(symbols);
            double[] residuals = residuals(group, here);
            if (Arrays.stream(residuals).allMatch(residual -> residual == 0)) {
                return true;
            }
            double[][] jacobian = new double[residuals.length][residuals.length];
            double[] weights = new double[residuals.length];
            for (int row = 0; row < residuals.length; row++) {
                for (Derivatives.Entry entry : group.jacobian.get(row)) {
                    jacobian[row][entry.index()] = here.value(entry.value());
                }
                weights[row] = 1 / new ArrayRealVector(jacobian[row], false).getLInfNorm();
                jacobian[row] = new ArrayRealVector(jacobian[row], false)
                        .mapMultiply(weights[row])
                        .toArray();
            }
            DecompositionSolver solver =
                    new LUDecomposition(new Array2DRowRealMatrix(jacobian, false), 1e-300).getSolver();
            if (!solver.isNonSingular()) {
                return false;
            }
            Supplier<double[]> correction =
                    () -> solver.solve(new ArrayRealVector(residuals(group, new Evaluator(symbols)))
                                    .ebeMultiply(new ArrayRealVector(weights)))
                            .toArray();
            double[] from = Arrays.stream(group.states)
                    .mapToDouble(place -> state[place])
                    .toArray();
            double[] step = correction.get();
            if (isSmall(step, from)) {
                move(group, state, from, step, 1);
                return true;
            }
            if (!descends(group, state, from, step, correction)) {
                return false;
            }
        }
        return false;
    }

    /** Halves the step until the next correction is smaller, a test that does not depend on the equations' units. */
    private static boolean descends(
            Group group, double[] state, double[] from, double[] step, Supplier<double[]> correction) {
        double size = new ArrayRealVector(step, false).getNorm();
        double share = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
            move(group, state, from, step, share);
            if (new ArrayRealVector(correction.get(), false).getNorm() < size) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSmall(double[] step, double[] at) {
        double largest = new ArrayRealVector(at, false).getLInfNorm();
        return IntStream.range(0, step.length)
                .allMatch(i -> Math.abs(step[i]) <= STEP_TOLERANCE * (Math.abs(at[i]) + 1e-3 * largest + 1e-12));
    }

    private static void move(Group group, double[] state, double[] from, double[] step, double share) {
        for (int i = 0; i < step.length; i++) {
            state[group.states[i]] = from[i] - share * step[i];
        }
    }

    private static double[] residuals(Group group, Evaluator at) {
        return group.equations.stream()
                .mapToDouble(equation -> at.value(equation.residual()))
                .toArray();
    }
}
