package org.loopwright.equations.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Location;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Kernel;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.numerics.ode.OdeSystem;
import org.loopwright.numerics.ode.SparsePattern;

/** A flat model as bytecode: its rates, their exact Jacobian, and what else a run has to evaluate. */
final class CompiledModel implements OdeSystem {
    static final int CHECKS = 2;
    static final int SWITCHES = 3;

    /** The value and the slope of each delay's argument. */
    static final int DELAYED = 4;

    /** The value and the slope of each indicator of {@link #crossings}. */
    static final int INDICATORS = 5;

    static final int FIRST_VIEW = 6;

    private static final int RATES = 0;
    private static final int LINEARIZED = 1;

    private final FlatModel model;
    private final TimeSwitches switches;
    private final Crossings crossings;
    private final int firstFollower;
    private final List<DelayLine> lines = new ArrayList<>();
    private final Map<Node, Integer> places = new HashMap<>();
    private final SparsePattern pattern;
    private final Kernel kernel;
    private final int size;
    private final boolean[] drivesRates;

    CompiledModel(FlatModel written, List<Node> held, List<List<Node>> views) {
        Graph graph = written.graph();
        firstFollower = written.states().size();
        List<Node> continuous = new ArrayList<>(written.stateSymbols());
        written.delays().forEach(delay -> continuous.add(delay.symbol()));
        TimeSwitches found = new TimeSwitches(graph, continuous);
        switches = found;
        FlatModel switched = written.map(found.rewrite());
        continuous.add(graph.time());
        Dependence moving = new Dependence(continuous);
        Substitution lookUps = new Substitution(graph);
        List<FlatModel.State> followers = new ArrayList<>();
        for (FlatModel.Delay delay : switched.delays()) {
            DelayLine line = new DelayLine(delay.seconds(), moving.occursIn(delay.argument()));
            lines.add(line);
            lookUps.define(delay.symbol(), graph.call(line, List.of(graph.time())));
            if (line.isContinuous()) {
                followers.add(follower(graph, delay));
            }
        }
        FlatModel delayed = switched.withStates(followers).map(lookUps);
        Crossings watched = new Crossings(
                graph,
                Stream.concat(
                                delayed.states().stream().map(FlatModel.State::rate),
                                delayed.checks().stream()
                                        .filter(check -> check.problem().isError())
                                        .map(FlatModel.Check::condition))
                        .toList(),
                new Dependence(Stream.concat(delayed.stateSymbols().stream(), Stream.of(graph.time()))
                        .toList()));
        crossings = watched;
        // Where time alone drives an indicator, only such an integral keeps the steps short enough to follow it.
        Dependence onTime = new Dependence(List.of(graph.time()));
        FlatModel ready = delayed.withStates(watched.indicators().stream()
                .filter(indicator -> onTime.occursIn(indicator.argument()))
                .map(indicator -> FlatModel.State.integral(graph, "a condition", indicator.argument(), 1))
                .toList());
        model = ready;
        size = ready.states().size();
        List<Node> varying = new ArrayList<>(ready.stateSymbols());
        varying.add(graph.time());
        List<Node> allHeld = new ArrayList<>(held);
        allHeld.add(found.frozenTime());
        Stream.concat(varying.stream(), allHeld.stream()).forEach(symbol -> places.put(symbol, places.size()));

        List<Node> rates = ready.states().stream().map(FlatModel.State::rate).toList();
        Set<Node> inRates = new HashSet<>(Node.order(rates, Node::isConstant));
        drivesRates = new boolean[held.size()];
        for (int i = 0; i < drivesRates.length; i++) {
            drivesRates[i] = inRates.contains(held.get(i));
        }
        Derivatives derivatives = new Derivatives(graph, varying);
        List<Node> linearized = new ArrayList<>(rates);
        pattern = appendJacobian(graph, rates, derivatives, linearized);
        List<List<Node>> seen = views.stream()
                .map(view -> lookUps.apply(found.rewrite().apply(view)))
                .toList();
        List<List<Node>> routines = new ArrayList<>(List.of(
                rates,
                linearized,
                ready.checks().stream().map(FlatModel.Check::condition).toList(),
                found.probes(),
                ready.delays().stream()
                        .flatMap(delay ->
                                Stream.of(delay.argument(), slope(graph, delay.argument(), rates, derivatives)))
                        .toList(),
                watched.indicators().stream()
                        .map(Crossings.Indicator::argument)
                        .flatMap(node -> Stream.of(node, slope(graph, node, rates, derivatives)))
                        .toList()));
        routines.addAll(seen);
        kernel = new Kernel(varying, allHeld, routines);
    }

