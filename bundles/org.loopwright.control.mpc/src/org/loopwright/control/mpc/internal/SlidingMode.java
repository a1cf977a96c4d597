package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Kernel;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;

/**
 * Benattia, Tebbani and Dumur's integral sliding mode, for any output y with dy/dt = a(x) + b(x) u. With p the state that
 * the model predicted from the last sample and e = y(x) - y(p):
 *
 * <pre>
 * Z1 = Ts e / 2,  Z2 = (e - xi2 Z1) / xi1,  phi = Z2 + xi3 Z1
 * correction = [-xi1 K tanh(phi) - (a(x) - a(p)) - (b(x) - b(p)) u + (xi2 - xi1 xi3) e] / b(x)
 * </pre>
 */
final class SlidingMode implements Controller {
    private static final long MOST_STEPS = 100_000;

    private final int given;
    private final List<Port> required = new ArrayList<>();
    private final Port drift;
    private final Port output;
    private final Dynamics dynamics;

    /** y, a and b. */
    private final Kernel terms;

    /** In the unit of time. */
    private final double period;

    private final double periodSeconds;
    private final double xi1;
    private final double xi2;
    private final double xi3;
    private final double gain;
    private final boolean enabled;
    private final boolean predictsWithCommand;
    private double[] lastState = {};
    private double lastTime;
    private double lastCommand;
    private double lastCorrection;
    private boolean recalled;

    SlidingMode(Configuration configuration) {
        FlatModel flat = configuration.model().flat().withChecks(List.of());
        Graph graph = flat.graph();
        Variable actuator = named(configuration, "actuator", flat.variables(Variable.Role.INPUT));
        Variable controlled = named(configuration, "controlled", flat.variables());
        Unit time = configuration.unit("timeUnit");
        if (!time.converts(Unit.SECOND) || !flat.delays().isEmpty()) {
            throw new InputException(
                    configuration.location("timeUnit"),
                    "It needs a unit of time, and a model without delay(). Correct that.");
        }
        List<Variable> others = flat.variables(Variable.Role.INPUT).stream()
                .filter(input -> !input.equals(actuator))
                .toList();
        given = others.size();
        others.forEach(input -> required.add(ModelPorts.input(input)));
        flat.variables(Variable.Role.STATE).forEach(state -> required.add(ModelPorts.input(state)));
        required.add(new Port("command", actuator.unit(), "What the controller above asks for").asSetpoint());
        drift = new Port(
                        "drift",
                        controlled.unit().per(time),
                        "Optional: the measured rate with the actuator at zero, in place of the model's")
                .startingAt(Double.NaN);
        Port limits = ModelPorts.output(actuator);
        output = new Port("output", actuator.unit(), "The corrected command")
                .within(limits.range())
                .startingAt(limits.start().orElse(0));
        List<Node> held = Stream.concat(others.stream(), Stream.of(actuator))
                .map(Variable::node)
                .toList();
        double seconds = Durations.seconds(configuration.period());
        dynamics =
                new Dynamics(flat, held, List.of(flat.stateSymbols()), new Dynamics.Budget(1e-8, seconds, MOST_STEPS));
        List<Node> symbols = Stream.of(flat.stateSymbols(), held, List.of(graph.time()))
                .flatMap(List::stream)
                .toList();
        terms = new Kernel(symbols, List.of(), List.of(affineTerms(flat, controlled, actuator, time)));
        periodSeconds = seconds;
        period = seconds / time.scale();
        xi1 = configuration.number("xi1");
        xi2 = configuration.number("xi2", Unit.ONE).orElse(-1 / period);
        xi3 = configuration.number("xi3");
        gain = configuration.number("switchingGain");
        enabled = configuration.text("correction").equals("on");
        predictsWithCommand = configuration.text("predictWith").equals("command");
    }

