package org.loopwright.runtime.internal.alarm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.runtime.AlarmState;
import org.loopwright.runtime.Event;

/** The states of a node's alarms, which outlive its deployments. Any thread may call it, and it waits for nothing. */
public final class Board {
    private static final int LONGEST_COMMENT = 500;

    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private final Consumer<Event> events;
    private final Consumer<Alarm> listener;
    private final LongSupplier clock;
    private Optional<List<Alarm>> listed = Optional.empty();
    private long stamp;

    /** The place of one alarm. */
    public final class Slot {
        private volatile Alarm alarm;
        private boolean ofNode;
        private boolean retired;

        private Slot(Alarm alarm) {
            this.alarm = alarm;
        }

        /** Whether its condition counts as holding. */
        public boolean stands() {
            return alarm.state().abnormal();
        }

        /** @param time of the clock that its delays go by */
        public void observe(Finding finding, long time) {
            synchronized (Board.this) {
                Alarm old = alarm;
                AlarmState next =
                        old.state().observe(old.definition().rule(), finding.condition(), time, Board.this::stamp);
                if (retired || next == old.state()) {
                    return;
                }
                if (next.abnormal() == old.state().abnormal()) {
                    alarm = new Alarm(old.definition(), next, old.message(), old.changed(), old.user());
                } else if (next.abnormal()) {
                    change(this, next, finding.message().get(), next.isShelved() ? old.user() : "");
                    announce(alarm);
                } else {
                    change(this, next, old.message(), old.user());
                    log(alarm, next.latched() ? "has cleared, and stays latched." : "has cleared.", "");
                }
            }
        }
    }

    /**
     * @param listener gets each change, and must not wait for anything
     * @param clock UTC in microseconds
     */
    public Board(Consumer<Event> events, Consumer<Alarm> listener, LongSupplier clock) {
        this.events = events;
        this.listener = listener;
        this.clock = clock;
    }

    private long stamp() {
        stamp = Math.max(stamp + 1, clock.getAsLong());
        return stamp;
    }

    /** They stand as they were until they are defined again, or the loop's alarms are defined without them. */
    public synchronized void restore(List<Alarm> saved) {
        for (Alarm alarm : saved) {
            stamp = Math.max(stamp, alarm.changed());
            slots.put(
                    alarm.name(),
                    new Slot(new Alarm(
                            alarm.definition(),
                            alarm.state().settled(),
                            alarm.message(),
                            alarm.changed(),
                            alarm.user())));
        }
        listed = Optional.empty();
    }

    /** One that stays whatever is deployed. */
    public synchronized Slot defineOwn(Alarm.Definition definition) {
        Slot slot = place(definition);
        slot.ofNode = true;
        return slot;
    }

    /** Replaces the loop's alarms. One that keeps its name, its source and its kind keeps its state. */
    public synchronized List<Slot> define(List<Alarm.Definition> definitions) {
        Set<String> kept = definitions.stream().map(Alarm.Definition::name).collect(Collectors.toSet());
        slots.values().stream()
                .filter(slot -> !slot.ofNode && !kept.contains(slot.alarm.name()))
                .toList()
                .forEach(this::retire);
        return definitions.stream().map(this::place).toList();
    }

    private Slot place(Alarm.Definition definition) {
        Optional.ofNullable(slots.get(definition.name()))
                .filter(old -> !old.alarm.definition().source().equals(definition.source())
                        || !old.alarm.definition().kind().equals(definition.kind()))
                .ifPresent(this::retire);
        Slot slot = slots.computeIfAbsent(
                definition.name(), name -> new Slot(new Alarm(definition, AlarmState.NORMAL, "", 0, "")));
        Alarm old = slot.alarm;
        slot.alarm = new Alarm(definition, old.state(), old.message(), old.changed(), old.user());
        if (old.definition().priority() != definition.priority() && !old.state().isNormal()) {
            change(slot, old.state(), old.message(), old.user());
        }
        listed = Optional.empty();
        return slot;
    }

    private void retire(Slot slot) {
        Alarm old = slot.alarm;
        slots.remove(old.name());
        slot.retired = true;
        listed = Optional.empty();
        if (!old.state().isNormal()) {
            change(slot, AlarmState.NORMAL, old.message(), "");
            log(old, "is no longer watched. It was " + old.state().describe() + ".", "");
        }
    }

