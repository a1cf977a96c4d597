package org.loopwright.api;

import java.util.OptionalDouble;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;

/** One signal into or out of a controller or a computed plant. Wires convert between units of the same kind. */
public final class Port {
    private final String name;
    private final Unit unit;
    private final String help;
    private Range range = Range.ALL;
    private boolean setpoint;
    private boolean stepped;
    private OptionalDouble start = OptionalDouble.empty();

    public Port(String name, Unit unit, String help) {
        this.name = name;
        this.unit = unit;
        this.help = help;
    }

    /** For an output: the engine sends no value outside these. */
    public Port within(Range allowed) {
        Port port = new Port(name, unit, help);
        port.range = allowed;
        port.start = start;
        port.setpoint = setpoint;
        port.stepped = stepped;
        return port;
    }

    /** For an output, its value before the first sample. For an input, its value when it is not wired. */
    public Port startingAt(double value) {
        Port port = within(range);
        port.start = OptionalDouble.of(value);
        return port;
    }

    /** For an input that says what is wanted, unlike a measurement: it is safe to go on with its last value. */
    public Port asSetpoint() {
        Port port = within(range);
        port.setpoint = true;
        return port;
    }

    /** For a plant's variable that changes only in jumps, such as a count or a mode: it is never interpolated. */
    public Port inSteps() {
        Port port = within(range);
        port.stepped = true;
        return port;
    }

    public boolean isStepped() {
        return stepped;
    }

    public boolean isSetpoint() {
        return setpoint;
    }

    public String name() {
        return name;
    }

    public Unit unit() {
        return unit;
    }

    public String help() {
        return help;
    }

    public Range range() {
        return range;
    }

    /** An input without one must be wired. */
    public OptionalDouble start() {
        return start;
    }
}
