package org.loopwright.runtime.internal.node;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.loopwright.opcua.server.Conditions;
import org.loopwright.opcua.server.User;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.runtime.AlarmState;

/** A node's alarms as its OPC UA clients see them. */
public record AlarmConditions(Alarms alarms) implements Conditions {
    public static Conditions.State of(Alarm alarm) {
        Alarm.Definition definition = alarm.definition();
        AlarmState state = alarm.state();
        int severity = switch (definition.priority()) {
            case URGENT -> 900;
            case HIGH -> 700;
            case MEDIUM -> 500;
            default -> 300;
        };
        return new Conditions.State(
                alarm.name(),
                definition.source(),
                (alarm.message() + " " + definition.response()).strip(),
                severity,
                state.abnormal(),
                !state.unacknowledged(),
                state.latched(),
                state.shelvedUntil(),
                state.raised(),
                alarm.changed(),
                alarm.user());
    }

    @Override
    public List<Conditions.State> retained() {
        return alarms.board().list().stream()
                .filter(alarm -> !alarm.state().isNormal())
                .map(AlarmConditions::of)
                .toList();
    }

    @Override
    public Optional<Conditions.State> find(String name) {
        return alarms.board().find(name).map(AlarmConditions::of);
    }

    @Override
    public void acknowledge(User user, Conditions.State seen, String comment) {
        perform(user, new AlarmOrder(AlarmOrder.Action.ACKNOWLEDGE, seen.name(), seen.raised(), 0, comment));
    }

    @Override
    public void reset(User user, Conditions.State seen) {
        perform(user, new AlarmOrder(AlarmOrder.Action.RESET, seen.name(), seen.raised(), 0, ""));
    }

    @Override
    public void shelve(User user, String name, Duration time) {
        perform(user, AlarmOrder.shelve(name, time, ""));
    }

    @Override
    public void unshelve(User user, String name) {
        perform(user, new AlarmOrder(AlarmOrder.Action.UNSHELVE, name, 0, 0, ""));
    }

    private void perform(User user, AlarmOrder order) {
        alarms.perform(List.of(order), user.name());
    }
}
