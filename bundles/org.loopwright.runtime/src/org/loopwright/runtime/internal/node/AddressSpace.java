package org.loopwright.runtime.internal.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Status;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmState;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Snapshot;

/** What a node shows to SCADA clients. Its ids are a public interface. */
public final class AddressSpace {
    private static final Reading NOTHING = new Reading(Double.NaN, Reading.Quality.BAD);
    private static final Range FLAG = new Range(0, 1);
    private static final List<String> HEALTH = List.of("Health");

    private final Host host;
    private final Controls controls;
    private final List<Item> items = new ArrayList<>();

    private AddressSpace(Host host, Controls controls) {
        this.host = host;
        this.controls = controls;
    }

    public static List<Item> of(Host host, Controls controls) {
        AddressSpace space = new AddressSpace(host, controls);
        space.addHealth();
        host.active().ifPresent(space::add);
        return space.items;
    }

    private void addHealth() {
        items.add(Item.text(
                "health/state",
                HEALTH,
                "idle, starting or running",
                () -> host.active()
                        .map(running -> running.runner().snapshot().isPresent() ? "running" : "starting")
                        .orElse("idle")));
        items.add(Item.text(
                "health/loop",
                HEALTH,
                "The loop and its scenario",
                () -> host.active().map(running -> running.outline().title()).orElse("")));
        items.add(Item.text(
                "health/revision",
                HEALTH,
                "Tells deployments apart",
                () -> host.active()
                        .map(running -> running.assignment().revision())
                        .orElse("")));
        items.add(Item.number(
                "health/healthy",
                HEALTH,
                "1 while it runs, every peer is there and no controller is failing",
                Unit.ABSENT,
                FLAG,
                () -> good(latest().filter(Snapshot::isHealthy).isPresent() ? 1 : 0)));
        addHealth("time", "Loop time", Unit.SECOND, Snapshot::time);
        addHealth("heartbeat", "Rises at least once a second while the cycle runs", Unit.ABSENT, Snapshot::instants);
        addHealth("overruns", "Samples that were skipped or too late", Unit.ABSENT, Snapshot::overruns);
        addAlarms(
                "alarms",
                "Alarms that are active, latched or unacknowledged, and not shelved",
                AlarmState::isAnnunciated);
        addAlarms("unacknowledged", "Alarms that wait for an acknowledgement", AlarmState::unacknowledged);
    }

    private void addAlarms(String name, String help, Predicate<AlarmState> counts) {
        items.add(Item.number(
                "health/" + name,
                HEALTH,
                help,
                Unit.ABSENT,
                Range.ALL,
                () -> good(host.alarms().board().list().stream()
                        .map(Alarm::state)
                        .filter(counts)
                        .count())));
    }

    private void addHealth(String name, String help, Unit unit, ToDoubleFunction<Snapshot> value) {
        items.add(Item.number(
                "health/" + name,
                HEALTH,
                help,
                unit,
                Range.ALL,
                () -> latest().map(now -> good(value.applyAsDouble(now))).orElse(NOTHING)));
    }

    private Optional<Snapshot> latest() {
        return host.active().flatMap(running -> running.runner().freshSnapshot());
    }

    private void add(Active running) {
        Active.Outline outline = running.outline();
        // A snapshot of the next session has other places.
        Function<Function<Snapshot, Reading>, Supplier<Reading>> live = read -> () -> running.runner()
                .freshSnapshot()
                .filter(now ->
                        now.signals() == outline.signals() || now.signals().equals(outline.signals()))
                .map(read)
                .orElse(NOTHING);
        for (int i = 0; i < outline.signals().size(); i++) {
            addSignal(outline.signals().get(i), i, live);
        }
        for (int i = 0; i < outline.blocks().size(); i++) {
            addBlock(outline.blocks().get(i), i, running, live);
        }
        for (Overview.Tuning tuning : outline.tunings()) {
            items.add(Item.number(
                            tuning.name(),
                            List.of("Tunings", tuning.block()),
                            tuning.help(),
                            Unit.parse(tuning.unit()),
                            Range.ALL,
                            () -> good(tuning.value()))
                    .writable(Role.ENGINEER, (user, value) -> controls.tune(user, tuning.name(), text(value))));
        }
        for (String peer : outline.peers()) {
            items.add(Item.number(
                    "health/peer/" + peer,
                    HEALTH,
                    "1 while " + peer + " is connected",
                    Unit.ABSENT,
                    FLAG,
                    live.apply(now -> good(
                            now.peers().stream()
                                            .anyMatch(state ->
                                                    state.up() && state.name().equals(peer))
                                    ? 1
                                    : 0))));
        }
    }

