package org.loopwright.runtime.internal.field;

import java.util.function.Consumer;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.runtime.Event;

/** One tag as it is read: scaled, with its quality judged. */
final class Sensor {
    private static final Reading NOTHING = new Reading(Double.NaN, Reading.Quality.BAD);

    private final Binding binding;
    private final boolean trustsUncertain;
    private final Condition trouble;
    private Reading reading = NOTHING;
    private double raw = Double.NaN;
    private long changed;

    Sensor(Binding binding, boolean trustsUncertain, Consumer<Event> events) {
        this.binding = binding;
        this.trustsUncertain = trustsUncertain;
        trouble = new Condition(binding.point().name(), "Its tag is good again.", events);
    }

    Binding binding() {
        return binding;
    }

    Reading reading() {
        return reading;
    }

    /** What the tag held when it was last usable. */
    double raw() {
        return raw;
    }

    /** @param report whether a bad value is worth an event of its own */
    void take(Reading given, long now, boolean report) {
        boolean usable = given.quality() == Reading.Quality.GOOD || given.isUsable() && trustsUncertain;
        changed = usable && given.value() == raw ? changed : now;
        raw = usable ? given.value() : raw;
        boolean frozen = !binding.isOutput()
                && !binding.frozen().isZero()
                && now - changed >= binding.frozen().toNanos();
        reading = usable && !frozen ? new Reading(binding.scale().toSignal(given.value()), given.quality()) : NOTHING;
        if (frozen) {
            trouble.raise("It has not changed for " + Durations.format(binding.frozen())
                    + ", and counts as bad. Check the sensor.");
        } else if (reading.isUsable()) {
            trouble.clear();
        } else if (report) {
            trouble.raise(
                    given.isUsable()
                            ? "The server calls it uncertain, which counts as bad. To use such values, set the endpoint's uncertain to use."
                            : "The server gives no usable value for " + binding.address() + ".");
        }
    }

    void lose() {
        reading = NOTHING;
        raw = Double.NaN;
    }
}
