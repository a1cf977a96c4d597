package org.loopwright.control.basic.internal;

import org.loopwright.api.Configuration;
import org.loopwright.api.Cycle;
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

    private final double gain;
    private final double weight;
    private final double integralGain;
    private final double derivativeDecay;
    private final double derivativeGain;

    /** The integral, or else what is left of a step. */
    private double memory;

    private double derivative;
    private double lastMeasurement;
    private double lastOutput = Double.NaN;
    private double firstSetpoint = Double.NaN;

    Pid(Configuration configuration) {
        super(configuration);
        double period = Durations.seconds(configuration.period());
        gain = nonZero(configuration, "gain");
        weight = configuration.number("setpointWeight");
        double integralTime = configuration.number("integralTime");
        integralGain = integralTime == 0 ? 0 : gain * period / integralTime;
        double derivativeTime = configuration.number("derivativeTime");
        double filterTime = derivativeTime / configuration.number("derivativeFilter");
        derivativeDecay = filterTime / (filterTime + period);
        derivativeGain = gain * derivativeTime / (filterTime + period);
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
        // At the start, and after manual mode, a failure or forcing, it goes on from what was really applied.
        boolean takingOver = cycle.resumed() || cycle.applied(0) != lastOutput;
        derivative = takingOver ? 0 : derivativeDecay * derivative - derivativeGain * (measurement - lastMeasurement);
        lastMeasurement = measurement;
        firstSetpoint = Double.isNaN(firstSetpoint) ? setpoint : firstSetpoint;
        // The weight acts on changes of the set point, so that the result does not depend on the unit's zero.
        double proportional = gain * (firstSetpoint + weight * (setpoint - firstSetpoint) - measurement);
        double direct = proportional + cycle.input(FEEDFORWARD).value();
        Range limits = output().range();
        double steady;
        if (integralGain == 0) {
            direct += output().start().orElse(0);
            steady = takingOver && cycle.time() > 0 ? cycle.applied(0) : direct + TRANSFER_DECAY * memory;
        } else {
            steady = takingOver ? limits.clamp(cycle.applied(0)) : direct + memory;
            steady = integrate(steady, integralGain * (setpoint - measurement), cycle.downstream(0));
        }
        memory = steady - direct;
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
}