    private void addSignal(
            Snapshot.Signal signal, int place, Function<Function<Snapshot, Reading>, Supplier<Reading>> live) {
        String name = signal.name();
        Unit unit = Unit.parse(signal.unit());
        Range range = new Range(signal.min(), signal.max());
        List<String> folder = List.of(signal.setpoint() ? "Set points" : "Signals", signal.block());
        Item.Numeric item = host.historian()
                .recorded(
                        Item.number(name, folder, signal.help(), unit, range, live.apply(now -> now.reading(place))),
                        name,
                        signal.unit());
        if (signal.setpoint() && signal.own()) {
            items.add(item.writable(Role.OPERATOR, (user, value) -> controls.set(user, name, text(value))));
            items.add(Item.number(
                            name + ":entered",
                            folder,
                            "1 while a person's value stands in place of the loop's. Write 0 to release it",
                            Unit.ABSENT,
                            FLAG,
                            live.apply(now -> good(now.overridden().contains(name) ? 1 : 0)))
                    .writable(Role.OPERATOR, (user, value) -> {
                        if (value != 0) {
                            throw new InputException(
                                    "Only 0 can be written here. To enter a value, write " + name + " itself.");
                        }
                        controls.release(user, name);
                    }));
            return;
        }
        items.add(item);
        if (signal.commanded() && signal.own()) {
            items.add(host.historian()
                    .recorded(
                            Item.number(
                                    name + ":proposed",
                                    folder,
                                    "What its controller would send; bad in closed loop",
                                    unit,
                                    range,
                                    live.apply(now -> good(now.proposals()[place]))),
                            name + Frames.PROPOSED,
                            signal.unit()));
        }
    }

    /** Controllers come first among the blocks, in the order of their statuses. */
    private void addBlock(
            String block, int place, Active running, Function<Function<Snapshot, Reading>, Supplier<Reading>> live) {
        List<String> folder = List.of("Modes", block);
        Function<Snapshot, Optional<Status>> status = now -> Optional.of(place)
                .filter(at -> at < now.controllers().size())
                .map(now.controllers()::get)
                .filter(found -> found.name().equals(block));
        items.add(Item.number(
                        block + ":mode",
                        folder,
                        "0 shadow, 1 advisory, 2 closed loop",
                        Unit.ABSENT,
                        new Range(0, Mode.values().length - 1),
                        live.apply(now -> good(
                                now.modes().getOrDefault(block, Mode.SHADOW).ordinal())))
                .writable(
                        Role.OPERATOR, (user, value) -> controls.mode(user, block, Mode.values()[(int) whole(value)])));
        items.add(Item.number(
                        block + ":advice",
                        folder,
                        "The number of the move on offer, or 0. Write that number to accept the move",
                        Unit.ABSENT,
                        Range.ALL,
                        live.apply(now ->
                                good(status.apply(now).map(Status::advice).orElse(0L))))
                .writable(Role.OPERATOR, (user, value) -> controls.accept(user, block, whole(value))));
        items.add(Item.text(
                block + ":failure",
                folder,
                "Why it is failing; empty if it is not",
                () -> running.runner()
                        .snapshot()
                        .flatMap(status)
                        .map(Status::failure)
                        .orElse("")));
    }

    private static long whole(double value) {
        if (value != Math.rint(value)) {
            throw new InputException(Numbers.brief(value) + " is not a whole number. Give one.");
        }
        return (long) value;
    }

    private static String text(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private static Reading good(double value) {
        return new Reading(value, Reading.Quality.GOOD);
    }
}
