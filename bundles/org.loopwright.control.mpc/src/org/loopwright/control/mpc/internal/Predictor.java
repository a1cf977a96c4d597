package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.base.Range;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;

/** Integrates a model over the horizon with the same stiff method as the plant. */
final class Predictor implements Controller {
    private static final long MOST_STEPS = 100_000;

    private final Grid grid;
    private final PredictionModel model;
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final boolean means;
    private final Dynamics dynamics;
    private long budget;

    Predictor(Configuration configuration) {
        Grid steps = Grid.of(configuration);
        grid = steps;
        PredictionModel prediction = PredictionModel.of(configuration.model().flat(), List.of());
        model = prediction;
        inputs = prediction.ports();
        means = configuration.text("report").equals("mean");
        FlatModel flat = prediction.flat();
        Graph graph = flat.graph();
        List<Node> held =
                new ArrayList<>(prediction.given().stream().map(Variable::node).toList());
        List<FlatModel.Initial> initials = new ArrayList<>(flat.initials());
        for (Variable state : prediction.measured()) {
            Node measurement = graph.symbol();
            held.add(measurement);
            initials.add(new FlatModel.Initial(
                    state.block(), graph.subtract(state.node(), measurement), state.node(), true, state.location()));
        }
        List<Variable> reported =
                flat.variables().stream().filter(Variable::output).toList();
        // A measured state has an input of its own name already.
        outputs = reported.stream()
                .map(variable ->
                        prediction.measured().contains(variable) ? ahead(variable) : ModelPorts.output(variable))
                .toList();
        double span = steps.edges()[steps.steps()];
        List<FlatModel.State> integrals = reported.stream()
                .filter(variable -> means)
                .map(variable -> FlatModel.State.integral(
                        graph,
                        variable.name(),
                        variable.node(),
                        span * variable.attributes().nominal().orElse(1e-4)))
                .toList();
        List<Node> view = means
                ? integrals.stream().map(FlatModel.State::symbol).toList()
                : reported.stream().map(Variable::node).toList();
        dynamics = new Dynamics(
                flat.withInitials(initials).withStates(integrals),
                held,
                List.of(view),
                new Dynamics.Budget(configuration.number("tolerance"), span, MOST_STEPS));
    }

    private static Port ahead(Variable state) {
        String name =
                state.port() + "Ahead" + state.name().substring(state.port().length());
        return new Port(name, state.unit(), state.attributes().description());
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public Outcome step(Cycle cycle) {
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, inputs);
        if (unusable.isPresent()) {
            return unusable.get();
        }
        try {
            return predict(cycle);
        } catch (RunFailure e) {
            return Outcome.failed("its prediction broke down. " + e.problem().message());
        }
    }

    private Outcome predict(Cycle cycle) throws RunFailure {
        double now = cycle.time();
        List<Profile> futures = IntStream.range(0, model.given().size())
                .mapToObj(i -> model.future(cycle, i))
                .toList();
        for (int i = 0; i < inputs.size(); i++) {
            dynamics.hold(i, cycle.input(i).value());
        }
        dynamics.start(now);
        budget = MOST_STEPS;
        double[][] values = new double[outputs.size()][grid.steps()];
        double[] before = new double[outputs.size()];
        double[] after = new double[outputs.size()];
        for (int k = 0; k < grid.steps(); k++) {
            if (!follow(cycle, futures, now + grid.edges()[k + 1])) {
                return cycle.expired()
                        ? Outcome.EXPIRED
                        : Outcome.failed("its prediction needs more than " + MOST_STEPS + " steps");
            }
            dynamics.observe(0, after);
            for (int i = 0; i < after.length; i++) {
                if (!Double.isFinite(after[i])) {
                    throw dynamics.notFinite();
                }
                values[i][k] = means ? (after[i] - before[i]) / grid.length(k) : after[i];
                before[i] = after[i];
            }
        }
        for (int i = 0; i < values.length; i++) {
            Range range = outputs.get(i).range();
            cycle.write(
                    i,
                    grid.profile(now, Arrays.stream(values[i]).map(range::clamp).toArray()));
        }
        return Outcome.OK;
    }

    /** Returns false if the steps or the time ran out. */
    private boolean follow(Cycle cycle, List<Profile> futures, double until) throws RunFailure {
        BooleanSupplier goOn = () -> --budget >= 0 && !cycle.expired();
        while (dynamics.time() < until) {
            double next = until;
            for (int i = 0; i < futures.size(); i++) {
                dynamics.hold(i, futures.get(i).at(dynamics.time()));
                next = Math.min(next, futures.get(i).nextChange(dynamics.time()));
            }
            if (!goOn.getAsBoolean() || !dynamics.advance(next, goOn)) {
                return false;
            }
        }
        return true;
    }
}
