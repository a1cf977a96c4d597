package org.loopwright.control.basic.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Configuration;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;

/**
 * Richalet's predictive functional control with the coincidence point one sample ahead: u = (e l + b m) / (K b), where
 * b = 1 - exp(-Ts / T) and l = 1 - exp(-3 Ts / response time). The model m follows the output that was really applied,
 * so there is nothing to wind up.
 */
final class Pfc extends SingleLoop {
    private static final int LONGEST_DEAD_TIME = 100_000;

    private final double period;
    private final double gain;
    private final double modelStep;
    private final double errorStep;

    /** The model's last values, over the dead time, as a ring. */
    private final double[] history;

    private int newest;
    private double feedforward;
    private double lastTime = Double.NaN;

    Pfc(Configuration configuration) {
        super(configuration);
        period = Durations.seconds(configuration.period());
        gain = nonZero(configuration, "processGain");
        modelStep = -StrictMath.expm1(-period / configuration.number("timeConstant"));
        errorStep = -StrictMath.expm1(-3 * period / configuration.number("responseTime"));
        long delay = Math.round(configuration.number("deadTime") / period);
        if (delay > LONGEST_DEAD_TIME) {
            throw new InputException(
                    configuration.location("deadTime"),
                    "deadTime is more than " + LONGEST_DEAD_TIME + " periods. Give the controller a longer period.");
        }
        history = new double[(int) delay + 1];
    }

    @Override
    void observe(Cycle cycle, boolean automatic) {
        Reading forward = cycle.input(FEEDFORWARD);
        double present = forward.isUsable() ? forward.value() : feedforward;
        double periods = Math.rint(cycle.periodsSince(lastTime, period));
        if (cycle.resumed() || !(periods >= 0 && periods <= LONGEST_DEAD_TIME)) {
            Arrays.fill(history, gain * (cycle.applied(0) - present));
            newest = 0;
        } else {
            for (int k = 0; k < periods; k++) {
                double model = history[newest];
                newest = (newest + 1) % history.length;
                history[newest] = model + modelStep * (gain * (cycle.applied(0) - feedforward) - model);
            }
        }
        feedforward = present;
        lastTime = cycle.time();
    }

    @Override
    double direction() {
        return gain;
    }

    @Override
    double automatic(Cycle cycle) {
        double model = history[newest];
        double onItsWay = model - history[(newest + 1) % history.length];
        double error = cycle.input(SETPOINT).value() - cycle.input(MEASUREMENT).value() - onItsWay;
        double wanted = (error * errorStep + modelStep * model) / (gain * modelStep) + feedforward;
        return cycle.downstream(0).blocks(wanted - cycle.applied(0)) ? cycle.applied(0) : wanted;
    }

    /** What the model's values depend on. */
    private double[] tuning() {
        return new double[] {gain, modelStep, period};
    }

    @Override
    public Map<String, double[]> memory() {
        double[] oldestFirst = new double[history.length];
        Arrays.setAll(oldestFirst, k -> history[(newest + 1 + k) % history.length]);
        Map<String, double[]> memory = new HashMap<>();
        Memory.put(memory, "tuning", tuning());
        Memory.put(memory, "time", lastTime);
        Memory.put(memory, "model", oldestFirst);
        Memory.put(memory, "feedforward", feedforward);
        return memory;
    }

    /** Another model starts at rest under the applied output. */
    @Override
    public void recall(Map<String, double[]> memory) {
        Optional<double[]> model = Memory.values(memory, "model", history.length);
        double forward = Memory.number(memory, "feedforward");
        if (model.isPresent() && !Double.isNaN(forward) && Arrays.equals(tuning(), memory.get("tuning"))) {
            System.arraycopy(model.get(), 0, history, 0, history.length);
            newest = history.length - 1;
            feedforward = forward;
            lastTime = Memory.number(memory, "time");
        }
    }
}
