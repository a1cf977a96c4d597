package org.loopwright.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loopwright.engine.Simulation;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.DynamicsView;
import org.loopwright.equations.run.RunFailure;

/** An example's plant, with the inputs that its controllers gave it, which can be played to it again. */
final class Plant {
    /** @param held the inputs of each interval in turn */
    record Stretch(double[] times, double[] held, double[] start) {
        int intervals() {
            return times.length - 1;
        }
    }

    /** @param states for each stretch, those at the end of each interval in turn */
    record Pass(List<double[]> states, double seconds, double crossingSeconds, long steps) {}

    private record Instant(double time, double[] held, double[] state) {}

    private final Dynamics dynamics;
    private final DynamicsView view;
    private final Excerpts excerpts;
    private final Map<Integer, List<Instant>> instants = new TreeMap<>();
    private List<Stretch> stretches = List.of();

    Plant(Simulation simulation, Excerpts excerpts) {
        this.excerpts = excerpts;
        dynamics = Inside.nearest(simulation, Dynamics.class);
        view = new DynamicsView(dynamics);
    }

    /** Call it at each instant of the run, when the controllers have written. */
    void note() {
        int stretch = excerpts.at(dynamics.time());
        if (stretch >= 0) {
            instants.computeIfAbsent(stretch, first -> new ArrayList<>())
                    .add(new Instant(dynamics.time(), view.inputValues(), dynamics.states()));
        }
    }

    DynamicsView view() {
        return view;
    }

    double tolerance() {
        return Inside.get(dynamics, Dynamics.Budget.class).tolerance();
    }

    List<Stretch> stretches() {
        if (stretches.isEmpty()) {
            stretches = instants.values().stream()
                    .map(all -> new Stretch(
                            all.stream().mapToDouble(Instant::time).toArray(),
                            all.stream()
                                    .map(Instant::held)
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray(),
                            all.get(0).state))
                    .toList();
        }
        return stretches;
    }

    /** The size below which each state's error counts absolutely, by the rule of our integrator. */
    double[] scale() {
        double[] scale = view.model().states().stream()
                .mapToDouble(FlatModel.State::scale)
                .toArray();
        instants.values().stream()
                .flatMap(List::stream)
                .forEach(at -> Arrays.setAll(scale, i -> Math.max(scale[i], 1e-3 * Math.abs(at.state[i]))));
        return scale;
    }

    /** Our side: the run's own integrator, with all that it does after each step, such as checking assertions. */
    Pass replay() {
        return replay(dynamics, view);
    }

    /** The same equations at another tolerance. */
    Pass replay(double tolerance) {
        Dynamics other =
                new Dynamics(view.model(), view.inputs(), List.of(), new Dynamics.Budget(tolerance, 1, Long.MAX_VALUE));
        return replay(other, new DynamicsView(other));
    }

    private Pass replay(Dynamics integrator, DynamicsView inputs) {
        List<double[]> states = new ArrayList<>();
        double seconds = 0;
        long steps = 0;
        for (Stretch stretch : stretches()) {
            int size = stretch.start.length;
            double[] ends = new double[stretch.intervals() * size];
            inputs.hold(stretch.held, 0);
            integrator.start(stretch.times[0], stretch.start);
            double begun = Race.threadSeconds();
            for (int k = 0; k < stretch.intervals(); k++) {
                inputs.hold(stretch.held, k * view.inputs().size());
                advance(integrator, stretch.times[k + 1]);
                System.arraycopy(integrator.states(), 0, ends, k * size, size);
            }
            seconds += Race.threadSeconds() - begun;
            steps += integrator.steps();
            states.add(ends);
        }
        return new Pass(states, seconds, 0, steps);
    }

    private static void advance(Dynamics integrator, double until) {
        try {
            integrator.advance(until, () -> true);
        } catch (RunFailure e) {
            throw new IllegalStateException(e.problem().message(), e);
        }
    }
}
