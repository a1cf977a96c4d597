package org.loopwright.conformance;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.loopwright.base.Durations;

/**
 * The plant on which a controller is tried: one actuator and one measurement, in the units of the controller's ports.
 *
 * <p>The controller's first output is the actuator. Of the inputs that must be wired, set points get what is wanted, and
 * the others the measurement. The remaining inputs keep their start values. Each method changes this rig and returns it.
 */
public final class Rig {
    /** A plant that is no simple lag. */
    @FunctionalInterface
    public interface Response {
        /**
         * The measurement after some time, during which the outputs are held.
         *
         * @param outputs the controller's, by name
         */
        double after(double seconds, double measurement, ToDoubleFunction<String> outputs);
    }

    final double gain;
    final double timeConstant;
    final Map<String, Double> constants = new HashMap<>();
    final Set<String> wishes = new HashSet<>();
    final Set<String> measurements = new HashSet<>();
    double restingActuator = 2;
    double restingMeasurement = 2;
    double step = 1;
    boolean observed;
    Optional<String> actuator = Optional.empty();
    Optional<Response> response = Optional.empty();

    private Rig(double gain, double timeConstant) {
        this.gain = gain;
        this.timeConstant = timeConstant;
    }

    /** A first-order lag that rests with actuator and measurement at 2, and whose set point is moved in steps of 1. */
    public static Rig lag(double gain, Duration timeConstant) {
        return new Rig(gain, Durations.seconds(timeConstant));
    }

    /** The operating point. The actuator must have room to move the measurement up by four steps from there. */
    public Rig restingAt(double actuatorValue, double measurement) {
        restingActuator = actuatorValue;
        restingMeasurement = measurement;
        return this;
    }

    /** A usual change of the set point. Tolerances are shares of it. */
    public Rig step(double size) {
        step = size;
        return this;
    }

    /** Names the output that drives the plant. */
    public Rig actuator(String output) {
        actuator = Optional.of(output);
        return this;
    }

    /** For an estimator or a monitor: no output drives the plant, which follows what is wanted. */
    public Rig observed() {
        observed = true;
        return this;
    }

    /** Gives these inputs what is wanted. */
    public Rig wanted(String... inputs) {
        wishes.addAll(List.of(inputs));
        return this;
    }

    /** Gives these inputs the measurement. */
    public Rig measured(String... inputs) {
        measurements.addAll(List.of(inputs));
        return this;
    }

    /** Holds an input at a value. */
    public Rig constant(String input, double value) {
        constants.put(input, value);
        return this;
    }

    /** Puts this in place of the lag. */
    public Rig responding(Response plant) {
        response = Optional.of(plant);
        return this;
    }

    /** The change of the actuator that moves the measurement by one step. */
    double move() {
        return step / gain;
    }
}
