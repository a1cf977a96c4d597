package org.loopwright.engine.internal.cycle;

import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;

/** The end of a wire at a controller. */
public final class Reader {
    private final Signal signal;
    private final Conversion conversion;
    private final Faults faults;
    private Saturation saturation = Saturation.NONE;
    private double lastSound = Double.NaN;
    private Reading before = new Reading(Double.NaN, Reading.Quality.BAD);

    public Reader(Signal signal, Conversion conversion, Faults faults) {
        this.signal = signal;
        this.conversion = conversion;
        this.faults = faults;
        signal.addReader(this);
    }

    Reading read() {
        if (!faults.isOn(Fault.STUCK) || Double.isNaN(lastSound)) {
            lastSound = conversion.apply(signal.value());
        }
        return faults.isOn(Fault.BAD)
                ? new Reading(Double.NaN, Reading.Quality.BAD)
                : new Reading(lastSound, signal.quality());
    }

    Profile preview() {
        return faults.isOn(Fault.STUCK) ? Profile.constant(read().value()) : conversion.apply(signal.preview());
    }

    /** Notes the value as it has been until this instant. */
    void remember() {
        before = read();
    }

    Reading before() {
        return before;
    }

    boolean reads(Signal other) {
        return signal == other;
    }

    /** A value of the reader's, in the signal's unit. */
    double toSignal(double value) {
        return (value - conversion.shift()) / conversion.factor();
    }

    Saturation saturation() {
        return saturation;
    }

    void saturate(Saturation state) {
        saturation =
                state == Saturation.NONE ? state : new Saturation(state.high(), state.low(), toSignal(state.reached()));
    }
}