    /** Ends each shelving whose time is up. Setting the clock back does not lengthen one beyond the longest. */
    public synchronized void expire() {
        long now = clock.getAsLong();
        for (Alarm alarm : list()) {
            long left = alarm.state().shelvedUntil() - now;
            if (alarm.state().isShelved() && (left <= 0 || left > AlarmOrder.LONGEST_SHELVING.toNanos() / 1000)) {
                unshelve(slot(alarm.name()), "", "");
            }
        }
    }

    /** @throws InputException if there is no such alarm, or its state does not allow that */
    public synchronized void perform(AlarmOrder order, String user) {
        Slot slot = slot(order.name());
        Alarm old = slot.alarm;
        if (order.comment().length() > LONGEST_COMMENT) {
            throw new InputException("The comment is too long. Keep it within " + LONGEST_COMMENT + " characters.");
        }
        String comment =
                order.comment().isBlank() ? "" : " Comment: " + order.comment().strip();
        switch (order.action()) {
            case ACKNOWLEDGE -> act(slot, seen(old, order).acknowledge(), "is acknowledged." + comment, user);
            case RESET -> act(slot, seen(old, order).reset(), "is reset." + comment, user);
            case SHELVE ->
                act(
                        slot,
                        old.state().shelve(clock.getAsLong() + order.shelving().toNanos() / 1000),
                        "is shelved for " + Durations.format(order.shelving()) + "." + comment,
                        user);
            case UNSHELVE -> unshelve(slot, comment, user);
            default -> throw new IllegalArgumentException(order.action().name());
        }
    }

    private static AlarmState seen(Alarm alarm, AlarmOrder order) {
        if (order.raised() != alarm.state().raised()) {
            throw new InputException("It has been raised again since you saw it. Look at it once more.");
        }
        return alarm.state();
    }

    private void unshelve(Slot slot, String comment, String user) {
        act(
                slot,
                slot.alarm.state().unshelve(slot.alarm.definition().rule(), this::stamp),
                "is no longer shelved." + comment,
                user);
        if (slot.stands()) {
            announce(slot.alarm);
        }
    }

    private void act(Slot slot, AlarmState next, String what, String user) {
        change(slot, next, slot.alarm.message(), user);
        log(slot.alarm, what, user);
    }

    private Slot slot(String name) {
        return Optional.ofNullable(slots.get(name))
                .orElseThrow(() -> new InputException(
                        "This node has no alarm " + Names.quote(name) + ". " + Names.suggest(name, slots.keySet())));
    }

    public synchronized Optional<Alarm> find(String name) {
        return Optional.ofNullable(slots.get(name)).map(slot -> slot.alarm);
    }

    private void change(Slot slot, AlarmState next, String message, String user) {
        slot.alarm = new Alarm(slot.alarm.definition(), next, message, stamp(), user);
        listed = Optional.empty();
        listener.accept(slot.alarm);
    }

    private void announce(Alarm alarm) {
        if (alarm.state().isShelved()) {
            log(alarm, "stays silent on its shelf. " + alarm.message(), "");
        } else {
            events.accept(Event.alarm(
                    alarm.definition().source(),
                    title(alarm) + " is raised, with " + alarm.definition().priority() + " priority. "
                            + alarm.message()));
        }
    }

    private void log(Alarm alarm, String what, String user) {
        events.accept(Event.info(alarm.definition().source(), title(alarm) + " " + what)
                .by(user));
    }

    private static String title(Alarm alarm) {
        return Alarm.IN_EVENTS + alarm.name() + "\"";
    }

    /** Those that the loop declares, and all others that are not normal, the most urgent first. */
    public synchronized List<Alarm> list() {
        List<Alarm> list = listed.orElseGet(() -> slots.values().stream()
                .map(slot -> slot.alarm)
                .filter(alarm -> alarm.definition().declared() || !alarm.state().isNormal())
                .sorted(Alarm.URGENCY)
                .toList());
        listed = Optional.of(list);
        return list;
    }

    /** An alarm that no loop declares. */
    public static Alarm.Definition automatic(
            String subject, String kind, String source, AlarmRule.Priority priority, long offDelay, String response) {
        return new Alarm.Definition(
                subject + " " + kind,
                source,
                kind,
                priority,
                Double.NaN,
                new AlarmState.Rule(0, offDelay, false),
                response,
                false);
    }
}
