package org.loopwright.engine.live;

import java.util.List;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.internal.build.Pin;
import org.loopwright.engine.internal.build.Terminals;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.engine.internal.cycle.Reader;
import org.loopwright.engine.internal.cycle.Signal;

/** One number of a live loop, in its own unit. Only the thread of the cycle may read or change it. */
public final class Point {
    private final Terminals.Terminal terminal;
    private final Signal signal;
    private final Conversion conversion;
    private final Range range;

    public enum Kind {
        /** Computed by a compartment, so hardware must give it. */
        MEASUREMENT,
        /** A compartment's input that a controller or a schedule drives. */
        ACTUATOR,
        /** A compartment's input that nothing in the runtime drives. */
        PASSIVE,
        /** Written by a controller. */
        OUTPUT,
        /** A source's channel, or a controller's input without a wire. */
        SETPOINT,
        /** A controller's input with a wire. */
        WIRED
    }

    /** @param limits of the signal behind it, in the unit of its writer */
    Point(Terminals.Terminal terminal, Range limits) {
        this.terminal = terminal;
        signal = terminal.signal();
        conversion = terminal.conversion();
        range = conversion.apply(limits);
    }

    public String name() {
        return terminal.name();
    }

    public Kind kind() {
        return terminal.kind();
    }

    public String block() {
        return terminal.pin().block();
    }

    /** The block that writes it. */
    public String writer() {
        return terminal.origin().block();
    }

    /** Whether a controller writes it. */
    public boolean isCommanded() {
        return terminal.commanded();
    }

    /** The name of the pin that writes it. Points with one origin are one signal. */
    public String origin() {
        return terminal.origin() == terminal.pin() ? name() : terminal.origin().toString();
    }

    public Unit unit() {
        return terminal.pin().unit();
    }

    /** What its writer may send and all its readers take. */
    public Range range() {
        return range;
    }

    public String help() {
        return terminal.pin().help();
    }

    /** Whether it is a compartment's variable that is no port, or a controller's report on itself. */
    public boolean isInternal() {
        return terminal.pin().direction() == Pin.Direction.INTERNAL;
    }

    /** Whether a scenario or --set has put a schedule in the place of its wire or its block. */
    public boolean isReplaced() {
        return terminal.forced();
    }

    /** The controllers that read it. */
    public List<String> readers() {
        return signal.readers().stream().map(Reader::block).distinct().toList();
    }

    public Reading read() {
        return new Reading(conversion.apply(signal.value()), signal.quality());
    }

    /** What its controller would have sent; NaN unless that is withheld. */
    public double proposed() {
        return conversion.apply(signal.proposed());
    }

    /** From now on hardware gives it, in place of a schedule or a default. */
    public void bindAsInput() {
        if (!terminal.forced()) {
            signal.measure();
        }
    }

    /** From now on it is written to hardware, and read back from there. */
    public void bindAsOutput() {
        signal.actuate();
    }

    public void measure(Reading reading) {
        signal.set(conversion.undo(reading.value()), reading.quality());
    }

    /** The plant holds this value, whatever was commanded. */
    public void followPlant(double value) {
        signal.followPlant(conversion.undo(value));
    }

    /** The loop time until which its present value may be sent, if that has been commanded and not been sent; else -1. */
    public long order() {
        return signal.order();
    }

    /** Its order has been sent, or never will be. */
    public void clearOrder() {
        signal.clearOrder();
    }

    /** Whether its value stands by a schedule or a person, and so is wanted on the plant at all times. */
    public boolean isStanding() {
        return signal.isScheduled() || signal.isForced();
    }

    /** Differs when an edit has changed the schedule that it follows. */
    public String schedule() {
        return signal.describeSchedule();
    }

    /** @throws InputException if the value is out of range */
    public void force(double value) {
        if (!Double.isFinite(value) || !range.contains(value)) {
            throw new InputException(name() + " cannot be " + unit().format(value) + ". "
                    + (Double.isFinite(value) ? range.remedy(unit()) : "Give a number."));
        }
        signal.force(conversion.undo(value));
    }

    public void release() {
        signal.release();
    }

    public boolean isForced() {
        return signal.isForced();
    }
}