    /** A lag that follows a delayed expression, only so that error control keeps the steps short enough to record it. */
    private static FlatModel.State follower(Graph graph, FlatModel.Delay delay) {
        Node symbol = graph.symbol();
        Node rate = graph.multiply(1 / delay.seconds(), graph.subtract(delay.argument(), symbol));
        return new FlatModel.State("", "a delayed value", Unit.ABSENT, symbol, rate, 0, 1e-4, Location.NONE);
    }

    /** Appends df/dt, then the entries of df/dy. */
    private static SparsePattern appendJacobian(Graph graph, List<Node> rates, Derivatives derivatives, List<Node> to) {
        int size = rates.size();
        to.addAll(Collections.nCopies(size, graph.constant(0)));
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        for (int row = 0; row < size; row++) {
            for (Derivatives.Entry entry : derivatives.gradient(rates.get(row))) {
                if (entry.index() == size) {
                    to.set(size + row, entry.value());
                } else {
                    rows.add(row);
                    columns.add(entry.index());
                    to.add(entry.value());
                }
            }
        }
        return new SparsePattern(size, rows.build().toArray(), columns.build().toArray());
    }

    private static Node slope(Graph graph, Node node, List<Node> rates, Derivatives derivatives) {
        return graph.sum(derivatives.gradient(node).stream()
                .map(entry -> entry.index() == rates.size()
                        ? entry.value()
                        : graph.multiply(entry.value(), rates.get(entry.index())))
                .toList());
    }

    /** The model as it was compiled, with further states for delays and conditions. */
    FlatModel model() {
        return model;
    }

    TimeSwitches switches() {
        return switches;
    }

    Crossings crossings() {
        return crossings;
    }

    /** The place of the first state that follows a delayed value. */
    int firstFollower() {
        return firstFollower;
    }

    List<DelayLine> lines() {
        return lines;
    }

    /** Returns whether this changes a rate. */
    boolean hold(int symbol, double value) {
        boolean changed = kernel.held(symbol) != value;
        kernel.hold(symbol, value);
        return changed && drivesRates[symbol];
    }

    void freeze(double time) {
        kernel.hold(drivesRates.length, time);
    }

    /** The value of any symbol at this point, for an {@link Evaluator}. */
    ToDoubleFunction<Node> symbols(double time, double[] state) {
        return symbol -> {
            int place = Objects.requireNonNull(places.get(symbol));
            return place < size ? state[place] : place == size ? time : kernel.held(place - size - 1);
        };
    }

    void evaluate(int routine, double time, double[] state, double[] results) {
        kernel.vary(0, state);
        kernel.vary(size, time);
        kernel.run(routine);
        kernel.results(routine, 0, results);
    }

    @Override
    public SparsePattern pattern() {
        return pattern;
    }

    @Override
    public void rates(double time, double[] state, double[] rates) {
        evaluate(RATES, time, state, rates);
    }

    @Override
    public void linearize(double time, double[] state, double[] rates, double[] jacobian, double[] timeDerivative) {
        evaluate(LINEARIZED, time, state, rates);
        kernel.results(LINEARIZED, size, timeDerivative);
        kernel.results(LINEARIZED, 2 * size, jacobian);
    }
}
