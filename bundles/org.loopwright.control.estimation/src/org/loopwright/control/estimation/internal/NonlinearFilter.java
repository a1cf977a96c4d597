package org.loopwright.control.estimation.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealVector;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.linear.Slopes;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;

/** What the filters that follow the model's own equations share. */
abstract class NonlinearFilter implements Filter {
    private static final long MOST_STEPS = 100_000;

    private final Setup setup;
    private final Dynamics dynamics;

    NonlinearFilter(Setup setup) {
        this.setup = setup;
        FlatModel model = setup.point().model();
        List<Node> inputs = setup.point().inputs().stream().map(Variable::node).toList();
        dynamics = new Dynamics(
                model, inputs, List.of(model.stateSymbols()), new Dynamics.Budget(1e-7, setup.period(), MOST_STEPS));
    }

    final Setup setup() {
        return setup;
    }

    final RealVector advance(RealVector state, Span span, double[] input) throws RunFailure {
        IntStream.range(0, input.length).forEach(i -> dynamics.hold(i, input[i]));
        double[] values = setup.values(state);
        dynamics.start(span.end() - span.periods() * setup.period(), values);
        dynamics.advance(span.end(), () -> !span.expired().getAsBoolean());
        dynamics.observe(0, values);
        return setup.scaled(values);
    }

    final Slopes slopes(RealVector state, double time, double[] input) {
        return setup.point().slopes().at(time, setup.values(state), input);
    }

    @Override
    public final double[] outputs(RealVector state, double time, double[] input) {
        return slopes(state, time, input).outputs();
    }
}
