package org.loopwright.control.basic.internal;

import java.util.List;
import java.util.Optional;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;

/** What PID and PFC share: a set point, a measurement, one output, and manual mode. */
abstract class SingleLoop implements Controller {
    static final Parameter INPUT_UNIT = Parameter.unit("inputUnit", "Unit of the set point and the measurement.");
    static final Parameter OUTPUT_UNIT = Parameter.unit("outputUnit", "Unit of the output.");
    static final int SETPOINT = 0;
    static final int MEASUREMENT = 1;
    static final int FEEDFORWARD = 2;

    private static final int MANUAL = 3;
    private static final int MANUAL_OUTPUT = 4;

    private final List<Port> inputs;
    private final Port output;

    SingleLoop(Configuration configuration) {
        Unit in = configuration.unit(INPUT_UNIT.name());
        Unit out = configuration.unit(OUTPUT_UNIT.name());
        inputs = List.of(
                new Port("setpoint", in, "The value to hold").asSetpoint(),
                new Port("measurement", in, "The value as it is"),
                new Port("feedforward", out.difference(), "Added to the output").startingAt(0),
                new Port("manual", Unit.ONE, "Anything but 0 selects manual mode")
                        .startingAt(0)
                        .asSetpoint(),
                new Port("manualOutput", out, "The output in manual mode; unwired, the last one stays")
                        .startingAt(Double.NaN)
                        .asSetpoint());
        output = configuration.output("output", out, "What the controller sends");
    }

    /** The output before its limits. The inputs are usable. */
    abstract double automatic(Cycle cycle);

    /** Called at every sample, before anything else. */
    abstract void observe(Cycle cycle, boolean automatic);

    /** Positive if a higher set point raises the output. */
    abstract double direction();

    final Port output() {
        return output;
    }

    @Override
    public final List<Port> inputs() {
        return inputs;
    }

    @Override
    public final List<Port> outputs() {
        return List.of(output);
    }

    @Override
    public final Outcome step(Cycle cycle) {
        Reading mode = cycle.input(MANUAL);
        boolean manual = mode.isUsable() && mode.value() != 0;
        Optional<Outcome> failure =
                manual ? Optional.empty() : ModelPorts.unusable(cycle, inputs.subList(0, MANUAL_OUTPUT));
        Saturation downstream = cycle.downstream(0);
        // While the inner loop of a cascade is open, its set point follows its measurement, so that it closes smoothly.
        boolean tracking = downstream.high() && downstream.low();
        observe(cycle, !manual && !tracking && failure.isEmpty());
        if (failure.isPresent()) {
            cycle.saturated(SETPOINT, Saturation.ignoring(Double.NaN));
            return failure.get();
        }
        Range limits = output.range();
        double reached =
                cycle.input(MEASUREMENT).isUsable() ? cycle.input(MEASUREMENT).value() : Double.NaN;
        if (manual || tracking) {
            Reading wanted =
                    manual ? cycle.input(MANUAL_OUTPUT) : new Reading(downstream.reached(), Reading.Quality.GOOD);
            cycle.write(0, limits.clamp(wanted.isUsable() ? wanted.value() : cycle.applied(0)));
            cycle.saturated(SETPOINT, Saturation.ignoring(reached));
        } else {
            double value = limits.clamp(automatic(cycle));
            cycle.write(0, value);
            cycle.saturated(SETPOINT, saturation(value, downstream, reached));
        }
        return Outcome.OK;
    }

    private Saturation saturation(double value, Saturation downstream, double reached) {
        boolean up = value >= output.range().max() || downstream.high();
        boolean down = value <= output.range().min() || downstream.low();
        return direction() > 0 ? new Saturation(up, down, reached) : new Saturation(down, up, reached);
    }

    static double nonZero(Configuration configuration, String name) {
        double value = configuration.number(name);
        if (value == 0) {
            throw new InputException(
                    configuration.location(name), name + " is zero. Give a positive or a negative value.");
        }
        return value;
    }
}
