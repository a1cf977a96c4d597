package org.loopwright.control.basic.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;
import org.loopwright.base.Range;

/**
 * u = K (b r - y) + I + D + feedforward, with dI/dt = K (r - y) / Ti and D = -K Td s / (1 + s Td / N) y. The derivative
 * acts on the measurement alone, so a new set point gives it no kick. Both use backward differences.
 */
final class Pid extends SingleLoop {
    /** Without integral action, this share of the step left by a change of mode remains after each sample. */
    private static final double TRANSFER_DECAY = 0.9;

    /** One skipped sample is made up for. To integrate the present error over a longer gap would be a kick. */
    private static final double MOST_PERIODS = 2;

    /** An output that comes back from a plant's single precision, or from another unit, is still the same output. */
    private static final double ROUNDING = 1e-6;

    private final double period;
    private final double gain;
    private final double weight;
    private final double integralGain;
    private final double derivativeTime;
    private final double filterTime;

    /** The integral, or else what is left of a step. */
    private double integral;

    private double derivative;
    private double lastMeasurement;
    private double lastOutput = Double.NaN;
    private double lastTime = Double.NaN;
    private double firstSetpoint = Double.NaN;

    Pid(Configuration configuration) {
        super(configuration);
        period = Durations.seconds(configuration.period());
        gain = nonZero(configuration, "gain");
        weight = configuration.number("setpointWeight");
        double integralTime = configuration.number("integralTime");
        integralGain = integralTime == 0 ? 0 : gain * period / integralTime;
        derivativeTime = configuration.number("derivativeTime");
        filterTime = configuration.number("derivativeTime") / configuration.number("derivativeFilter");
    }

    @Override
    void observe(Cycle cycle, boolean automatic) {
        if (!automatic) {
            lastOutput = Double.NaN;
        }
    }

    @Override
    double direction() {
        return gain;
    }

    @Override
    double automatic(Cycle cycle) {
        double setpoint = cycle.input(SETPOINT).value();
        double measurement = cycle.input(MEASUREMENT).value();
        double periods = cycle.periodsSince(lastTime, period);
        // At the start, and after manual mode, a failure or forcing, it goes on from what was really applied.
        boolean takingOver = cycle.resumed()
                || !(periods > 0 && Math.abs(cycle.applied(0) - lastOutput) <= ROUNDING * Math.abs(lastOutput));
        double span = filterTime + periods * period;
        derivative = takingOver
                ? 0
                : filterTime / span * derivative - gain * derivativeTime / span * (measurement - lastMeasurement);
        lastTime = cycle.time();
        lastMeasurement = measurement;
        firstSetpoint = Double.isNaN(firstSetpoint) ? setpoint : firstSetpoint;
        // The weight acts on changes of the set point, so that the result does not depend on the unit's zero.
        double proportional = gain * (firstSetpoint + weight * (setpoint - firstSetpoint) - measurement);
        double direct = proportional + cycle.input(FEEDFORWARD).value();
        Range limits = output().range();
        double steady;
        if (integralGain == 0) {
            double start = output().start().orElse(0);
            direct += start;
            boolean fromStart = cycle.time() == 0 && cycle.applied(0) == start;
            steady = takingOver && !fromStart ? cycle.applied(0) : direct + TRANSFER_DECAY * integral;
        } else {
            steady = takingOver ? limits.clamp(cycle.applied(0)) : direct + integral;
            double share = takingOver ? 1 : Math.min(periods, MOST_PERIODS);
            steady = integrate(steady, share * integralGain * (setpoint - measurement), cycle.downstream(0));
        }
        integral = steady - direct;
        lastOutput = limits.clamp(steady + derivative);
        return lastOutput;
    }

    /**
     * Adds the integral's change to the output without its derivative. It moves only as far as the output can follow,
     * and it skips any stretch behind a limit that it would otherwise have to work off first.
     */
    private double integrate(double steady, double change, Saturation downstream) {
        Range limits = output().range();
        if (change == 0 || downstream.blocks(change)) {
            return steady;
        }
        boolean catchUp = downstream.blocks(-change) && (downstream.reached() - steady) * change > 0;
        double from = catchUp ? downstream.reached() : steady;
        return change > 0
                ? Math.max(steady, Math.min(Math.max(from, limits.min()) + change, limits.max()))
                : Math.min(steady, Math.max(Math.min(from, limits.max()) + change, limits.min()));
    }

    /** What the integral's value depends on. */
    private double[] tuning() {
        return new double[] {
            gain, weight, integralGain == 0 ? 0 : 1, output().start().orElse(0)
        };
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>();
        Memory.put(memory, "tuning", tuning());
        Memory.put(memory, "firstSetpoint", firstSetpoint);
        Memory.put(memory, "time", lastTime);
        Memory.put(memory, "integral", integral);
        Memory.put(memory, "derivative", derivative);
        Memory.put(memory, "measurement", lastMeasurement);
        Memory.put(memory, "output", lastOutput);
        return memory;
    }

    /** Under another tuning the integral would cause a bump, so it is then found anew from the applied output. */
    @Override
    public void recall(Map<String, double[]> memory) {
        firstSetpoint = Memory.number(memory, "firstSetpoint");
        double[] terms = Stream.of("integral", "derivative", "measurement", "output", "time")
                .mapToDouble(key -> Memory.number(memory, key))
                .toArray();
        if (Arrays.equals(tuning(), memory.get("tuning"))
                && !Double.isNaN(firstSetpoint + Arrays.stream(terms).sum())) {
            integral = terms[0];
            derivative = terms[1];
            lastMeasurement = terms[2];
            lastOutput = terms[3];
            lastTime = terms[4];
        }
    }
}
