package org.loopwright.runtime.internal.node;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Point;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.User;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.run.Commissioning;
import org.loopwright.runtime.internal.run.Runner;
import org.loopwright.runtime.internal.run.Session;

/** What operators and engineers do to a running loop. Each change is logged with its user, and saved before it is answered. */
public final class Controls {
    private static final Duration PLANT_PATIENCE = Duration.ofSeconds(10);

    private final Host host;
    private final Consumer<Event> events;

    public Controls(Host host, Consumer<Event> events) {
        this.host = host;
        this.events = events;
    }

    /** @param value in the signal's unit, unless it carries one */
    void set(User user, String name, String value) {
        enter(user, name, value, false);
    }

    void force(User user, String name, String value) {
        enter(user, name, value, true);
    }

    private void enter(User user, String name, String value, boolean force) {
        change(user, name, session -> {
            Commissioning decisions = session.commissioning();
            Unit unit = decisions.point(name).unit();
            if (!force && !decisions.isSetpoint(name)) {
                throw new InputException(name + " is no set point. An engineer can force it.");
            }
            double number = Quantity.parse(value).in(unit);
            Reading before = decisions.enter(name, number, user.name());
            return (decisions.isSetpoint(name) ? "Set to " : "Forced to ") + unit.format(number) + ", from "
                    + (before.isUsable() ? unit.format(before.value()) : "a bad value") + ".";
        });
    }

    void release(User user, String name) {
        change(user, name, session -> {
            if (!session.commissioning().isSetpoint(name) && !user.role().includes(Role.ENGINEER)) {
                throw new InputException(name + " was forced, so only an engineer can release it.");
            }
            session.commissioning().release(name);
            return "Released.";
        });
    }

    /** Only an engineer lets a block out of shadow; an operator may move it between advisory and closed, or back into shadow. */
    void mode(User user, String block, Mode mode) {
        change(user, block, session -> {
            Map<String, Mode> modes = session.commissioning().modes();
            Mode before = Optional.ofNullable(modes.get(block))
                    .orElseThrow(() -> new InputException("This node runs no controller " + Names.quote(block) + ". "
                            + Names.suggest(block, modes.keySet())));
            if (before == Mode.SHADOW && mode != Mode.SHADOW && !user.role().includes(Role.ENGINEER)) {
                throw new InputException(block + " is in shadow, and only an engineer can let it act on the plant.");
            }
            session.commissioning().setModes(new Modes(Optional.empty(), Map.of(block, mode)), Map.of());
            return "The mode is " + mode + ", from " + before + ".";
        });
        host.noteChange();
    }

    void accept(User user, String controller, long advice) {
        Runner runner = host.running().runner();
        change(user, controller, session -> {
            if (session.loop().members().stream()
                    .noneMatch(member -> member.name().equals(controller)
                            && session.placement().isOwn(controller))) {
                throw new InputException("This node runs no controller " + Names.quote(controller) + ".");
            }
            session.loop().accept(controller, advice, runner.now());
            return "Move " + advice + " is accepted: "
                    + Names.list(session.loop().points().stream()
                            .filter(point -> point.kind() == Point.Kind.OUTPUT
                                    && !point.isInternal()
                                    && point.block().equals(controller))
                            .map(point -> point.name() + " = "
                                    + point.unit().format(point.read().value()))
                            .toList())
                    + ".";
        });
    }

    /** The whole loop is checked again with the new value, as it would be in an editor. */
    void tune(User user, String name, String value) {
        synchronized (host) {
            host.checkSettled();
            Active old = host.running();
            List<Overview.Tuning> tunings = old.outline().tunings();
            Overview.Tuning tuning = tunings.stream()
                    .filter(known -> known.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException("This node has no tuning " + Names.quote(name) + ". "
                            + Names.suggest(
                                    name,
                                    tunings.stream().map(Overview.Tuning::name).toList())));
            Unit unit = Unit.parse(tuning.unit());
            Assignment assignment = old.assignment().withTuning(name, value.strip());
            Session session = host.open(old.shipment(), assignment, old.modes());
            try {
                if (!session.signals().stream()
                        .map(Snapshot.Signal::name)
                        .toList()
                        .equals(old.outline().signals().stream()
                                .map(Snapshot.Signal::name)
                                .toList())) {
                    throw new InputException(
                            "That would change the controller's ports. Change the loop, and deploy it.");
                }
                boolean connected = old.runner()
                        .snapshot()
                        .filter(now -> now.peers().stream().allMatch(peer -> peer.up() || peer.isNode()))
                        .isPresent();
                session.awaitPlant(connected ? PLANT_PATIENCE : Duration.ZERO, () -> false);
                session.field().preflight(session.commissioning()::acts);
                host.launch(assignment, old.shipment(), session, 0);
            } catch (RuntimeException e) {
                session.close();
                throw e;
            }
            host.saveQuietly();
            String now = host.running().outline().tunings().stream()
                    .filter(known -> known.name().equals(name))
                    .findFirst()
                    .map(known -> unit.format(known.value()))
                    .orElse(value);
            events.accept(Event.info(name, "Tuned to " + now + ", from " + unit.format(tuning.value()) + ".")
                    .by(user.name()));
        }
    }

    /** @param work returns what it did, as a sentence */
    private void change(User user, String name, Function<Session, String> work) {
        synchronized (host) {
            host.checkSettled();
            host.running().runner().ask(session -> {
                events.accept(Event.info(name, work.apply(session)).by(user.name()));
                return true;
            });
            host.saveQuietly();
        }
    }
}
