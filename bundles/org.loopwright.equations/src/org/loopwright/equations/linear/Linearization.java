package org.loopwright.equations.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Initializer;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.numerics.linear.StateSpace;

/**
 * A model around an operating point. Inputs and outputs are deviations in their declared units, states are deviations
 * divided by their {@link #scale}, and time is in seconds. Delays are approximated as {@link Pade} tells.
 */
public final class Linearization {
    public static final int MOST_STATES = 500;

    private final FlatModel model;
    private final List<Variable> inputs;
    private final double[] input;
    private final Slopes slopes;
    private final double[] start;
    private final double[] state;
    private final double[] scale;
    private final double[] output;
    private final StateSpace system;

    /**
     * @param outputs any of its variables
     * @param nominal values of inputs by name; others keep their defaults
     * @param steady whether to find the steady state for these inputs, or else to take the start values
     * @throws InputException if the model has no such point, or no slope there
     */
    public Linearization(FlatModel written, List<Variable> outputs, Map<String, Double> nominal, boolean steady) {
        FlatModel flat = Pade.replaceDelays(written);
        model = flat;
        if (flat.states().isEmpty() || flat.states().size() > MOST_STATES) {
            throw new InputException(
                    "The model has " + flat.states().size() + " states. Choose one with 1 to " + MOST_STATES + ".");
        }
        // Late enough for every dead time to have passed its initial output.
        double time =
                written.delays().stream().mapToDouble(FlatModel.Delay::seconds).sum();
        List<Variable> all = flat.variables(Variable.Role.INPUT);
        inputs = all;
        double[] values = all.stream()
                .mapToDouble(each -> nominal.getOrDefault(each.name(), defaultOf(each, time)))
                .toArray();
        input = values;
        List<Node> symbols = all.stream().map(Variable::node).toList();
        Map<String, Node> nodes = new HashMap<>();
        flat.variables().forEach(variable -> nodes.put(variable.name(), variable.node()));
        Slopes compiled = new Slopes(
                flat,
                symbols,
                outputs.stream()
                        .map(each -> nodes.getOrDefault(each.name(), each.node()))
                        .toList());
        slopes = compiled;
        start = flat.states().stream().mapToDouble(FlatModel.State::start).toArray();
        try {
            new Initializer(flat).solve(0, start, symbol -> values[symbols.indexOf(symbol)]);
        } catch (RunFailure e) {
            throw new InputException(List.of(e.problem()));
        }
        state = !steady
                ? start
                : new SteadyState(flat, compiled, values, time)
                        .find(start, symbols)
                        .orElseThrow(() -> new InputException(
                                "No steady state was found for the nominal inputs. Give inputs at which the plant rests and start"
                                        + " values near that point, or linearise at the start values."));
        scale = scales(flat, state);
        output = compiled.at(time, state, values).outputs();
        system = compiled.linear(scale);
        if (!system.isFinite() || !Arrays.stream(output).allMatch(Double::isFinite)) {
            throw new InputException(
                    "The model has no finite slope at its operating point. Choose other nominal inputs or start values.");
        }
    }

    private static double defaultOf(Variable input, double time) {
        return input.fallback()
                .map(node -> new Evaluator(symbol -> time).value(node))
                .orElse(input.attributes().range().clamp(0));
    }

    /** Each state's own size or, where that is about zero, its nominal value or 1. */
    static double[] scales(FlatModel model, double[] state) {
        Map<Node, Double> nominal = new HashMap<>();
        model.variables(Variable.Role.STATE)
                .forEach(each ->
                        nominal.put(each.node(), each.attributes().nominal().orElse(1)));
        return IntStream.range(0, state.length)
                .mapToDouble(
                        i -> Math.abs(state[i]) > 1e-3 * model.states().get(i).scale()
                                ? Math.abs(state[i])
                                : nominal.getOrDefault(model.states().get(i).symbol(), 1.0))
                .toArray();
    }

    /** With its delays replaced. Its states are those of the system. */
    public FlatModel model() {
        return model;
    }

    /** The place of an input among all of the model's. */
    public int indexOf(Variable variable) {
        return inputs.stream().map(Variable::node).toList().indexOf(variable.node());
    }

    public List<Variable> inputs() {
        return inputs;
    }

    public double[] input() {
        return input.clone();
    }

    /** The states as the model starts. */
    public double[] start() {
        return start.clone();
    }

    /** The states at the operating point, in their declared units. */
    public double[] state() {
        return state.clone();
    }

    public double[] scale() {
        return scale.clone();
    }

    public double[] output() {
        return output.clone();
    }

    /** For all inputs and then the drift, as {@link Slopes#linear} tells. */
    public StateSpace system() {
        return system;
    }

    /** For these inputs alone. */
    public StateSpace system(List<Variable> chosen) {
        int[] columns = chosen.stream().mapToInt(this::indexOf).toArray();
        return new StateSpace(
                system.a(),
                system.b().getSubMatrix(IntStream.range(0, system.states()).toArray(), columns),
                system.c(),
                system.d().getSubMatrix(IntStream.range(0, system.outputs()).toArray(), columns));
    }

    /** The same model and outputs, for other points. */
    public Slopes slopes() {
        return slopes;
    }
}
