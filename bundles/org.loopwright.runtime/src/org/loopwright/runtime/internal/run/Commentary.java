package org.loopwright.runtime.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Status;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.internal.field.Condition;

/** Turns changes in the controllers' states into events. */
final class Commentary {
    private final LiveLoop loop;
    private final Consumer<Event> events;
    private final Map<String, Condition> failures = new HashMap<>();
    private final Map<String, Condition> safety = new HashMap<>();

    Commentary(LiveLoop loop, Consumer<Event> events) {
        this.loop = loop;
        this.events = events;
    }

    void succeed(Commentary old) {
        failures.putAll(old.failures);
        safety.putAll(old.safety);
    }

    void follow(List<Status> statuses) {
        for (Status status : statuses) {
            follow(
                    failures,
                    status.name(),
                    !status.failure().isEmpty(),
                    "The controller has recovered.",
                    () -> "The controller failed: " + status.failure() + ". " + loop.consequence(status.name()));
            follow(
                    safety,
                    status.name(),
                    status.safetyMode(),
                    "It has left safety mode, and the level above is in control again.",
                    () -> "It is in safety mode, in place of the level above.");
        }
    }

    private void follow(
            Map<String, Condition> conditions, String name, boolean on, String ending, Supplier<String> message) {
        if (on) {
            conditions
                    .computeIfAbsent(name, first -> new Condition(name, ending, events))
                    .raise(message.get());
        } else {
            Optional.ofNullable(conditions.get(name)).ifPresent(Condition::clear);
        }
    }
}
