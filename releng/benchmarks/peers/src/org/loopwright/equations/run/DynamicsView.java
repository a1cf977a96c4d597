package org.loopwright.equations.run;

import java.util.List;
import java.util.Map;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.peers.Inside;

/** The differential equations that a {@link Dynamics} integrates, and the present values of their inputs. */
public final class DynamicsView {
    private final Dynamics dynamics;
    private final CompiledModel compiled;
    private final List<Node> inputs;
    private final int[] places;

    public DynamicsView(Dynamics dynamics) {
        this.dynamics = dynamics;
        compiled = Inside.get(dynamics, CompiledModel.class);
        if (!compiled.lines().isEmpty() || !compiled.switches().probes().isEmpty()) {
            throw new IllegalStateException("A plant with delays or time events cannot be given to CVODE as it is");
        }
        FlatModel model = compiled.model();
        inputs = model.states().stream()
                .flatMap(state -> state.rate().symbols().stream())
                .distinct()
                .filter(symbol ->
                        symbol != model.graph().time() && !model.stateSymbols().contains(symbol))
                .toList();
        Map<?, ?> placeOf = Inside.get(compiled, Map.class);
        places = inputs.stream()
                .mapToInt(input -> (Integer) placeOf.get(input) - model.states().size() - 1)
                .toArray();
    }

    public FlatModel model() {
        return compiled.model();
    }

    /** The held symbols on which a rate depends. */
    public List<Node> inputs() {
        return inputs;
    }

    public double[] inputValues() {
        return inputs.stream()
                .mapToDouble(compiled.symbols(dynamics.time(), dynamics.states()))
                .toArray();
    }

    /** Gives the inputs the values from {@code first} on. */
    public void hold(double[] values, int first) {
        for (int i = 0; i < places.length; i++) {
            dynamics.hold(places[i], values[first + i]);
        }
    }
}
