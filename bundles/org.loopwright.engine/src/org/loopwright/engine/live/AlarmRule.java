package org.loopwright.engine.live;

import java.time.Duration;
import java.util.Locale;
import org.loopwright.base.Location;

/**
 * An alarm as the loop declares it, checked. Its times are loop time.
 *
 * @param source a signal, or for a fallback or an overrun a controller
 * @param limit in the signal's unit, and for a rate in that unit per second; NaN for the kinds that have none
 * @param deadband in the limit's unit
 * @param response what the operator should do
 */
public record AlarmRule(
        String name,
        String source,
        AlarmRule.Kind kind,
        AlarmRule.Priority priority,
        double limit,
        double deadband,
        Duration window,
        Duration delay,
        Duration offDelay,
        boolean latching,
        String response,
        Location location) {

    public enum Kind {
        HIGH,
        LOW,
        RATE,
        FROZEN,
        BAD,
        FALLBACK,
        OVERRUN;

        public boolean watchesController() {
            return this == FALLBACK || this == OVERRUN;
        }

        public boolean hasLimit() {
            return this == HIGH || this == LOW || this == RATE;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An alarm that is off is never raised. It serves to switch off one that a node would raise by itself. */
    public enum Priority {
        OFF,
        LOW,
        MEDIUM,
        HIGH,
        URGENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
