package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.loopwright.api.Configuration;
import org.loopwright.api.ModelRows;
import org.loopwright.api.Network;
import org.loopwright.api.Port;
import org.loopwright.api.TableRow;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/** The coordinator's tables and its partition, checked against the drawn compartments. */
final class Plant {
    record Move(Port port, Variable input, double nominal, double weight) {}

    /**
     * @param node as an expression of its own compartment
     * @param width how far a set point may move in a sample; 0 leaves it to the operator
     */
    record Output(
            String name,
            Variable variable,
            Node node,
            double nominal,
            double weight,
            double centralWeight,
            double width) {}

    /** The central cost has {@code weight} times the excess squared, at every sample. */
    record Limit(String name, Unit unit, String block, Node node, Range range, double weight) {}

    private final Network network;
    private final List<List<String>> partition = new ArrayList<>();
    private final Set<String> nonlinear;
    private final Linearization point;
    private final Map<Node, Double> nominal;
    private final List<Move> moves = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<Limit> limits = new ArrayList<>();

    Plant(Configuration configuration) {
        String text = configuration.text("partition");
        Arrays.stream(text.split(";"))
                .map(Names::split)
                .filter(agent -> !agent.isEmpty())
                .forEach(partition::add);
        List<String> all = partition.stream().flatMap(List::stream).toList();
        nonlinear = Set.copyOf(Names.split(configuration.text("nonlinear")));
        if (all.isEmpty() || Set.copyOf(all).size() < all.size() || !all.containsAll(nonlinear)) {
            throw new InputException(
                    configuration.location("partition"),
                    "The partition must name each compartment once, the nonlinear ones too. Write it as 'a; b, c'.");
        }
        Network drawn = InputException.at(configuration.location("partition"), () -> configuration.compartments(all));
        network = drawn;
        FlatModel joined = drawn.joined();
        if (!joined.delays().isEmpty()
                || configuration.rows("decision").isEmpty()
                || configuration.rows("output").isEmpty()) {
            throw new InputException(
                    "It needs a decision row, an output row, and compartments without delay(). Correct that.");
        }
        List<Variable> watched = configuration.rows("output").stream()
                .map(row -> ModelRows.variable(joined, row))
                .toList();
        Linearization linear = ModelRows.linearize(configuration, joined, configuration.rows("decision"), watched);
        point = linear;
        nominal = symbols(drawn, 0, linear.state(), linear.input());
        for (TableRow row : configuration.rows("decision")) {
            Variable input = ModelRows.input(joined, row);
            double value = linear.input()[linear.indexOf(input)];
            Port port = new Port(row.name(), input.unit(), input.attributes().description())
                    .within(input.attributes().range())
                    .startingAt(value);
            moves.add(new Move(port, input, value, row.number("weight")));
        }
        for (int i = 0; i < watched.size(); i++) {
            TableRow row = configuration.rows("output").get(i);
            Variable variable = watched.get(i);
            outputs.add(new Output(
                    row.name(),
                    variable,
                    local(drawn, variable),
                    linear.output()[i],
                    row.number("weight"),
                    row.number("centralWeight"),
                    ModelRows.size(row, "width", variable, true).orElse(0)));
        }
        for (TableRow row : configuration.rows("limit")) {
            Variable variable = ModelRows.variable(joined, row);
            Range range = new Range(
                    row.number("low", variable.unit()).orElse(Double.NEGATIVE_INFINITY),
                    row.number("high", variable.unit()).orElse(Double.POSITIVE_INFINITY));
            ModelRows.checkLimit(row, range.min(), range.max());
            limits.add(new Limit(
                    row.name(),
                    variable.unit(),
                    variable.block(),
                    local(drawn, variable),
                    range,
                    row.number("weight")));
        }
    }

    private static Node local(Network network, Variable variable) {
        return Objects.requireNonNull(network.parts().get(variable.block())).variables().stream()
                .filter(own -> own.name().equals(variable.name()))
                .findFirst()
                .orElseThrow()
                .node();
    }

    /** Every state and every input of every part, from the states and the inputs of the whole. */
    static Map<Node, Double> symbols(Network network, double time, double[] states, double[] inputs) {
        FlatModel joined = network.joined();
        Map<Node, Double> values = new HashMap<>(Map.of(joined.graph().time(), time));
        joined.stateSymbols().forEach(symbol -> values.put(symbol, states[values.size() - 1]));
        joined.variables(Variable.Role.INPUT)
                .forEach(input -> values.put(input.node(), inputs[values.size() - 1 - states.length]));
        Evaluator evaluator = new Evaluator(symbol -> values.getOrDefault(symbol, Double.NaN));
        Map<String, Node> resolved = new HashMap<>();
        joined.variables().forEach(variable -> resolved.put(variable.name(), variable.node()));
        network.couplings()
                .forEach(coupling -> values.put(
                        coupling.input().node(),
                        evaluator.value(Objects.requireNonNull(
                                resolved.get(coupling.input().name())))));
        return values;
    }

    /** The wires that lead from one agent to another. */
    List<Network.Coupling> crossing() {
        return network.couplings().stream()
                .filter(coupling -> !coupling.from().isEmpty()
                        && partition.stream()
                                .noneMatch(agent -> agent.contains(coupling.from())
                                        && agent.contains(coupling.input().block())))
                .toList();
    }

    Network network() {
        return network;
    }

    List<List<String>> partition() {
        return partition;
    }

    boolean isNonlinear(String compartment) {
        return nonlinear.contains(compartment);
    }

    /** All inputs of the whole, at the operating point. */
    double[] inputs() {
        return point.input();
    }

    /** A symbol's value at the operating point. */
    double nominal(Node symbol) {
        return nominal.getOrDefault(symbol, Double.NaN);
    }

    List<Move> moves() {
        return moves;
    }

    List<Output> outputs() {
        return outputs;
    }

    List<Limit> limits() {
        return limits;
    }
}
