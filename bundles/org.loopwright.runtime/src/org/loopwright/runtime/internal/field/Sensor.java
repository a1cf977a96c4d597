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
    private TagState state = TagState.CUT_OFF;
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

    TagState state() {
        return state;
    }

    /** What the tag held when it was last usable. */
    double raw() {
        return raw;
    }

    /**
     * @param answered whether the server gave any value
     * @param needed whether a bad value is worth an event of its own
     */
    void take(Reading given, long now, boolean answered, boolean needed) {
        boolean usable = given.quality() == Reading.Quality.GOOD || given.isUsable() && trustsUncertain;
        changed = usable && given.value() == raw ? changed : now;
        raw = usable ? given.value() : raw;
        boolean frozen = !binding.isOutput()
                && !binding.frozen().isZero()
                && now - changed >= binding.frozen().toNanos();
        reading = usable && !frozen ? new Reading(binding.scale().toSignal(given.value()), given.quality()) : NOTHING;
        judge(given, frozen, answered, needed);
    }

    private void judge(Reading given, boolean frozen, boolean answered, boolean needed) {
        state = answered ? TagState.BAD : TagState.CUT_OFF;
        if (frozen) {
            state = TagState.FROZEN;
            trouble.raise("It has not changed for " + Durations.format(binding.frozen())
                    + ", and counts as bad. Check the sensor.");
        } else if (reading.isUsable()) {
            state = TagState.GOOD;
            trouble.clear();
        } else if (answered && needed) {
            trouble.raise(
                    given.isUsable()
                            ? "The server calls it uncertain, which counts as bad. To use such values, set the endpoint's uncertain to use."
                            : "The server gives no usable value for " + binding.address() + ".");
        }
    }

    void lose() {
        state = TagState.CUT_OFF;
        reading = NOTHING;
        raw = Double.NaN;
    }
}
