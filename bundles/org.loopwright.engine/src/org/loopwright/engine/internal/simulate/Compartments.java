package org.loopwright.engine.internal.simulate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.internal.build.Computed;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;

/**
 * All compartments on their way through time: the equations as one system, and beside it those that are computed by code.
 * Signals between the two are exchanged as straight lines, which is of second order. No step is taken twice; its length
 * follows from how well the last one was foreseen.
 */
final class Compartments {
    private static final int MOST_ROUNDS = 200;

    /** The shortest step between exchanges, as a share of the longest. */
    private static final double SHORTEST = 1.0 / 512;

    /** How far a signal may leave its line in a step, in tolerances. Its mean distance is much less. */
    private static final double MISS = 10;

    /** So many steps that plants end early must cover at least {@link #LEAST_HEADWAY} of the run. */
    private static final int MOST_STOPS = 10_000;

    private static final double LEAST_HEADWAY = 1e-3;

    private final Dynamics dynamics;
    private final Dynamics.Budget budget;
    private final List<RunningPlant> plants = new ArrayList<>();
    private final Impatience impatience = new Impatience();
    private final int wiredView;
    private final double[] wired;
    private final double[] holding;

    /** Whether any signal passes between compartments; if none does, the steps can be as long as they like. */
    private final boolean coupled;

    private Optional<Problem> farewell = Optional.empty();
    private boolean unsettled;
    private double step;
    private double jump;
    private long exchanges;
    private int stops;
    private double firstStop;

    Compartments(
            FlatModel model, List<Computed> computed, List<Node> held, List<List<Node>> views, Dynamics.Budget budget) {
        List<Problem> refusals =
                computed.stream().flatMap(plant -> plant.refusal().stream()).toList();
        if (!refusals.isEmpty()) {
            throw new InputException(refusals);
        }
        this.budget = budget;
        List<Node> symbols = new ArrayList<>(held);
        List<Node> inputs = new ArrayList<>();
        if (!computed.isEmpty()) {
            List<Node> roots = new ArrayList<>();
            model.states().forEach(state -> roots.add(state.rate()));
            model.delays().forEach(delay -> roots.add(delay.argument()));
            computed.forEach(plant -> plant.inputs().forEach(input -> roots.add(input.node())));
            Set<Node> integrated = new HashSet<>(Node.order(roots, Node::isConstant));
            model.variables().stream().map(Variable::node).forEach(roots::add);
            views.forEach(roots::addAll);
            Set<Node> used = new HashSet<>(Node.order(roots, Node::isConstant));
            for (Computed plant : computed) {
                plants.add(new RunningPlant(plant, impatience, used, integrated, symbols, inputs));
            }
        }
        wiredView = views.size();
        wired = new double[inputs.size()];
        dynamics = new Dynamics(
                model, symbols, Stream.concat(views.stream(), Stream.of(inputs)).toList(), budget);
        holding = new double[held.size()];
        List<Node> continuous = new ArrayList<>(model.stateSymbols());
        continuous.add(model.graph().time());
        model.delays().forEach(delay -> continuous.add(delay.symbol()));
        coupled = plants.stream().anyMatch(RunningPlant::steers)
                || inputs.stream().anyMatch(new Dependence(continuous)::occursIn);
    }

    /** For what concerns the equations alone. */
    Dynamics equations() {
        return dynamics;
    }

    double time() {
        return dynamics.time();
    }

    void hold(int input, double value) {
        dynamics.hold(input, value);
        if (!plants.isEmpty() && value != holding[input]) {
            unsettled = true;
            jump = Math.max(jump, new Course().jump(holding[input], value));
            holding[input] = value;
        }
    }

    /** Opens the plants that are not open yet. */
    void open() {
        plants.forEach(plant -> plant.open(budget.tolerance()));
    }

    /** From now on, interrupts a plant's code that is stuck once {@code stop} says so. */
    void watch(BooleanSupplier stop) {
        if (!plants.isEmpty()) {
            impatience.watch(stop);
        }
    }

    /** Set the inputs first, and {@link #close} afterwards, whatever happens. */
    void start() throws RunFailure {
        open();
        plants.forEach(plant -> plant.guess(dynamics));
        // Start values on either side may depend on the other's outputs.
        for (int round = 0; ; round++) {
            dynamics.start(0);
            if (!exchange(round)) {
                break;
            }
        }
        if (!plants.isEmpty()) {
            plants.forEach(plant -> plant.begin(dynamics));
            dynamics.start(0);
            unsettled = true;
            settle();
        }
    }

    void observe(int view, double[] into) {
        settle();
        dynamics.observe(view, into);
    }