    private static Variable named(Configuration configuration, String setting, List<Variable> among) {
        String name = configuration.text(setting);
        return among.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        configuration.location(setting),
                        Names.quote(name) + " cannot be the " + setting + " variable. "
                                + Names.suggest(
                                        name, among.stream().map(Variable::name).toList())));
    }

    private static List<Node> affineTerms(FlatModel flat, Variable controlled, Variable actuator, Unit time) {
        Graph graph = flat.graph();
        Dependence onActuator = new Dependence(List.of(actuator.node()));
        List<Derivatives.Entry> gradient = new Derivatives(graph, flat.stateSymbols()).gradient(controlled.node());
        List<Node> rates = gradient.stream()
                .map(entry -> flat.states().get(entry.index()).rate())
                .toList();
        if (onActuator.occursIn(controlled.node())
                || rates.stream().noneMatch(onActuator::occursIn)
                || rates.stream().anyMatch(rate -> onActuator.of(rate) == Dependence.Degree.NONLINEAR)) {
            throw new InputException("The rate of " + controlled.name() + " must be linear in " + actuator.name()
                    + ", and depend on it." + " Choose a state that the actuator drives directly.");
        }
        Substitution atZero = new Substitution(graph).define(actuator.node(), graph.constant(0));
        Function<UnaryOperator<Node>, Node> along = part -> graph.multiply(
                time.scale(),
                graph.sum(IntStream.range(0, rates.size())
                        .mapToObj(i -> graph.multiply(gradient.get(i).value(), part.apply(rates.get(i))))
                        .toList()));
        return List.of(
                controlled.node(),
                along.apply(atZero),
                along.apply(rate -> Derivatives.of(graph, rate, actuator.node())));
    }

    @Override
    public List<Port> inputs() {
        return Stream.concat(required.stream(), Stream.of(drift)).toList();
    }

    @Override
    public List<Port> outputs() {
        return List.of(
                output, new Port("correctionTerm", output.unit().difference(), "What it adds, before the limits"));
    }

    @Override
    public Outcome step(Cycle cycle) {
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, required);
        if (unusable.isPresent()) {
            return unusable.get();
        }
        double[] state = IntStream.range(given, required.size() - 1)
                .mapToDouble(i -> cycle.input(i).value())
                .toArray();
        // After a restart it has nothing to predict from, and sends its last correction once more.
        double correction = enabled && recalled ? lastCorrection : 0;
        if (enabled && !cycle.resumed() && lastState.length > 0 && cycle.time() > lastTime) {
            try {
                correction = correction(cycle, state);
            } catch (RunFailure e) {
                return Outcome.failed(
                        "its prediction broke down. " + e.problem().message());
            }
        }
        if (cycle.expired()) {
            return Outcome.EXPIRED;
        }
        if (!Double.isFinite(correction)) {
            return Outcome.failed("the actuator has no effect on the controlled variable in this state");
        }
        lastState = state;
        lastCorrection = correction;
        recalled = false;
        lastTime = cycle.time();
        lastCommand = cycle.input(required.size() - 1).value();
        cycle.write(0, output.range().clamp(lastCommand + correction));
        cycle.write(1, correction);
        return Outcome.OK;
    }

    private double correction(Cycle cycle, double[] state) throws RunFailure {
        IntStream.range(0, given).forEach(i -> dynamics.hold(i, cycle.before(i).value()));
        dynamics.hold(given, predictsWithCommand ? lastCommand : cycle.applied(0));
        dynamics.start(lastTime, lastState);
        dynamics.advance(cycle.time(), () -> !cycle.expired());
        double[] predicted = new double[state.length];
        dynamics.observe(0, predicted);
        double[] real = terms(cycle, state);
        double[] expected = terms(cycle, predicted);
        Reading measured = cycle.input(required.size());
        // The law is tuned for the error that one period gathers.
        double error = (real[0] - expected[0]) / Math.max(1, cycle.periodsSince(lastTime, periodSeconds));
        double z1 = period * error / 2;
        double phi = (error - xi2 * z1) / xi1 + xi3 * z1;
        double mismatch = (measured.isUsable() ? measured.value() : real[1])
                - expected[1]
                + (real[2] - expected[2]) * cycle.applied(0);
        return (-xi1 * gain * StrictMath.tanh(phi) - mismatch + (xi2 - xi1 * xi3) * error) / real[2];
    }

    private double[] terms(Cycle cycle, double[] state) {
        terms.vary(0, state);
        IntStream.range(0, given)
                .forEach(i -> terms.vary(state.length + i, cycle.input(i).value()));
        terms.vary(state.length + given + 1, cycle.time());
        terms.run(0);
        double[] values = new double[3];
        terms.results(0, 0, values);
        return values;
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>();
        if (lastState.length > 0) {
            Memory.put(memory, "time", lastTime);
            Memory.put(memory, "state", lastState);
            Memory.put(memory, "command", lastCommand);
            Memory.put(memory, "correction", lastCorrection);
        }
        return memory;
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        Optional<double[]> state = Memory.values(memory, "state", required.size() - 1 - given);
        double time = Memory.number(memory, "time");
        double command = Memory.number(memory, "command");
        double correction = Memory.number(memory, "correction");
        if (state.isPresent() && !Double.isNaN(time + command + correction)) {
            lastState = state.get();
            lastTime = time;
            lastCommand = command;
            lastCorrection = correction;
            recalled = true;
        }
    }
}
