package org.loopwright.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;

/**
 * One controller on a {@link Rig}, for contracts and for tests of your own. The test decides when it is sampled, as a live
 * clock does. A sample that throws, or that claims success without a finite value within the limits of each output, fails
 * the test. Times are in seconds from the start.
 */
public final class Bench {
    private final Rig rig;
    private final double period;
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final int actuator;
    private final double[] applied;
    private final Map<Integer, Reading> forced = new HashMap<>();
    private Controller controller;
    private BooleanSupplier timeIsUp = () -> false;
    private boolean resumed = true;
    private double measurement;
    private double wanted;
    private double load;
    private double time;
    private double due;

    /** The plant is at its operating point, and the set point one step above. */
    public Bench(Specimen specimen, Rig rig) {
        this.rig = rig;
        period = Durations.seconds(specimen.period());
        controller = specimen.controller();
        inputs = List.copyOf(controller.inputs());
        outputs = List.copyOf(controller.outputs());
        actuator = rig.observed
                ? -1
                : rig.actuator.map(name -> place(outputs, name)).orElse(0);
        applied = outputs.stream()
                .mapToDouble(port -> port.start().orElse(port.range().clamp(0)))
                .toArray();
        if (actuator >= 0) {
            applied[actuator] = outputs.get(actuator).range().clamp(rig.restingActuator);
        }
        measurement = rig.restingMeasurement;
        wanted = measurement + rig.step;
    }

    public Controller controller() {
        return controller;
    }

    public double time() {
        return time;
    }

    public double measurement() {
        return measurement;
    }

    /** The value in force. */
    public double output(String name) {
        return applied[place(outputs, name)];
    }

    /** The values in force, in the order of the ports. */
    public double[] outputs() {
        return applied.clone();
    }

    public Bench want(double setpoint) {
        wanted = setpoint;
        return this;
    }

    /** Moves the plant at once. */
    public Bench measure(double value) {
        measurement = value;
        return this;
    }

    /** Adds this to the lag's actuator, unknown to the controller. */
    public Bench load(double value) {
        load = value;
        return this;
    }

    /** Somebody else sets an output. */
    public Bench apply(String output, double value) {
        applied[place(outputs, output)] = value;
        return this;
    }

    /** An input reads this until {@link #release}. */
    public Bench force(String input, Reading reading) {
        forced.put(place(inputs, input), reading);
        return this;
    }

    /** All inputs read the rig again. */
    public Bench release() {
        forced.clear();
        return this;
    }

    /** Answers {@link Cycle#expired()} from now on. */
    public Bench expiring(BooleanSupplier answer) {
        timeIsUp = answer;
        return this;
    }

    /** Goes on with a new controller, as after a power cut. */
    public Bench restart(Controller fresh, Map<String, double[]> memory) {
        fresh.recall(memory);
        controller = fresh;
        due = time;
        return interrupt();
    }

    /** Goes on with a new controller, as after a retuning. */
    public Bench replace(Controller fresh) {
        fresh.takeOver(controller);
        controller = fresh;
        return this;
    }

    /** The next sample is told that the controller has not been in control. */
    public Bench interrupt() {
        resumed = true;
        return this;
    }

    /** Takes one sample now. */
    public Outcome sample() {
        Sample sample = new Sample();
        Outcome outcome;
        try {
            outcome = controller.step(sample);
        } catch (RuntimeException e) {
            throw new AssertionError("The sample " + situation() + " threw " + e + ". Return Outcome.failed.", e);
        }
        resumed = outcome.failure().isPresent();
        due = time + (resumed ? period : sample.wait);
        if (resumed) {
            assertFalse(outcome.failure().orElseThrow().isBlank(), "A failure must name its cause");
            return outcome;
        }
        for (int i = 0; i < applied.length; i++) {
            Port port = outputs.get(i);
            double value = sample.written[i];
            assertTrue(
                    Double.isFinite(value) && port.range().contains(value),
                    () -> "The sample " + situation() + " claims success, but " + port.name() + " is " + value
                            + ", which is no finite value within its limits");
            applied[i] = value;
        }
        return outcome;
    }

    /** Takes each sample that is due before this time, and goes on to it. All must succeed. */
    public Bench runTo(double end) {
        while (due < end) {
            holdTo(Math.max(time, due));
            assertEquals(Optional.empty(), sample().failure(), () -> "The sample " + situation());
        }
        return holdTo(end);
    }

    /** The plant goes on alone. */
    public Bench holdTo(double end) {
        double rest = rig.gain * load
                + (actuator < 0
                        ? wanted
                        : rig.restingMeasurement + rig.gain * (applied[actuator] - rig.restingActuator));
        measurement = rig.response
                .map(plant -> plant.after(end - time, measurement, this::output))
                .orElse(rest + (measurement - rest) * StrictMath.exp((time - end) / rig.timeConstant));
        time = end;
        return this;
    }

    /** As {@link #runTo}, but samples may fail. */
    Bench endureTo(double end) {
        while (due < end) {
            holdTo(Math.max(time, due)).sample();
        }
        return holdTo(end);
    }

    /** Goes on by one period, and samples whatever comes of it. */
    Outcome next() {
        return holdTo(time + period).sample();
    }

    /** Empty if the plant is only observed. */
    Optional<Port> actuator() {
        return actuator < 0 ? Optional.empty() : Optional.of(outputs.get(actuator));
    }

    private String situation() {
        return "at " + time + " s with "
                + IntStream.range(0, inputs.size())
                        .mapToObj(i ->
                                inputs.get(i).name() + " = " + read(i).value() + (read(i).isUsable() ? "" : " (bad)"))
                        .toList();
    }

    private Reading read(int input) {
        return forced.getOrDefault(input, new Reading(valueOf(inputs.get(input)), Reading.Quality.GOOD));
    }

    private double valueOf(Port port) {
        if (rig.wishes.contains(port.name()) || rig.measurements.contains(port.name())) {
            return rig.wishes.contains(port.name()) ? wanted : measurement;
        }
        return rig.constants.getOrDefault(port.name(), port.start().orElse(port.isSetpoint() ? wanted : measurement));
    }

    private static int place(List<Port> ports, String name) {
        List<String> names = ports.stream().map(Port::name).toList();
        assertTrue(names.contains(name), () -> "There is no port " + name + " among " + names);
        return names.indexOf(name);
    }

    private final class Sample implements Cycle {
        private final double[] written = new double[applied.length];
        private double wait = period;

        Sample() {
            Arrays.fill(written, Double.NaN);
        }

        @Override
        public double time() {
            return time;
        }

        @Override
        public boolean resumed() {
            return resumed;
        }

        @Override
        public boolean expired() {
            return timeIsUp.getAsBoolean();
        }

        @Override
        public Reading input(int input) {
            return read(input);
        }

        @Override
        public Reading before(int input) {
            return read(input);
        }

        @Override
        public Profile preview(int input) {
            return Profile.constant(read(input).value());
        }

        @Override
        public double applied(int output) {
            return applied[output];
        }

        @Override
        public Saturation downstream(int output) {
            return Saturation.NONE;
        }

        @Override
        public void saturated(int input, Saturation saturation) {
            // Nothing is wired above.
        }

        @Override
        public void wakeAfter(Duration span) {
            wait = Math.max(1e-9, Durations.seconds(span));
        }

        @Override
        public void write(int output, double value) {
            written[output] = value;
        }

        @Override
        public void write(int output, Profile plan) {
            written[output] = plan.at(time);
        }
    }
}
