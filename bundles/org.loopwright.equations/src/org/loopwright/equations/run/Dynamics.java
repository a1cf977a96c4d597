package org.loopwright.equations.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.loopwright.base.Problem;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.numerics.ode.Rodas4;

/**
 * A flat model on its way through time. Its inputs are held between calls of {@link #advance}. Time is in seconds. It
 * serves one thread.
 */
public final class Dynamics {
    /** Enough to place a failed assertion within 1e-12 of its step. */
    private static final int BISECTIONS = 40;

    private static final int MOST_RETAKES = 8;

    /**
     * @param tolerance of the integrator, relative
     * @param steps the most that {@code span} seconds may take; a run fails as soon as its pace shows that it needs more
     * @param longestStep in seconds; error control cannot see a pulse that lies wholly inside a step
     */
    public record Budget(double tolerance, double span, long steps, double longestStep) {
        public Budget(double tolerance, double span, long steps) {
            this(tolerance, span, steps, Double.POSITIVE_INFINITY);
        }
    }

    private final CompiledModel compiled;
    private final Initializer initializer;
    private final Rodas4 integrator;
    private final Budget budget;
    private final List<FlatModel.Check> checks;
    private final List<DelayLine> lines;
    private final Map<Integer, Problem> warnings = new LinkedHashMap<>();
    private final double[] state;
    private final double[] before;
    private final double[] conditions;
    private final double[] probes;
    private final double[] delayed;
    private final double[] indicatorsBefore;
    private final double[] indicatorsAfter;
    private double time;
    private boolean moved;
    private boolean jumped;
    private long windowSteps;
    private double windowSpan;
    private long windowSwitches;

    /**
     * @param held the symbols of the inputs
     * @param views lists of expressions that {@link #observe} can evaluate
     */
    public Dynamics(FlatModel model, List<Node> held, List<List<Node>> views, Budget budget) {
        this.budget = budget;
        CompiledModel code = new CompiledModel(model, held, views);
        FlatModel ready = code.model();
        compiled = code;
        initializer = new Initializer(ready);
        checks = ready.checks();
        lines = code.lines();
        state = new double[ready.states().size()];
        before = new double[state.length];
        conditions = new double[ready.checks().size()];
        probes = new double[code.switches().probes().size()];
        indicatorsBefore = new double[2 * code.crossings().indicators().size()];
        indicatorsAfter = new double[indicatorsBefore.length];
        delayed = new double[2 * ready.delays().size()];
        integrator = new Rodas4(
                code,
                budget.tolerance,
                ready.states().stream().mapToDouble(FlatModel.State::scale).toArray());
    }

    public void hold(int input, double value) {
        jumped |= compiled.hold(input, value);
    }

    /** Starts, or starts again, from the start values and the initial equations. Set the inputs first. */
    public void start(double at) throws RunFailure {
        start(
                at,
                compiled.model().states().stream()
                        .mapToDouble(FlatModel.State::start)
                        .toArray());
        // A delay holds its argument's first value, which may itself follow from the initial equations.
        for (int pass = 0; pass < (lines.isEmpty() ? 1 : 3); pass++) {
            initializer.solve(at, state, compiled.symbols(at, state));
            startDelays();
        }
    }

    /** Starts, or starts again, from these states. Set the inputs first. */
    public void start(double at, double[] from) {
        time = at;
        moved = false;
        jumped = false;
        windowSteps = 0;
        windowSpan = 0;
        integrator.reset();
        Arrays.fill(state, 0);
        System.arraycopy(from, 0, state, 0, from.length);
        lines.forEach(line -> line.fill(at, 0));
        startDelays();
    }

    private void startDelays() {
        settle(time);
        for (int i = 0, follower = compiled.firstFollower(); i < lines.size(); i++) {
            if (lines.get(i).isContinuous()) {
                state[follower++] = delayed[2 * i];
            }
        }
    }

    public double time() {
        return time;
    }

    /** The model's states in their order, and then any of its own. */
    public double[] states() {
        return state.clone();
    }

    /** Gives the first states other values now. What the delays hold of the past stays. */
    public void correct(double[] values) {
        System.arraycopy(values, 0, state, 0, values.length);
        jumped = true;
    }

    /** Evaluates one of the views now. */
    public void observe(int view, double[] into) {
        settle(time);
        compiled.evaluate(CompiledModel.FIRST_VIEW + view, time, state, into);
    }

    /** @hidden */
    public boolean hasNonFiniteVariable() {
        Evaluator values = new Evaluator(compiled.symbols(time, state));
        return compiled.model().variables().stream()
                .anyMatch(variable -> !Double.isFinite(values.value(variable.node())));
    }

    /**
     * Explains an observed value that is not finite.
     *
     * @hidden
     */
    public RunFailure notFinite() {
        return new Diagnosis(compiled, time, state).notFinite(0);
    }

    /** Evaluates the assertions now; {@link #advance} does so after every step. */
    public void check() throws RunFailure {
        settle(time);
        failOn(failedCheck());
    }

    /**
     * Integrates up to {@code until}.
     *
     * @param goOn asked after every step that ends earlier
     * @return false if it said no
     */
    public boolean advance(double until, BooleanSupplier goOn) throws RunFailure {
        while (until - time > resolution()) {
            double from = time;
            double event = nextEvent();
            double end = event < until - resolution() ? event : until;
            if (jumped) {
                integrator.restart();
            }
            System.arraycopy(state, 0, before, 0, state.length);
            stepToOneSwitch(
                    end - time > 1.01 * budget.longestStep + resolution()
                            ? time + budget.longestStep + resolution()
                            : end);
            moved = true;
            jumped = time >= event - resolution();
            if (failedCheck() >= 0) {
                failOn(locateFailure(from));
            }
            recordDelays();
            if (time < until) {
                keepPace(time - from);
                if (!goOn.getAsBoolean()) {
                    return false;
                }
            }
        }
        time = Math.max(time, until);
        return true;
    }

