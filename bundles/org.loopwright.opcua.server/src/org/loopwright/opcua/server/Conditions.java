package org.loopwright.opcua.server;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The alarms that a server tells its clients of, as events of AlarmConditionType. Only operators are let act on them. Each action
 * refuses by throwing an InputException, and all may be called from several threads at once.
 */
public interface Conditions {
    /**
     * Times are UTC in microseconds.
     *
     * @param source the id of the item that it is about, or another name, or empty
     * @param severity from 1 to 1000
     * @param shelvedUntil 0 unless it is shelved
     * @param raised tells an alarm from a later one of the same name
     * @param changed differs for each change of any alarm
     */
    record State(
            String name,
            String source,
            String message,
            int severity,
            boolean active,
            boolean acknowledged,
            boolean latched,
            long shelvedUntil,
            long raised,
            long changed,
            String user) {
        public boolean isShelved() {
            return shelvedUntil != 0;
        }
    }

    /** Those that are active, unacknowledged, latched or shelved. */
    List<State> retained();

    Optional<State> find(String name);

    void acknowledge(User user, State seen, String comment);

    void reset(User user, State seen);

    void shelve(User user, String name, Duration time);

    void unshelve(User user, String name);
}
