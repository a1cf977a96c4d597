package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.peers.Inside;

/**
 * A whole horizon as one expression graph, as one would write it for IPOPT: fixed variables are constants, limits that cannot
 * bind in a mode are left out, two limits on one expression are one row, and a limit on one variable is a bound. The states are
 * either variables too, which keeps it sparse, or eliminated, which only Euler's method allows.
 */
public final class Transcription {
    private static final double ROOT = Math.sqrt(6);

    /** Radau IIA with three points (Hairer and Wanner, Solving Ordinary Differential Equations II, IV.5). */
    private static final double[][] RADAU = {
        {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
        {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
        {(16 - ROOT) / 36, (16 + ROOT) / 36, 1 / 9.0}
    };

    private final Horizons horizons;
    private final Formulation formulation;
    private final Graph graph;
    private final boolean sparse;
    private final double[] stateSizes;

    /** The controller's variables; those that are not constants are the first unknowns. */
    private final List<Node> variables = new ArrayList<>();

    private final int[] free;
    private final List<Node> unknowns = new ArrayList<>();
    private final Map<Node, ToDoubleFunction<Situation>> held = new LinkedHashMap<>();
    private final List<Node> costs = new ArrayList<>();
    private final Map<Node, double[]> limits = new LinkedHashMap<>();

    /** What stands for each of {@link Formulation#symbols} at the present place in the horizon. */
    private final Node[] point;

    /** It serves all samples whose fixed variables are those of {@code typical}. */
    public Transcription(Horizons horizons, Horizons.Sample typical, boolean sparse) {
        this.horizons = horizons;
        this.sparse = sparse;
        formulation = horizons.formulation;
        graph = formulation.model().flat().graph();
        Map<Integer, Double> fixed = typical.fixed();
        for (int i = 0; i < formulation.variables(); i++) {
            variables.add(fixed.containsKey(i) ? graph.constant(fixed.get(i)) : unknown());
        }
        free = IntStream.range(0, variables.size())
                .filter(i -> !fixed.containsKey(i))
                .toArray();
        stateSizes = formulation.model().flat().states().stream()
                .mapToDouble(FlatModel.State::scale)
                .toArray();
        for (double[] states : horizons.path(typical, typical.start)) {
            Arrays.setAll(stateSizes, i -> Math.max(stateSizes[i], Math.abs(states[i])));
        }
        point = new Node[formulation.symbols().size()];
        walk();
        for (int i = 0; i < formulation.slacks().size(); i++) {
            Node slack = variables.get(formulation.moves() + i);
            costs.add(graph.multiply(formulation.slacks().get(i).penalty(), graph.multiply(slack, slack)));
        }
    }

    public static boolean isImplicit(Horizons horizons) {
        return Inside.get(horizons.shooting, Stepper.class) instanceof Collocation;
    }

    public Graph graph() {
        return graph;
    }

    public List<Node> unknowns() {
        return unknowns;
    }

    public List<Node> held() {
        return List.copyOf(held.keySet());
    }

    public Node cost() {
        return graph.sum(costs);
    }

    public List<Node> constraints() {
        return limits.keySet().stream().filter(node -> node.op() != Op.SYMBOL).toList();
    }

    public double[] held(Horizons.Sample sample) {
        return held.values().stream()
                .mapToDouble(source -> source.applyAsDouble(sample.situation))
                .toArray();
    }

    /** The lower limits of the unknowns and the constraints, and then the upper ones. */
    public double[][] limits(Horizons.Sample sample) {
        List<Node> all =
                Stream.concat(unknowns.stream(), constraints().stream()).toList();
        double[][] sides = new double[2][all.size()];
        for (int i = 0; i < all.size(); i++) {
            double[] range = limits.getOrDefault(all.get(i), unlimited());
            sides[0][i] = i < free.length ? Math.max(range[0], sample.lower[free[i]]) : range[0];
            sides[1][i] = i < free.length ? Math.min(range[1], sample.upper[free[i]]) : range[1];
        }
        return sides;
    }

    /** The unknowns for a plan of the controller's, with the states that it leads to. */
    public double[] unknowns(Horizons.Sample sample, double[] plan) {
        DoubleStream states = horizons.path(sample, plan).stream()
                .flatMapToDouble(
                        at -> IntStream.range(0, sparse ? at.length : 0).mapToDouble(i -> at[i] / stateSizes[i]));
        return DoubleStream.concat(Arrays.stream(free).mapToDouble(i -> plan[i]), states)
                .toArray();
    }

    public double[] plan(Horizons.Sample sample, double[] values) {
        double[] plan = sample.lower.clone();
        for (int i = 0; i < free.length; i++) {
            plan[free[i]] = values[i];
        }
        return plan;
    }

    private void walk() {
        int states = stateSizes.length;
        int decisions = formulation.decisions().size();
        given(0, states, Situation::state);
        given(states, decisions, Situation::applied);
        given(states + 2 * decisions, formulation.uncertain().size(), Situation::parameters);
        int parts = horizons.shooting.points() / (isImplicit(horizons) ? RADAU.length : 1);
        for (int step = 0; step < formulation.grid().steps(); step++) {
            int now = step;
            for (int d = 0; d < decisions; d++) {
                Decision decision = formulation.decisions().get(d);
                point[states + decisions + d] = point[states + d];
                point[states + d] = graph.multiply(decision.span(), variables.get(decision.variableAt()[step]));
            }
            inputs(situation -> situation.during()[now]);
            goals(step, Goal.When.STEP);
            for (int part = 0; part < parts; part++) {
                if (isImplicit(horizons)) {
                    collocate(step, formulation.grid().length(step) / parts);
                } else {
                    euler(step, formulation.grid().length(step) / parts);
                }
            }
            inputs(situation -> situation.atEnd()[now]);
            goals(step, Goal.When.END);
            goals(step, Goal.When.LAST);
        }
    }

    private void euler(int step, double length) {
        List<Node> rates = rates();
        for (int i = 0; i < rates.size(); i++) {
            Node next = graph.add(point[i], graph.multiply(length, rates.get(i)));
            point[i] = sparse ? graph.multiply(stateSizes[i], unknown()) : next;
            equate(i, point[i], next);
        }
        goals(step, Goal.When.PATH);
    }

    private void collocate(int step, double length) {
        Node[] origin = point.clone();
        List<Node[]> points = new ArrayList<>();
        List<List<Node>> rates = new ArrayList<>();
        for (int k = 0; k < RADAU.length; k++) {
            for (int i = 0; i < stateSizes.length; i++) {
                point[i] = graph.multiply(stateSizes[i], unknown());
            }
            points.add(point.clone());
            rates.add(rates());
            goals(step, Goal.When.PATH);
        }
        // Solved for the rates, each equation holds the model at one point only, which is the sparser form.
        double[][] slopes =
                MatrixUtils.inverse(MatrixUtils.createRealMatrix(RADAU)).getData();
        for (int k = 0; k < RADAU.length; k++) {
            for (int i = 0; i < stateSizes.length; i++) {
                List<Node> terms = new ArrayList<>();
                for (int l = 0; l < RADAU.length; l++) {
                    terms.add(graph.multiply(slopes[k][l], graph.subtract(points.get(l)[i], origin[i])));
                }
                equate(i, graph.sum(terms), graph.multiply(length, rates.get(k).get(i)));
            }
        }
    }

    private void equate(int state, Node left, Node right) {
        if (left != right) {
            limits.put(graph.multiply(1 / stateSizes[state], graph.subtract(left, right)), new double[2]);
        }
    }

    private List<Node> rates() {
        return here().apply(formulation.model().flat().states().stream()
                .map(FlatModel.State::rate)
                .toList());
    }

    /** Time is left as it is, so a model that reads it is refused as C. */
    private Substitution here() {
        Substitution here = new Substitution(graph);
        List<Node> symbols = formulation.symbols();
        for (int i = 0; i < point.length - 1; i++) {
            here.define(symbols.get(i), point[i]);
        }
        return here;
    }

    private void goals(int step, Goal.When when) {
        Substitution here = here();
        for (Goal goal : formulation.goals()) {
            if (goal.when() != when || !goal.appliesAt(step, formulation.grid())) {
                continue;
            }
            Node value = here.apply(goal.node());
            if (goal.kind() != Goal.Kind.LIMIT) {
                costs.add(graph.multiply(
                        goal.weight(), goal.kind() == Goal.Kind.SQUARE ? graph.multiply(value, value) : value));
            } else if (!value.isConstant()) {
                limit(
                        goal.slack() < 0 ? value : graph.add(value, variables.get(formulation.moves() + goal.slack())),
                        0,
                        Double.POSITIVE_INFINITY);
            }
        }
    }

    /** Moves constant terms, and the factor of a lone variable, over to the limits. */
    private void limit(Node node, double low, double high) {
        if (node.op() == Op.SUBTRACT && node.operand(1).isConstant()) {
            limit(
                    node.operand(0),
                    low + node.operand(1).value(),
                    high + node.operand(1).value());
        } else if (node.op() == Op.SUBTRACT && node.operand(0).isConstant()) {
            limit(
                    node.operand(1),
                    node.operand(0).value() - high,
                    node.operand(0).value() - low);
        } else if (node.op() == Op.MULTIPLY
                && node.operand(0).isConstant()
                && node.operand(1).op() == Op.SYMBOL) {
            double factor = node.operand(0).value();
            limit(node.operand(1), Math.min(low / factor, high / factor), Math.max(low / factor, high / factor));
        } else {
            double[] range = limits.computeIfAbsent(node, first -> unlimited());
            range[0] = Math.max(range[0], low);
            range[1] = Math.min(range[1], high);
        }
    }

    private static double[] unlimited() {
        return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    }

    private Node unknown() {
        unknowns.add(graph.symbol());
        return unknowns.get(unknowns.size() - 1);
    }

    private void inputs(Function<Situation, double[]> source) {
        given(formulation.differentiated().size(), formulation.model().given().size(), source);
    }

    private void given(int first, int count, Function<Situation, double[]> source) {
        for (int i = 0; i < count; i++) {
            int index = i;
            point[first + i] = graph.symbol();
            held.put(point[first + i], situation -> source.apply(situation)[index]);
        }
    }
}
