package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Substitution;

/** What all expressions of one model share while it is translated. */
final class Elaboration {
    private static final int MAX_WORK = 10_000_000;

    private final Context context;
    private final Map<Node, Node> rates = new HashMap<>();
    private final Set<Node> variables = new HashSet<>();
    private final Map<List<Node>, FlatModel.Delay> delays = new LinkedHashMap<>();
    private final List<FlatModel.Check> checks = new ArrayList<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final List<Uncertain> uncertain = new ArrayList<>();
    private final Substitution nominal;
    private Unit timeUnit = Unit.SECOND;
    private boolean statesClosed;
    private long work;

    Elaboration(Context context) {
        this.context = context;
        nominal = new Substitution(context.graph());
    }

    Context context() {
        return context;
    }

    Graph graph() {
        return context.graph();
    }

    Term time() {
        return Term.of(graph().time(), timeUnit);
    }

    void dropUnits() {
        timeUnit = Unit.ABSENT;
    }

    void spend(int elements) {
        work += elements + 1;
        if (work > MAX_WORK) {
            throw new InputException("Writing out the loops, arrays and functions takes more than " + MAX_WORK
                    + " steps. Make the ranges smaller.");
        }
    }

    /** A symbol for a variable that equations give, and that der() can turn into a state. */
    Node variable() {
        Node symbol = graph().symbol();
        variables.add(symbol);
        if (variables.size() > Value.MAX_ITEMS) {
            throw new InputException("The model has more than " + Value.MAX_ITEMS + " variables. Use fewer cells.");
        }
        return symbol;
    }

    /** A symbol for a parameter that is not known exactly. */
    Node uncertain(String name, double value, double radius) {
        Node symbol = graph().symbol();
        uncertain.add(new Uncertain(name, symbol, value, radius));
        nominal.define(symbol, graph().constant(value));
        return symbol;
    }

    List<Uncertain> uncertain() {
        return List.copyOf(uncertain);
    }

    /** The expression with every uncertain parameter at its nominal value. */
    Node nominal(Node node) {
        return uncertain.isEmpty() ? node : nominal.apply(node);
    }

    Node rateOf(Node symbol) {
        if (symbol == graph().time() || nominal(symbol).isConstant()) {
            return graph().constant(symbol == graph().time() ? 1 : 0);
        }
        if (!variables.contains(symbol) || statesClosed && !rates.containsKey(symbol)) {
            throw new InputException(
                    "der() of anything but a state is not supported. Pass the value through a lag, and use that state.");
        }
        return rates.computeIfAbsent(symbol, state -> graph().symbol());
    }

    /** The symbol for der() of a variable, if it is a state. */
    Optional<Node> rate(Node symbol) {
        return Optional.ofNullable(rates.get(symbol));
    }

    /** After the equations, der() makes no further states. */
    void closeStates() {
        statesClosed = true;
    }

    Node delayed(Node argument, double seconds) {
        return delays.computeIfAbsent(
                        List.of(argument, graph().constant(seconds)),
                        key -> new FlatModel.Delay(graph().symbol(), argument, seconds))
                .symbol();
    }

    List<FlatModel.Delay> delays() {
        return List.copyOf(delays.values());
    }

    void check(Node condition, Problem problem) {
        Problem placed = problem.within(context.block(), Location.NONE);
        if (!condition.isConstant()) {
            checks.add(new FlatModel.Check(condition, placed));
        } else if (condition.is(0) && problem.isError()) {
            throw new InputException(List.of(placed));
        } else if (condition.is(0)) {
            warnings.add(placed);
        }
    }

    List<FlatModel.Check> checks() {
        return checks;
    }

    void warn(Location location, String message) {
        warnings.add(Problem.warning(location, message).within(context.block(), location));
    }

    List<Problem> warnings() {
        return List.copyOf(warnings);
    }
}
