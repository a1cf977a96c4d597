package org.loopwright.control.mpc.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Explanation;
import org.loopwright.api.Memory;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Trajectory;
import org.loopwright.control.mpc.internal.Effort;
import org.loopwright.numerics.optimize.DenseQp;

/** At each sample: correct the estimate with the measurements, plan the moves, and apply the first at once. */
final class LinearMpc implements Controller {
    /** An excess below this share of the output's scale is rounding. */
    private static final double GAVE_WAY = 1e-6;

    private final Design design;
    private final int horizon;
    private final int moves;
    private final double period;
    private final Observer observer;
    private final MovePlanner planner;

    /** Measurements, then set points, then measured disturbances, then those that are ignored. */
    private final List<Port> inputs = new ArrayList<>();

    private final List<Design.Disturbance> fedForward;
    private final Effort effort = new Effort("QP");
    private RealVector input;
    private double lastTime = Double.NaN;
    private boolean recalled;
    private Optional<Explanation> explanation = Optional.empty();

    LinearMpc(Design design) {
        this.design = design;
        horizon = design.horizon();
        moves = design.moves();
        period = design.period();
        observer = new Observer(design);
        planner = new MovePlanner(design);
        design.outputs()
                .forEach(output -> inputs.add(new Port(
                        output.name(),
                        output.variable().unit(),
                        "Measurement of " + output.variable().name())));
        design.outputs()
                .forEach(output -> inputs.add(new Port(
                                output.name() + "Setpoint",
                                output.variable().unit(),
                                "Unwired, it is the operating point")
                        .startingAt(output.nominal())
                        .asSetpoint()));
        fedForward =
                design.disturbances().stream().filter(Design.Disturbance::used).toList();
        Stream.concat(fedForward.stream(), design.disturbances().stream().filter(disturbance -> !disturbance.used()))
                .forEach(disturbance -> disturbance.port().ifPresent(inputs::add));
        input = new ArrayRealVector(design.sampled().inputs());
        input.setEntry(input.getDimension() - 1, 1);
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public Map<String, List<Double>> limits() {
        return design.outputs().stream()
                .collect(Collectors.toMap(
                        Design.Output::name,
                        output -> Stream.of(
                                        output.limits().min(), output.limits().max())
                                .filter(Double::isFinite)
                                .toList()));
    }

    @Override
    public List<Port> outputs() {
        return design.decisions().stream().map(Design.Move::port).toList();
    }

    @Override
    public Outcome step(Cycle cycle) {
        int count = design.outputs().size();
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, inputs.subList(0, 2 * count + fedForward.size()));
        if (unusable.isPresent()) {
            explanation = Optional.of(Explanation.failed("no usable inputs", 0));
            return unusable.get();
        }
        double[] applied = IntStream.range(0, design.decisions().size())
                .mapToDouble(cycle::applied)
                .toArray();
        estimate(cycle, applied);
        double[][] wanted = new double[horizon][count];
        for (int i = 0; i < count; i++) {
            Profile setpoint = cycle.preview(count + i);
            for (int k = 0; k < horizon; k++) {
                wanted[k][i] = setpoint.at(cycle.time() + (k + 1) * period)
                        - design.outputs().get(i).nominal();
            }
        }
        MovePlanner.Plan plan = planner.plan(applied, observer.freeResponse(input, horizon), wanted, cycle::expired);
        if (plan.status() != DenseQp.Status.SOLVED) {
            explanation = Optional.of(new Explanation(
                    Effort.status(plan.status()), plan.iterations(), List.of(), plan.limits(), List.of()));
            return switch (plan.status()) {
                case INFEASIBLE -> Effort.conflict(plan.limits());
                case TIME_LIMIT -> Outcome.EXPIRED;
                default -> Outcome.failed("its QP ended as " + Effort.status(plan.status()));
            };
        }
        send(cycle, applied, plan);
        return Outcome.OK;
    }

