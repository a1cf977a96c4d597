package org.loopwright.runtime;

import java.time.Duration;
import org.loopwright.base.InputException;

/**
 * What an operator does to an alarm.
 *
 * @param raised for an acknowledgement or a reset, as in the state that the operator saw, so that no later alarm is meant
 * @param millis for how long to shelve it
 * @param comment goes into the audit trail; may be empty
 */
public record AlarmOrder(AlarmOrder.Action action, String name, long raised, long millis, String comment) {
    public static final Duration LONGEST_SHELVING = Duration.ofDays(7);

    public enum Action {
        ACKNOWLEDGE,
        RESET,
        SHELVE,
        UNSHELVE
    }

    public static AlarmOrder of(Action action, Alarm seen, String comment) {
        return new AlarmOrder(action, seen.name(), seen.state().raised(), 0, comment);
    }

    /** @throws InputException if the time is out of range */
    public static AlarmOrder shelve(String name, Duration time, String comment) {
        AlarmOrder order = new AlarmOrder(Action.SHELVE, name, 0, time.toMillis(), comment);
        order.shelving();
        return order;
    }

    /** @throws InputException if the time is out of range */
    public Duration shelving() {
        if (millis < 1000 || millis > LONGEST_SHELVING.toMillis()) {
            throw new InputException(
                    "An alarm can be shelved for 1 s to 7 d. Give such a time. To be rid of it, change the loop.");
        }
        return Duration.ofMillis(millis);
    }
}
