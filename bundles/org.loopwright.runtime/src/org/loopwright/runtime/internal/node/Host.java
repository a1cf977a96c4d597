package org.loopwright.runtime.internal.node;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Journal;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.internal.field.Chore;
import org.loopwright.runtime.internal.field.Condition;
import org.loopwright.runtime.internal.field.Daemons;
import org.loopwright.runtime.internal.field.Field;
import org.loopwright.runtime.internal.run.Clock;
import org.loopwright.runtime.internal.run.Rows;
import org.loopwright.runtime.internal.run.Runner;
import org.loopwright.runtime.internal.run.Session;

/** Starts, replaces and stops the loop of a node, and keeps its checkpoint. Changes are made one at a time, under its lock. */
public final class Host implements AutoCloseable {
    private static final Duration CHECKPOINT_EVERY = Duration.ofSeconds(2);
    private static final Duration START_GRACE = Duration.ofSeconds(10);

    private final String instance = UUID.randomUUID().toString();
    private final Store store;
    private final Field.Access access;
    private final Journal journal;
    private final Historian historian;
    private final Alarms alarms;
    private final AtomicBoolean resumed = new AtomicBoolean();
    private final Condition unsaved;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("checkpoints"));
    private final CompletableFuture<String> crash = new CompletableFuture<>();
    private Runnable onChange = () -> {};
    private volatile Optional<Active> active = Optional.empty();
    private volatile Optional<Assignment> previous = Optional.empty();
    private volatile String trouble = "";
    private boolean provisional;
    private boolean closed;
    private long changes;

    public Host(Store store, Field.Access access, Journal journal, Historian historian, Alarms alarms) {
        this.alarms = alarms;
        this.store = store;
        this.access = access;
        this.journal = journal;
        this.historian = historian;
        unsaved = new Condition("", "Checkpoints are being saved again.", journal);
    }

    /**
     * Goes on with what the checkpoint says was running. If it cannot, it stays idle, and leaves the checkpoint as it is.
     *
     * @param listener called whenever another session runs, or none
     */
    public synchronized void resume(Runnable listener) {
        onChange = listener;
        try {
            store.checkpoint().ifPresent(saved -> {
                previous = saved.previous();
                saved.running().ifPresent(assignment -> resume(saved, assignment));
            });
        } catch (RuntimeException e) {
            trouble = "The node could not resume, and is idle. "
                    + (e instanceof InputException ? e.getMessage() : "Its checkpoint is damaged. Deploy again.");
            journal.accept(Event.error("", trouble));
        }
        onChange.run();
        Chore saving = new Chore("Saving the checkpoint", journal);
        timer.scheduleWithFixedDelay(
                () -> saving.attempt(this::saveQuietly),
                CHECKPOINT_EVERY.toMillis(),
                CHECKPOINT_EVERY.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    private void resume(Checkpoint saved, Assignment assignment) {
        Shipment shipment = store.shipment(assignment.revision());
        Session session = open(shipment, assignment, saved.modes());
        session.loop().recall(saved.memory());
        session.commissioning().restore(saved.entries());
        journal.accept(Event.info(
                "",
                "Resuming " + session.loop().title() + ", revision " + assignment.revision()
                        + ", from the plant's present outputs."));
        launch(assignment, shipment, session, saved.timeNow(shipment.speed()));
        resumed.set(true);
    }

    /** A session that has not started. Without a lock, so that a long check holds nothing up. */
    Session open(Shipment shipment, Assignment assignment, Map<String, Mode> modes) {
        Session session;
        try {
            session = new Session(
                    shipment.open().with(assignment.sets()),
                    Optional.of(assignment.self()),
                    assignment.revision(),
                    access,
                    journal);
        } catch (InputException e) {
            List<Problem> missing = Needs.missing(shipment.bundles(), access.library());
            throw missing.isEmpty() ? e : new InputException(missing);
        }
        try {
            session.commissioning().setModes(Modes.UNCHANGED, modes);
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
        return session;
    }

    /** @param time the loop time, unless the same loop is running */
    synchronized void launch(Assignment assignment, Shipment shipment, Session session, long time) {
        if (closed) {
            throw new InputException("The node is shutting down. Try again when it is back.");
        }
        Active.Outline outline = Active.Outline.of(session, assignment);
        Optional<Active> same = active.filter(old -> old.outline().loop().equals(outline.loop()));
        session.raiseOn(alarms.board());
        historian.begin(session, assignment, shipment);
        Runner runner;
        if (same.isPresent()) {
            runner = same.get().runner();
            runner.replace(session);
        } else {
            halt(outline.targets());
            runner = new Runner(session, Clock.from(time, shipment.speed()), Rows.NONE, journal, historian.watcher());
            runner.ended()
                    .thenAccept(failure ->
                            failure.filter(message -> runner.hasCrashed()).ifPresent(crash::complete));
            runner.start(START_GRACE);
        }
        active = Optional.of(new Active(assignment, shipment, runner, outline));
        trouble = "";
        changes++;
        onChange.run();
    }

    /**
     * Stops the loop, and leaves its outputs as it declares.
     *
     * @param spared by block, the outputs that another session or node goes on driving
     * @return what went wrong, if anything did
     */
    synchronized Optional<String> halt(Map<String, Set<String>> spared) {
        Optional<Active> old = active;
        active = Optional.empty();
        changes++;
        Optional<String> failure = old.flatMap(running -> running.runner()
                .stop(spared.values().stream().flatMap(Set::stream).collect(Collectors.toSet())));
        historian.idle();
        if (old.isPresent() && !closed) {
            alarms.board().define(List.of());
        }
        onChange.run();
        return failure;
    }

    Alarms alarms() {
        return alarms;
    }

    /** Why it is not running what it should, or cannot save its state; empty if all is well. */
    String trouble() {
        return trouble;
    }

    /** Whether it has gone on from a checkpoint since the last call. */
    boolean takeResumption() {
        return resumed.getAndSet(false);
    }

    Historian historian() {
        return historian;
    }

    Optional<Active> active() {
        return active;
    }

    /** @throws InputException if it is idle */
    Active running() {
        return active.orElseThrow(() -> new InputException("The node runs nothing. Deploy a loop first."));
    }

    Optional<Assignment> previous() {
        return previous;
    }

    void setPrevious(Optional<Assignment> assignment) {
        previous = assignment;
    }

    /** Rises with every change that a deployment which was prepared before it knows nothing of. */
    synchronized long changes() {
        return changes;
    }

    synchronized void noteChange() {
        changes++;
    }

    /** While a deployment is not confirmed, the checkpoint stays that of the one before, and nothing else may change. */
    synchronized void setProvisional(boolean on) {
        provisional = on;
    }

    synchronized void checkSettled() {
        if (provisional) {
            throw new InputException("A deployment is under way on this node. Try again in a moment.");
        }
    }

    void later(Duration delay, Runnable work) {
        timer.schedule(
                () -> new Chore("Giving up a deployment", journal).attempt(work),
                delay.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    public Overview overview() {
        Optional<Active> now = active;
        long time = now.map(running -> running.runner().now()).orElse(0L);
        // The board logs while it is locked, so it cannot be asked under the journal's lock.
        List<Alarm> standing = alarms.board().list();
        return journal.latest((events, count) -> new Overview(
                instance, time, now.map(Active::describe), previous.isPresent(), trouble, standing, events, count));
    }

    /** Completes if the cycle ends on an internal error. */
    public CompletableFuture<String> crash() {
        return crash;
    }

    /** @throws InputException if it cannot be written */
    synchronized void save() {
        Optional<Assignment> before = previous;
        store.save(active.map(running -> running.runner()
                        .look(session -> new Checkpoint(
                                Checkpoint.FORMAT,
                                Optional.of(running.assignment()),
                                before,
                                running.runner().now(),
                                System.currentTimeMillis(),
                                session.commissioning().modes(),
                                session.commissioning().entries(),
                                session.loop().memory())))
                .orElseGet(() -> Checkpoint.idle(before)));
    }

    /** Control goes on whether or not its state can be saved. */
    synchronized void saveQuietly() {
        if (provisional || active.isEmpty() || crash.isDone()) {
            return;
        }
        try {
            save();
            unsaved.clear();
            trouble = "";
        } catch (RuntimeException e) {
            trouble = "The checkpoint cannot be saved, so a restart would resume from an older one. "
                    + (e instanceof InputException ? e.getMessage() : e);
            unsaved.raise(trouble);
        }
    }

    /** The checkpoint stays, so the next start resumes. */
    @Override
    public synchronized void close() {
        timer.shutdownNow();
        saveQuietly();
        closed = true;
        halt(Map.of());
    }
}