    private void estimate(Cycle cycle, double[] applied) {
        int count = design.outputs().size();
        for (int d = 0; d < applied.length; d++) {
            input.setEntry(
                    design.decisions().get(d).column(),
                    applied[d] - design.decisions().get(d).nominal());
        }
        RealVector before = input.copy();
        for (int d = 0; d < fedForward.size(); d++) {
            input.setEntry(
                    fedForward.get(d).column(),
                    cycle.input(2 * count + d).value() - fedForward.get(d).nominal());
        }
        RealVector measured = new ArrayRealVector(IntStream.range(0, count)
                .mapToDouble(
                        i -> cycle.input(i).value() - design.outputs().get(i).nominal())
                .toArray());
        // It predicts across skipped samples, and across a restart, as far as its horizon.
        double periods = Math.rint(cycle.periodsSince(lastTime, period));
        if (periods >= 0 && periods <= horizon && (recalled || !cycle.resumed())) {
            IntStream.range(0, (int) periods).forEach(k -> observer.predict(before));
        } else {
            observer.restart(input, measured, recalled || design.restartsSteady());
        }
        observer.correct(input, measured);
        lastTime = cycle.time();
        recalled = false;
    }

    private void send(Cycle cycle, double[] applied, MovePlanner.Plan plan) {
        double[] times = IntStream.rangeClosed(0, horizon)
                .mapToDouble(k -> cycle.time() + k * period)
                .toArray();
        List<Trajectory> paths = new ArrayList<>();
        for (int d = 0; d < applied.length; d++) {
            Port port = design.decisions().get(d).port();
            double[] values = new double[horizon];
            for (int k = 0; k < horizon; k++) {
                values[k] = port.range()
                        .clamp((k == 0 ? applied[d] : values[k - 1]) + (k < moves ? plan.moves()[d * moves + k] : 0));
            }
            cycle.write(d, Profile.steps(Arrays.copyOf(times, horizon), values));
            paths.add(Trajectory.held(port.name(), times, values));
        }
        List<Explanation.Excess> gaveWay = new ArrayList<>();
        for (int i = 0; i < design.outputs().size(); i++) {
            Design.Output output = design.outputs().get(i);
            int index = i;
            double[] ahead = Arrays.stream(plan.outputs())
                    .mapToDouble(sample -> output.nominal() + sample[index])
                    .toArray();
            paths.add(new Trajectory(
                    output.name(),
                    times,
                    DoubleStream.concat(DoubleStream.of(cycle.input(i).value()), Arrays.stream(ahead))
                            .toArray(),
                    false));
            excess(
                    gaveWay,
                    output,
                    ".low",
                    output.limits().min() - Arrays.stream(ahead).min().orElseThrow());
            excess(
                    gaveWay,
                    output,
                    ".high",
                    Arrays.stream(ahead).max().orElseThrow() - output.limits().max());
        }
        effort.count(plan.iterations(), gaveWay);
        explanation =
                Optional.of(new Explanation(Explanation.SOLVED, plan.iterations(), paths, plan.limits(), gaveWay));
    }

    private static void excess(List<Explanation.Excess> found, Design.Output output, String side, double amount) {
        if (amount > GAVE_WAY * output.scale()) {
            found.add(new Explanation.Excess(
                    output.name() + side, amount, output.variable().unit().difference()));
        }
    }

    private int fingerprint() {
        return Arrays.hashCode(new int[] {
            observer.fingerprint(),
            Arrays.hashCode(design.point().input()),
            Arrays.hashCode(design.point().output())
        });
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>();
        Memory.put(memory, "time", lastTime);
        Memory.put(memory, "model", fingerprint());
        Memory.put(memory, "estimate", observer.estimate());
        Memory.put(memory, "input", input.toArray());
        return memory;
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        Optional<double[]> estimate = Memory.values(memory, "estimate", observer.estimate().length);
        Optional<double[]> acted = Memory.values(memory, "input", input.getDimension());
        double time = Memory.number(memory, "time");
        recalled = !Double.isNaN(time);
        if (estimate.isPresent() && acted.isPresent() && Memory.number(memory, "model") == fingerprint()) {
            observer.continueFrom(estimate.get());
            input = new ArrayRealVector(acted.get());
            lastTime = time;
        }
    }

    @Override
    public Optional<Explanation> explanation() {
        return explanation;
    }

    @Override
    public String statistics() {
        return effort.toString();
    }
}