    /** Each warning once, with the time at which it first applied. */
    public List<Problem> warnings() {
        return List.copyOf(warnings.values());
    }

    public long steps() {
        return integrator.steps();
    }

    public long rejectedSteps() {
        return integrator.rejected();
    }

    /** Times closer than this are the same time. */
    private double resolution() {
        return Math.max(1e-13, 64 * Math.ulp(time));
    }

    /** Brings switches and delays up to the present. */
    private void settle(double switchTime) {
        if (probes.length > 0) {
            compiled.freeze(switchTime);
        }
        for (int i = 0; i < lines.size(); i++) {
            if (!moved) {
                // Inner delays come first, so that an outer one sees them filled.
                compiled.evaluate(CompiledModel.DELAYED, time, state, delayed);
                lines.get(i).fill(time, delayed[2 * i]);
            }
            lines.get(i).seek(time + resolution());
        }
    }

    /** Prepares the step that starts now, and returns when it must end at the latest. */
    private double nextEvent() {
        double justAfter = time + resolution();
        double event = Double.POSITIVE_INFINITY;
        settle(justAfter);
        if (probes.length > 0) {
            compiled.evaluate(CompiledModel.SWITCHES, time, state, probes);
            event = compiled.switches().next(justAfter, probes);
        }
        if (!lines.isEmpty()) {
            compiled.evaluate(CompiledModel.DELAYED, time, state, delayed);
            for (int i = 0; i < lines.size(); i++) {
                event = Math.min(event, lines.get(i).open(time, delayed[2 * i], delayed[2 * i + 1]));
            }
        }
        return Math.max(event, justAfter);
    }

    private void recordDelays() {
        if (!lines.isEmpty()) {
            compiled.evaluate(CompiledModel.DELAYED, time, state, delayed);
            for (int i = 0; i < lines.size(); i++) {
                lines.get(i).close(time, delayed[2 * i], delayed[2 * i + 1]);
            }
        }
    }

    /** Takes a step, and takes it again more shortly for as long as it holds two switches. */
    private void stepToOneSwitch(double end) throws RunFailure {
        double from = time;
        if (indicatorsBefore.length > 0) {
            compiled.evaluate(CompiledModel.INDICATORS, time, state, indicatorsBefore);
        }
        step(end);
        for (int retake = 0; indicatorsBefore.length > 0 && retake < MOST_RETAKES; retake++) {
            compiled.evaluate(CompiledModel.INDICATORS, time, state, indicatorsAfter);
            double share = compiled.crossings().safeShare(indicatorsBefore, indicatorsAfter, time - from);
            double shorter = share * (time - from);
            if (share == 1 || shorter <= resolution()) {
                return;
            }
            time = from;
            System.arraycopy(before, 0, state, 0, state.length);
            step(from + shorter);
        }
    }

    private void step(double end) throws RunFailure {
        Rodas4.Status status = integrator.step(time, state, end);
        if (status == Rodas4.Status.NOT_FINITE) {
            throw new Diagnosis(compiled, integrator.failedTime(), integrator.failedState())
                    .notFinite(integrator.worstState());
        }
        if (status != Rodas4.Status.OK) {
            throw new Diagnosis(compiled, time, state).stepTooSmall(integrator.worstState());
        }
        time = integrator.time();
    }

    private void keepPace(double step) throws RunFailure {
        windowSpan += step;
        windowSwitches += compiled.crossings().switched() ? 1 : 0;
        if (++windowSteps == Math.max(10_000, budget.steps / 10_000)) {
            // A switch that is merely frequent has many steps to itself; one that chatters is in every few.
            boolean chatters = windowSwitches > windowSteps / 8;
            if (windowSteps * (budget.span / windowSpan) > (chatters ? budget.steps / 100 : budget.steps)
                    && state.length > 0) {
                throw new Diagnosis(compiled, time, state).tooSlow(integrator.worstState());
            }
            windowSteps = 0;
            windowSwitches = 0;
            windowSpan = 0;
        }
    }

    /** Notes new warnings, and returns the first assertion that fails, or -1. */
    private int failedCheck() {
        if (conditions.length > 0) {
            compiled.evaluate(CompiledModel.CHECKS, time, state, conditions);
        }
        for (int i = 0; i < conditions.length; i++) {
            if (conditions[i] == 0 && checks.get(i).problem().isError()) {
                return i;
            }
        }
        for (int i = 0; i < conditions.length; i++) {
            if (conditions[i] == 0 && !warnings.containsKey(i)) {
                warnings.put(i, RunFailure.timed(checks.get(i).problem(), time));
            }
        }
        return -1;
    }

    /** Goes back to the moment within the last step at which an assertion first failed. */
    private int locateFailure(double from) throws RunFailure {
        int failed = failedCheck();
        double good = from;
        double bad = time;
        for (int i = 0; i < BISECTIONS && bad - good > 2 * resolution(); i++) {
            time = good;
            System.arraycopy(before, 0, state, 0, state.length);
            double middle = (good + bad) / 2;
            while (time < middle) {
                step(middle);
            }
            int here = failedCheck();
            if (here >= 0) {
                failed = here;
                bad = middle;
            } else {
                good = middle;
                System.arraycopy(state, 0, before, 0, state.length);
            }
        }
        return failed;
    }

    private void failOn(int check) throws RunFailure {
        if (check >= 0) {
            throw new RunFailure(RunFailure.timed(checks.get(check).problem(), time));
        }
    }
}