    void check() throws RunFailure {
        settle();
        dynamics.check();
    }

    /** Whether a plant has ended the run. */
    boolean hasEnded() {
        return farewell.isPresent();
    }

    Optional<Problem> farewell() {
        return farewell;
    }

    /**
     * As {@link Dynamics#advance}, but it also returns, with true, where a plant {@link #hasEnded}.
     *
     * @param goOn asked after every step that ends earlier, and before a plant's outputs jump
     */
    boolean advance(double until, BooleanSupplier goOn) throws RunFailure {
        if (plants.isEmpty()) {
            return dynamics.advance(until, goOn);
        }
        while (time() < until) {
            settle();
            if (hasEnded()) {
                return true;
            }
            if (!dynamics.advance(lead(until), goOn)) {
                return false;
            }
            arrive();
            boolean wanted = goOn.getAsBoolean();
            unsettled = true;
            settle();
            if (time() < until && !(wanted && goOn.getAsBoolean())) {
                return false;
            }
        }
        return true;
    }

    List<Problem> warnings() {
        return Stream.of(
                        dynamics.warnings().stream(),
                        plants.stream().flatMap(plant -> plant.warnings().stream()),
                        farewell.stream())
                .flatMap(problems -> problems)
                .toList();
    }

    /** A line for the summary, if any compartment is computed by code. */
    Stream<String> statistics() {
        return plants.isEmpty() ? Stream.of() : Stream.of("compartments computed by code: " + exchanges + " steps");
    }

    void close() {
        unsettled = false;
        plants.forEach(RunningPlant::close);
        impatience.close();
    }

    private double longest() {
        return Math.max(Math.min(budget.longestStep(), budget.span()), 1e-6);
    }

    /** Lets every plant that is not ahead take a step, and returns how far the equations can follow. */
    private double lead(double until) {
        double now = time();
        plants.forEach(plant -> jump = Math.max(jump, plant.jump()));
        // After a jump the past says nothing of the slopes.
        step = Math.min(step, longest() * Math.sqrt(MISS * budget.tolerance() / jump));
        step = coupled ? Math.max(SHORTEST * longest(), Math.min(longest(), step)) : longest();
        jump = 0;
        double parts = Math.ceil((until - now) / step - 0.01);
        double end = parts <= 1 ? until : Math.max(now + (until - now) / parts, Math.nextUp(now));
        for (RunningPlant plant : plants) {
            if (plant.reached() <= now) {
                plant.advance(end, dynamics);
                if (plant.reached() < end) {
                    keepPace(plant);
                }
            }
            end = Math.min(end, plant.reached());
        }
        exchanges++;
        return end;
    }

    private void keepPace(RunningPlant stopped) {
        if (++stops == MOST_STOPS) {
            if (time() - firstStop < LEAST_HEADWAY * budget.span()) {
                throw stopped.problem("The plant's code has stopped for " + MOST_STOPS + " events in "
                        + Durations.format(time() - firstStop)
                        + ", and would never get to the end. Check for a condition that switches back and forth.");
            }
            stops = 0;
            firstStop = time();
        }
    }

    private void arrive() {
        List<RunningPlant> here = present();
        here.forEach(plant -> plant.arrive(dynamics));
        dynamics.observe(wiredView, wired);
        double miss = 0;
        for (RunningPlant plant : here) {
            plant.compare(wired);
            miss = Math.max(miss, plant.miss());
        }
        // The miss grows with the square of the step.
        double factor = 0.9 * Math.sqrt(MISS * budget.tolerance() / miss);
        step *= Math.max(0.1, Math.min(2, factor));
    }

    private List<RunningPlant> present() {
        return plants.stream().filter(plant -> plant.reached() <= time()).toList();
    }

    /** Passes values round until every plant has the inputs that the others' outputs make. */
    private void settle() {
        if (unsettled) {
            unsettled = false;
            int round = 0;
            while (exchange(round)) {
                round++;
            }
            for (RunningPlant plant : present()) {
                plant.checkFinite(wired);
                if (farewell.isEmpty() && plant.hasEnded()) {
                    farewell = Optional.of(plant.farewell());
                }
            }
        }
    }

    /** Returns whether an output changed. */
    private boolean exchange(int round) {
        boolean changed = false;
        for (RunningPlant plant : present()) {
            dynamics.observe(wiredView, wired);
            if (plant.set(wired, dynamics)) {
                changed = true;
                if (round > MOST_ROUNDS + plants.size()) {
                    throw plant.problem("Its outputs depend directly on its inputs, and those on its outputs, and they"
                            + " do not come to agree. Put a lag into this circle of wires.");
                }
            }
        }
        return changed;
    }
}
