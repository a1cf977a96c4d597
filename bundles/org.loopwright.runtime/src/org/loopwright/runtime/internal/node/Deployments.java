package org.loopwright.runtime.internal.node;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Proposal;
import org.loopwright.runtime.internal.field.Bindings;
import org.loopwright.runtime.internal.run.Entry;
import org.loopwright.runtime.internal.run.Session;

/**
 * A node's part in a deployment. It prepares without touching what runs, then switches, and switches back by itself unless
 * it hears in time that all the other nodes have switched too.
 */
public final class Deployments implements AutoCloseable {
    private static final Duration PLANT_PATIENCE = Duration.ofSeconds(10);
    private static final Duration LINK_PATIENCE = Duration.ofSeconds(10);
    private static final Duration DECISION_TIME = Duration.ofMinutes(10);

    private final Host host;
    private final Store store;
    private final Consumer<Event> events;
    private final Duration confirmationTime;
    private Optional<Staged> staged = Optional.empty();
    private Optional<Switched> switched = Optional.empty();
    private String confirmed = "";

    /** @param session empty if the node is to run nothing */
    private record Staged(
            String token,
            Assignment assignment,
            Shipment shipment,
            Optional<Session> session,
            long changes,
            List<String> differences) {}

    private record Switched(
            Staged to, Optional<Active> from, Map<String, Mode> modes, Map<String, Entry> entries, long time) {}

    public Deployments(Host host, Store store, Consumer<Event> events, Duration confirmationTime) {
        this.host = host;
        this.store = store;
        this.events = events;
        this.confirmationTime = confirmationTime;
    }

    Protocol.Prepared prepare(Protocol.Order order, String user) {
        host.checkSettled();
        long changes = host.changes();
        Optional<Active> old = host.active();
        Shipment shipment = order.shipment();
        String revision = shipment.revision();
        Map<String, String> tunings = host.previous()
                .filter(earlier -> order.rollback() && earlier.revision().equals(revision))
                .map(Assignment::tunings)
                .orElse(Map.of());
        Assignment assignment = new Assignment(revision, order.self(), tunings, user, System.currentTimeMillis());
        String loop = shipment.open().project().loop().getName();
        Optional<Session> session =
                order.self().isEmpty() ? Optional.empty() : Optional.of(host.open(shipment, assignment, Map.of()));
        try {
            Proposal proposal = session.map(next -> propose(next, order, assignment, old))
                    .orElseGet(() -> new Proposal(
                            "",
                            "",
                            List.of("- It is no longer a node of this loop, and stops."),
                            Map.of(),
                            Preflight.join(List.of())));
            store.save(shipment);
            Staged next = new Staged(
                    UUID.randomUUID().toString(), assignment, shipment, session, changes, proposal.differences());
            stage(proposal.preflight().errors().isEmpty() ? Optional.of(next) : Optional.empty());
            if (!proposal.preflight().errors().isEmpty()) {
                session.ifPresent(Session::close);
            }
            host.later(DECISION_TIME, () -> drop(next.token));
            return new Protocol.Prepared(
                    next.token,
                    proposal,
                    old.filter(running -> running.outline().loop().equals(loop)).isPresent());
        } catch (RuntimeException e) {
            session.ifPresent(Session::close);
            throw e;
        }
    }

    private Proposal propose(Session next, Protocol.Order order, Assignment assignment, Optional<Active> old) {
        Optional<Active> same = old.filter(running ->
                running.outline().loop().equals(next.setup().project().loop().getName()));
        Map<String, Mode> before = same.map(Active::modes).orElse(Map.of());
        Map<String, Mode> kept = new HashMap<>(before);
        // Closed loop was asked for on the tags that a block drove then, and on no others.
        Map<String, Set<String>> targets = next.targets();
        same.ifPresent(running -> kept.keySet()
                .removeIf(block -> !running.outline()
                        .targets()
                        .getOrDefault(block, Set.of())
                        .containsAll(targets.getOrDefault(block, Set.of()))));
        next.commissioning().setModes(order.modes(), kept);
        next.awaitPlant(PLANT_PATIENCE, () -> next.field().refusal().isPresent());
        next.field().refusal().ifPresent(reason -> {
            throw new InputException("The plant does not let the node in. " + reason);
        });
        List<String> lines = new ArrayList<>(old.map(running -> Differences.between(
                        running.shipment(), running.assignment().sets(), order.shipment(), assignment.sets()))
                .orElse(List.of("+ " + next.loop().title() + " (the node is idle)")));
        next.commissioning()
                .modes()
                .forEach((block, mode) -> Optional.ofNullable(before.get(block))
                        .filter(was -> was != mode)
                        .ifPresent(was -> lines.add("~ mode of " + block + ": " + was + " -> " + mode)));
        same.ifPresent(running -> running.runner()
                .look(session -> session.commissioning().entries())
                .forEach((name, entry) -> lines.add((next.commissioning().fits(name, entry)
                                ? "= " + name + " stays at "
                                : "- " + name + " is released from ")
                        + Unit.parse(entry.unit()).format(entry.value()) + ", which " + entry.user() + " entered")));
        return new Proposal(order.self(), "", lines, next.commissioning().modes(), next.preflight(LINK_PATIENCE));
    }

