package org.loopwright.engine.internal.cycle;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;

/** The end of a wire at a controller. */
public final class Reader {
    private static final Reading NOTHING = new Reading(Double.NaN, Reading.Quality.BAD);
    private static final Noise[] QUIET = {};

    private final String name;
    private final Signal signal;
    private final Conversion conversion;
    private final Faults faults;
    private final Noise[] noises;
    private Saturation saturation = Saturation.NONE;
    private double lastSound = Double.NaN;
    private Reading before = NOTHING;
    private Reading last = NOTHING;

    /** The signal's, at the last read; null if that could not see it. */
    private Reading.@Nullable Quality lastQuality;

    private boolean setpoint;
    private boolean acting = true;

    public Reader(String name, Signal signal, Conversion conversion, Faults faults, List<Noise> noises) {
        this.noises = noises.toArray(QUIET);
        this.name = name;
        this.signal = signal;
        this.conversion = conversion;
        this.faults = faults;
        signal.addReader(this);
    }

    Reading read() {
        double value = sound();
        Reading.Quality quality = isBlind() ? null : signal.quality();
        // Most inputs are as they were, and a large loop would spend its time collecting their readings.
        if (Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(lastSound) || quality != lastQuality) {
            lastSound = value;
            lastQuality = quality;
            last = quality == null ? NOTHING : new Reading(value, quality);
        }
        return last;
    }

    /** For an onlooker, who must not change the value at which a sensor sticks. */
    Reading peek() {
        return isBlind() ? NOTHING : new Reading(sound(), signal.quality());
    }

    private boolean isBlind() {
        return faults.isOn(Fault.BAD) || isStarved();
    }

    private double sound() {
        if (faults.isOn(Fault.STUCK) && !Double.isNaN(lastSound)) {
            return lastSound;
        }
        double value = conversion.apply(signal.value());
        for (Noise noise : noises) {
            value += noise.error();
        }
        return value;
    }

    /** Whether a controller that acts on the plant would take a value that stands still for a measurement. */
    boolean isStarved() {
        return acting && !setpoint && signal.isIdle();
    }

    /** The known future in the signal's unit; null if the value is expected to stay at {@link #standing}. */
    @Nullable
    Profile plan() {
        return faults.isOn(Fault.STUCK) ? null : signal.plan();
    }

    /** As of the last {@link #read}. */
    double standing() {
        return (faults.isOn(Fault.STUCK) || noises.length > 0) && isBlind() ? Double.NaN : lastSound;
    }

    /** A plan of the signal's, in the reader's unit. Any thread may ask. */
    Profile fromSignal(Profile plan) {
        return conversion.apply(plan);
    }

    /** Notes the value as it has been until this instant. */
    void remember(long now) {
        drawNoise(now);
        before = read();
    }

    void drawNoise(long now) {
        for (Noise noise : noises) {
            noise.draw(now);
        }
    }

    Reading before() {
        return before;
    }

    String name() {
        return name;
    }

    /** The controller whose input it is. */
    public String block() {
        return name.substring(0, name.indexOf('.'));
    }

    Signal signal() {
        return signal;
    }

    boolean reads(Signal other) {
        return signal == other;
    }

    void takeAsSetpoint() {
        setpoint = true;
    }

    boolean isSetpoint() {
        return setpoint;
    }

    /** @param on whether its controller is out of shadow */
    void act(boolean on) {
        acting = on;
    }

    boolean isActing() {
        return acting;
    }

    /** A value of the reader's, in the signal's unit. */
    double toSignal(double value) {
        return conversion.undo(value);
    }

    Saturation saturation() {
        return saturation;
    }

    void saturate(Saturation state) {
        mirror(
                state == Saturation.NONE || conversion.isIdentity()
                        ? state
                        : new Saturation(state.high(), state.low(), toSignal(state.reached())));
    }

    /** @param state in the signal's unit */
    void mirror(Saturation state) {
        saturation = state;
    }
}
