package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.loopwright.api.Network;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.solve.Equation;
import org.loopwright.equations.solve.Sorter;
import org.loopwright.numerics.linear.StateSpace;

/**
 * One sample's prediction for the compartments of an agent, as expressions. Each compartment steps as x + G f, where G is the
 * integral of exp(A t) over the period and A its own Jacobian at the operating point. In a linear one, f and every output are
 * their present values plus the operating point's slopes times the changes since. Wires within the agent are resolved at every
 * sample.
 */
final class AgentModel {
    private final Plant plant;
    private final Graph graph;
    private final Map<String, FlatModel> parts = new LinkedHashMap<>();
    private final List<Node> states = new ArrayList<>();

    /** For each state and input of its compartments, a symbol for the present value. */
    private final Map<Node, Node> present = new LinkedHashMap<>();

    private final Substitution atPresent;
    private final Evaluator atOperatingPoint;
    private final List<Integer> moves;
    private final List<Integer> incoming;
    private final UnaryOperator<Node> resolve;

    AgentModel(Plant plant, List<String> compartments) {
        this.plant = plant;
        Network network = plant.network();
        Graph shared = network.joined().graph();
        graph = shared;
        atOperatingPoint = new Evaluator(plant::nominal);
        Substitution frozen = new Substitution(shared);
        atPresent = frozen;
        compartments.forEach(
                name -> parts.put(name, Objects.requireNonNull(network.parts().get(name))));
        parts.values().forEach(part -> states.addAll(part.stateSymbols()));
        Stream.of(
                        states.stream(),
                        parts.values().stream().flatMap(part -> inputs(part).stream()),
                        Stream.of(shared.time()))
                .flatMap(symbols -> symbols)
                .forEach(symbol -> present.put(symbol, shared.symbol()));
        present.forEach(frozen::define);
        moves = IntStream.range(0, plant.moves().size())
                .filter(d -> parts.containsKey(plant.moves().get(d).input().block()))
                .boxed()
                .toList();
        List<Network.Coupling> crossing = plant.crossing();
        incoming = IntStream.range(0, crossing.size())
                .filter(c -> parts.containsKey(crossing.get(c).input().block()))
                .boxed()
                .toList();
        resolve = wires(network);
    }

    private static List<Node> inputs(FlatModel part) {
        return part.variables(Variable.Role.INPUT).stream().map(Variable::node).toList();
    }

    /** An input is a decision, comes from another agent, comes from within, or else keeps its present value. */
    private UnaryOperator<Node> wires(Network network) {
        Map<Node, Node> feeds = new LinkedHashMap<>(present);
        feeds.keySet().removeAll(new HashSet<>(varying()));
        for (Network.Coupling coupling : network.couplings()) {
            Node input = coupling.input().node();
            boolean decided = plant.moves().stream()
                    .anyMatch(move -> coupling.from().isEmpty()
                            && coupling.value().symbols().contains(move.input().node()));
            if (feeds.containsKey(input) && parts.containsKey(coupling.from())) {
                feeds.put(input, predicted(coupling.from(), coupling.value()));
            } else if (feeds.containsKey(input) && decided) {
                if (!varying().containsAll(coupling.value().symbols())) {
                    throw new InputException("One decision drives "
                            + coupling.input().name() + " and another agent. Put both compartments in one agent.");
                }
                feeds.put(input, coupling.value());
            }
        }
        List<Equation> equations = new ArrayList<>();
        List<Sorter.Unknown> unknowns = new ArrayList<>();
        feeds.forEach((symbol, value) -> {
            equations.add(new Equation(symbol, value, Location.NONE));
            unknowns.add(new Sorter.Unknown(symbol, "a wire within the agent", Location.NONE));
        });
        return Sorter.solve(graph, equations, unknowns).resolve();
    }

    private Node predicted(String compartment, Node expression) {
        if (plant.isNonlinear(compartment)) {
            return expression;
        }
        List<Node> symbols = expression.symbols().stream()
                .filter(symbol -> symbol != graph.time())
                .toList();
        List<Node> terms = new ArrayList<>();
        List<Node> constant = new ArrayList<>(List.of(atPresent.apply(expression)));
        for (Derivatives.Entry entry : new Derivatives(graph, symbols).gradient(expression)) {
            double slope = atOperatingPoint.value(entry.value());
            terms.add(graph.multiply(slope, symbols.get(entry.index())));
            constant.add(graph.multiply(-slope, atPresent.apply(symbols.get(entry.index()))));
        }
        return graph.add(graph.sum(terms), graph.sum(constant));
    }

    /** An expression of one of its compartments, as the agent predicts it. */
    Node value(String compartment, Node expression) {
        return resolve.apply(predicted(compartment, expression));
    }

    /** Each state, one period on. */
    List<Node> next(double period) {
        List<Node> next = new ArrayList<>();
        parts.forEach((name, part) -> {
            int n = part.states().size();
            if (n == 0) {
                return;
            }
            RealMatrix a = MatrixUtils.createRealMatrix(n, n);
            Derivatives derivatives = new Derivatives(graph, part.stateSymbols());
            for (int i = 0; i < n; i++) {
                for (Derivatives.Entry entry :
                        derivatives.gradient(part.states().get(i).rate())) {
                    a.setEntry(i, entry.index(), atOperatingPoint.value(entry.value()));
                }
            }
            RealMatrix identity = MatrixUtils.createRealIdentityMatrix(n);
            RealMatrix integral = new StateSpace(a, identity, identity, identity)
                    .discretized(period)
                    .b();
            List<Node> rates = part.states().stream()
                    .map(state -> value(name, state.rate()))
                    .toList();
            for (int i = 0; i < n; i++) {
                double[] row = integral.getRow(i);
                next.add(graph.add(
                        part.stateSymbols().get(i),
                        graph.sum(IntStream.range(0, n)
                                .mapToObj(j -> graph.multiply(row[j], rates.get(j)))
                                .toList())));
            }
        });
        return next;
    }

    boolean owns(String compartment) {
        return parts.containsKey(compartment);
    }

    boolean isLinear() {
        return parts.keySet().stream().noneMatch(plant::isNonlinear);
    }

    List<Node> states() {
        return states;
    }

    /** The places of its decisions among the plant's. */
    List<Integer> moves() {
        return moves;
    }

    /** The places of its incoming signals among all that cross. */
    List<Integer> incoming() {
        return incoming;
    }

    /** States, then decisions. */
    List<Node> steered() {
        return Stream.concat(
                        states.stream(),
                        moves.stream().map(d -> plant.moves().get(d).input().node()))
                .toList();
    }

    /** {@link #steered}, then the incoming signals. */
    List<Node> varying() {
        List<Network.Coupling> crossing = plant.crossing();
        return Stream.concat(
                        steered().stream(),
                        incoming.stream().map(c -> crossing.get(c).input().node()))
                .toList();
    }

    /** The symbols of the compartments, each with the symbol of its present value. */
    Map<Node, Node> present() {
        return present;
    }
}
