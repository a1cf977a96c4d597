package com.example.ph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;
import org.loopwright.base.Unit;

/**
 * Velocity-form PI on a shaped error, du = K (df + f dt / Ti). The shape f(e) has the slope {@code gapShare} within the gap
 * and 1 outside, and no jump. Building on the applied output leaves no integrator to wind up.
 */
final class GapController implements Controller {
    private static final int SETPOINT = 0;
    private static final int MEASUREMENT = 1;

    /** After a longer silence, the error is not taken to have lasted all the while. */
    private static final double MOST_PERIODS = 3;

    private final List<Port> inputs;
    private final Port output;
    private final double gain;
    private final double integralSeconds;
    private final double gap;
    private final double gapShare;
    private final double periodSeconds;
    private double lastError = Double.NaN;
    private double lastTime = Double.NaN;

    GapController(Configuration configuration) {
        Unit unit = configuration.unit("inputUnit");
        inputs = List.of(
                new Port("setpoint", unit, "What is wanted.").asSetpoint(),
                new Port("measurement", unit, "What is there."));
        output = configuration.output("output", configuration.unit("outputUnit"), "Drives the actuator.");
        gain = configuration.number("gain");
        integralSeconds = configuration.number("integralTime");
        gap = configuration.number("gap");
        gapShare = configuration.number("gapShare");
        periodSeconds = Durations.seconds(configuration.period());
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public List<Port> outputs() {
        return List.of(output);
    }

    @Override
    public Outcome step(Cycle cycle) {
        Reading setpoint = cycle.input(SETPOINT);
        Reading measurement = cycle.input(MEASUREMENT);
        if (!setpoint.isUsable() || !measurement.isUsable()) {
            return Outcome.failed("its set point or measurement is unusable");
        }
        double error = setpoint.value() - measurement.value();
        // After a pause there is no proportional kick: the output goes on from where it is.
        boolean fresh = cycle.resumed() || Double.isNaN(lastError);
        double change = fresh ? 0 : shaped(error) - shaped(lastError);
        double periods = fresh ? 1 : Math.max(0, Math.min(MOST_PERIODS, cycle.periodsSince(lastTime, periodSeconds)));
        double move = gain * (change + shaped(error) * periods * periodSeconds / integralSeconds);
        if (!Double.isFinite(move)) {
            return Outcome.failed("its error is too large to compute with");
        }
        lastError = error;
        lastTime = cycle.time();
        double value =
                output.range().clamp(cycle.applied(0) + (cycle.downstream(0).blocks(move) ? 0 : move));
        cycle.write(0, value);
        boolean atTop = value >= output.range().max();
        boolean atBottom = value <= output.range().min();
        cycle.saturated(
                SETPOINT,
                new Saturation(gain > 0 ? atTop : atBottom, gain > 0 ? atBottom : atTop, measurement.value()));
        return Outcome.OK;
    }

    private double shaped(double error) {
        double within = Math.max(-gap, Math.min(gap, error));
        return gapShare * within + (error - within);
    }

    /** The error is kept unshaped, so that a change of the gap is bumpless too. */
    @Override
    public Map<String, double[]> memory() {
        var memory = new HashMap<String, double[]>();
        Memory.put(memory, "last", lastError, lastTime);
        return memory;
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        Memory.values(memory, "last", 2).ifPresent(last -> {
            lastError = last[0];
            lastTime = last[1];
        });
    }
}
