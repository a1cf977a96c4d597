package org.loopwright.fmi.internal.host;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.numerics.ode.Rodas4;

/** An FMU that gives derivatives: our integrator follows them, and stops at its time, state and step events. */
final class ModelExchange extends Stepper {
    /** Below this share of its nominal value, a state's error counts absolutely. */
    private static final double SCALE = 1e-4;

    /** After a state event steps start this much shorter, so that an indicator is seen to leave zero before it returns. */
    private static final double CAUTION = 1e-4;

    private static final int MOST_BISECTIONS = 200;
    private static final int MOST_STEPS = 10_000_000;

    private final Equations equations;
    private final double tolerance;
    private final double longest;
    private final boolean reportsSteps;
    private final double[] state;
    private final double[] indicators;
    private final double[] trial;
    private double[] nominals = {};
    private @Nullable Rodas4 integrator;
    private double limit = Double.POSITIVE_INFINITY;

    ModelExchange(Instance fmu, Inputs inputs, Setup.Exchange method, double tolerance) {
        super(fmu, inputs);
        this.tolerance = tolerance;
        equations = new Equations(fmu, inputs, method);
        longest = method.step();
        state = new double[method.dependencies().length];
        indicators = new double[method.indicators()];
        trial = new double[method.indicators()];
        reportsSteps = fmu.binary.has("CompletedIntegratorStep");
        fmu.binary.function("SetTime");
        if (state.length > 0) {
            fmu.binary.function("GetContinuousStates");
            fmu.binary.function("SetContinuousStates");
            fmu.binary.function(fmu.derivatives());
        }
        if (indicators.length > 0) {
            fmu.binary.function("GetEventIndicators");
        }
    }

    @Override
    void begin() {
        leaveEvent();
    }

    @Override
    boolean react(double now, boolean jumped) {
        if (!jumped && !eventDue) {
            inputs.send(time);
            eventDue = hasCrossed();
        }
        if (jumped || eventDue) {
            fmu.call("EnterEventMode");
            inputs.send(time);
            leaveEvent();
        }
        return true;
    }

    private void leaveEvent() {
        iterate();
        if (ended) {
            return;
        }
        fmu.call("EnterContinuousTimeMode");
        equations.get("GetContinuousStates", state);
        equations.get("GetEventIndicators", indicators);
        double[] now = equations.nominals();
        if (!Arrays.equals(now, nominals)) {
            nominals = now;
            integrator = null;
        }
        integrator().restart();
    }

    private Rodas4 integrator() {
        Rodas4 known = integrator;
        if (known == null) {
            known = new Rodas4(
                    equations,
                    tolerance,
                    Arrays.stream(nominals).map(nominal -> SCALE * nominal).toArray());
            integrator = known;
        }
        return known;
    }

    @Override
    double advance(double now, double until) {
        double goal = goal(until);
        for (int steps = 0; time < goal && !eventDue && !ended; steps++) {
            if (steps == MOST_STEPS) {
                throw new Failure("The FMU needs more than ten million steps to get from one instant to the next."
                        + " Check for a rate that switches back and forth, or loosen the tolerance.");
            }
            double most = Math.max(Math.min(limit, longest), slack(time));
            accept(goal - time > 1.01 * most ? time + most : goal);
        }
        return time >= until - slack(until) ? until : ended ? Math.max(now, time) : Math.max(Math.nextUp(now), time);
    }

    private void accept(double end) {
        double from = time;
        double[] before = state.clone();
        time = step(from, state, end);
        limit *= 4;
        if (hasCrossed()) {
            limit = CAUTION * (time - from);
            locate(from, before);
            eventDue = true;
        }
        System.arraycopy(trial, 0, indicators, 0, trial.length);
        eventDue |= time >= nextEvent;
        if (reportsSteps) {
            Instance.Step answer = fmu.completeStep(time);
            eventDue |= answer.event();
            ended = answer.terminate();
        }
    }

    /** Takes one step, leaves the FMU at its end, and returns that. */
    private double step(double from, double[] point, double end) {
        equations.aimAt(end);
        Rodas4.Status status = integrator().step(from, point, end);
        if (status != Rodas4.Status.OK) {
            String which = "state " + (integrator().worstState() + 1);
            throw new Failure((status == Rodas4.Status.NOT_FINITE
                            ? "The FMU gives no finite derivative of its " + which
                            : "The FMU's " + which + " changes faster than any step can follow")
                    + " at " + (float) from + " s. Check its parameters and inputs.");
        }
        equations.moveTo(integrator().time(), point);
        return integrator().time();
    }

    /** Reads the indicators where the FMU stands, and compares them with those of the last accepted point. */
    private boolean hasCrossed() {
        equations.get("GetEventIndicators", trial);
        return IntStream.range(0, trial.length).anyMatch(i -> trial[i] > 0 != indicators[i] > 0);
    }

    /**
     * Goes back to just after the first crossing in the step that began at {@code from}. Each trial point is integrated
     * to, since interpolating would lose the tolerance; secants and bisections take turns where secants stall.
     */
    private void locate(double from, double[] before) {
        double low = from;
        double[] atLow = indicators.clone();
        double[] atHigh = trial.clone();
        double[] lowState = before;
        double lastWidth = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_BISECTIONS && time - low > slack(time); round++) {
            double width = time - low;
            double share = width > lastWidth / 2 ? 0.5 : firstZero(atLow, atHigh);
            lastWidth = width;
            double margin = slack(time) / 2;
            double middle = Math.max(low + margin, Math.min(time - margin, low + share * width));
            double[] point = lowState.clone();
            for (double at = low; at < middle; ) {
                at = step(at, point, middle);
            }
            if (hasCrossed()) {
                time = middle;
                atHigh = trial.clone();
                System.arraycopy(point, 0, state, 0, state.length);
            } else {
                low = middle;
                atLow = trial.clone();
                lowState = point;
            }
        }
        equations.moveTo(time, state);
        hasCrossed();
    }

    /** The share of the interval at which the first of the straight lines between these values changes its sign. */
    private static double firstZero(double[] atLow, double[] atHigh) {
        return IntStream.range(0, atLow.length)
                .filter(i -> atLow[i] > 0 != atHigh[i] > 0)
                .mapToDouble(i -> atLow[i] / (atLow[i] - atHigh[i]))
                .filter(Double::isFinite)
                .min()
                .orElse(0.5);
    }
}