    private void stage(Optional<Staged> next) {
        synchronized (host) {
            staged.flatMap(Staged::session).ifPresent(Session::close);
            staged = next;
        }
    }

    private void drop(String token) {
        synchronized (host) {
            if (staged.filter(waiting -> waiting.token.equals(token)).isPresent()) {
                stage(Optional.empty());
            }
        }
    }

    void commit(Protocol.Step step) {
        synchronized (host) {
            host.checkSettled();
            Staged next = staged.filter(
                            waiting -> waiting.token.equals(step.token()) && waiting.changes == host.changes())
                    .orElseThrow(
                            () -> new InputException(
                                    "The node has changed since the deployment was shown, or that was over 10 min ago. Deploy again."));
            Optional<Active> old = host.active();
            host.saveQuietly();
            Switched undo = new Switched(
                    next,
                    old,
                    old.map(Active::modes).orElse(Map.of()),
                    old.map(running -> running.runner()
                                    .look(session -> session.commissioning().entries()))
                            .orElse(Map.of()),
                    old.map(running -> running.runner().now()).orElse(0L));
            if (next.session.isPresent()) {
                host.launch(next.assignment, next.shipment, next.session.get(), step.time());
            } else {
                host.halt(Bindings.allTargets(next.shipment.open().deployment()));
            }
            staged = Optional.empty();
            switched = Optional.of(undo);
            host.setProvisional(true);
            host.later(
                    confirmationTime,
                    () -> abort(step.token(), "it was not confirmed within " + Durations.format(confirmationTime)));
        }
    }

    /** May be repeated, since its answer may get lost. */
    void confirm(String token) {
        synchronized (host) {
            if (confirmed.equals(token)) {
                return;
            }
            Switched done = switched.filter(made -> made.to.token.equals(token))
                    .orElseThrow(
                            () -> new InputException("The node has gone back to what it ran before. Deploy again."));
            Assignment assignment = done.to.assignment;
            Optional<Assignment> earlier = host.previous();
            done.from
                    .map(Active::assignment)
                    .filter(from -> !from.revision().equals(assignment.revision())
                            || !from.tunings().equals(assignment.tunings()))
                    .ifPresent(from -> host.setPrevious(Optional.of(from)));
            try {
                host.save();
            } catch (InputException e) {
                host.setPrevious(earlier);
                throw e;
            }
            switched = Optional.empty();
            confirmed = token;
            host.setProvisional(false);
            String modes = host.active()
                    .map(running -> " Modes: " + Modes.describe(running.modes()) + ".")
                    .orElse("");
            events.accept(Event.info(
                            "",
                            "Deployed revision " + assignment.revision() + ": "
                                    + (done.to.differences.isEmpty()
                                            ? "no differences"
                                            : Names.list(done.to.differences))
                                    + "." + modes)
                    .by(assignment.user()));
        }
    }

    /** Undoes whatever has been done under this token, unless it was confirmed. */
    void abort(String token, String reason) {
        synchronized (host) {
            drop(token);
            switched.filter(made -> made.to.token.equals(token)).ifPresent(made -> {
                switched = Optional.empty();
                events.accept(Event.warning(
                        "", "Revision " + made.to.assignment.revision() + " is undone, since " + reason + "."));
                try {
                    made.from.ifPresentOrElse(old -> restore(old, made), () -> host.halt(Map.of()));
                } catch (RuntimeException e) {
                    events.accept(Event.error(
                            "",
                            "What ran before cannot be started again, so the node stops. "
                                    + (e instanceof InputException ? e.getMessage() : e)));
                    host.halt(Map.of());
                } finally {
                    host.setProvisional(false);
                }
            });
        }
    }

    private void restore(Active old, Switched made) {
        Session session = host.open(old.shipment(), old.assignment(), made.modes);
        session.commissioning().restore(made.entries);
        session.awaitPlant(PLANT_PATIENCE, () -> false);
        host.launch(
                old.assignment(),
                old.shipment(),
                session,
                Math.max(made.time, old.runner().now()));
    }

    Shipment previous() {
        return store.shipment(host.previous()
                .orElseThrow(
                        () -> new InputException("The node has run nothing before, so there is nothing to go back to."))
                .revision());
    }

    /** Returns what went wrong with the outputs, if anything did. */
    Optional<String> stop(String user) {
        synchronized (host) {
            stage(Optional.empty());
            Optional<Assignment> ran =
                    switched.map(Switched::from).orElseGet(host::active).map(Active::assignment);
            switched = Optional.empty();
            host.setProvisional(false);
            host.setPrevious(ran.or(host::previous));
            Optional<String> failure = host.halt(Map.of());
            host.save();
            events.accept(Event.info("", "Stopped.").by(user));
            return failure;
        }
    }

    @Override
    public void close() {
        stage(Optional.empty());
    }
}
