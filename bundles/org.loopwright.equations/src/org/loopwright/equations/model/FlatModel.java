package org.loopwright.equations.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;

/**
 * Sorted equations: every node is an expression of states, inputs, delayed values and time.
 *
 * @param variables in the order of declaration
 */
public record FlatModel(
        Graph graph,
        List<Variable> variables,
        List<State> states,
        List<Initial> initials,
        List<Delay> delays,
        List<Check> checks,
        List<Amount> amounts) {
    /**
     * @param rate per second
     * @param start its value, or a guess if an {@link Initial} gives it
     * @param scale the size below which its error is judged absolutely; infinite for no error control
     * @param location its equation
     */
    public record State(
            String block,
            String name,
            Unit unit,
            Node symbol,
            Node rate,
            double start,
            double scale,
            Location location) {
        State withRate(Node other) {
            return new State(block, name, unit, symbol, other, start, scale, location);
        }

        /** One that adds up {@code rate} from zero. */
        public static State integral(Graph graph, String name, Node rate, double scale) {
            return new State("", name, Unit.ABSENT, graph.symbol(), rate, 0, scale, Location.NONE);
        }
    }

    /**
     * At the start, {@code state} makes the residual zero.
     *
     * @param written whether it is an initial equation, and not the start value of a computed variable
     */
    public record Initial(String block, Node residual, Node state, boolean written, Location location) {}

    public record Delay(Node symbol, Node argument, double seconds) {}

    /** @param problem what to report when the condition is false; a warning does not end the run */
    public record Check(Node condition, Problem problem) {}

    /** A stock of an element, or a rate at which it enters the loop. */
    public record Amount(String block, String element, boolean inflow, Node node, Unit unit, Location location) {}

    public static FlatModel join(Graph graph, List<FlatModel> parts) {
        return new FlatModel(
                graph,
                all(parts, FlatModel::variables),
                all(parts, FlatModel::states),
                all(parts, FlatModel::initials),
                all(parts, FlatModel::delays),
                all(parts, FlatModel::checks),
                all(parts, FlatModel::amounts));
    }

    /** The same model with every expression replaced. The symbols of states and delays must stay. */
    public FlatModel map(UnaryOperator<Node> f) {
        return new FlatModel(
                graph,
                variables.stream().map(v -> v.map(f, v.location())).toList(),
                states.stream().map(s -> s.withRate(f.apply(s.rate))).toList(),
                initials.stream()
                        .map(i -> new Initial(i.block, f.apply(i.residual), i.state, i.written, i.location))
                        .toList(),
                delays.stream()
                        .map(d -> new Delay(d.symbol, f.apply(d.argument), d.seconds))
                        .toList(),
                checks.stream()
                        .map(c -> new Check(f.apply(c.condition), c.problem))
                        .toList(),
                amounts.stream()
                        .map(a -> new Amount(a.block, a.element, a.inflow, f.apply(a.node), a.unit, a.location))
                        .toList());
    }

    /** With other names or roles for its variables; states follow their variables' names. */
    public FlatModel renamed(UnaryOperator<Variable> change) {
        List<Variable> changed = variables.stream().map(change).toList();
        Map<Node, String> names = new HashMap<>();
        changed.stream().filter(v -> v.role() == Variable.Role.STATE).forEach(v -> names.put(v.node(), v.name()));
        List<State> named = states.stream()
                .map(s -> new State(
                        s.block,
                        names.getOrDefault(s.symbol, s.name),
                        s.unit,
                        s.symbol,
                        s.rate,
                        s.start,
                        s.scale,
                        s.location))
                .toList();
        return new FlatModel(graph, changed, named, initials, delays, checks, amounts);
    }

    public FlatModel withStates(List<State> more) {
        List<State> all = Stream.concat(states.stream(), more.stream()).toList();
        return new FlatModel(graph, variables, all, initials, delays, checks, amounts);
    }

    public FlatModel withVariables(List<Variable> more) {
        return new FlatModel(
                graph,
                Stream.concat(variables.stream(), more.stream()).toList(),
                states,
                initials,
                delays,
                checks,
                amounts);
    }

    public FlatModel withRates(UnaryOperator<Node> change) {
        List<State> changed =
                states.stream().map(s -> s.withRate(change.apply(s.rate))).toList();
        return new FlatModel(graph, variables, changed, initials, delays, checks, amounts);
    }

    public FlatModel withInitials(List<Initial> instead) {
        return new FlatModel(graph, variables, states, instead, delays, checks, amounts);
    }

    public FlatModel withChecks(List<Check> instead) {
        return new FlatModel(graph, variables, states, initials, delays, instead, amounts);
    }

    public List<Variable> variables(Variable.Role role) {
        return variables.stream().filter(variable -> variable.role() == role).toList();
    }

    public List<Node> stateSymbols() {
        return states.stream().map(State::symbol).toList();
    }

    private static <T> List<T> all(List<FlatModel> parts, Function<FlatModel, List<T>> list) {
        return parts.stream().flatMap(part -> list.apply(part).stream()).toList();
    }
}
