package org.loopwright.runtime.internal.node;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.live.AlarmRule.Priority;
import org.loopwright.history.Span;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.internal.alarm.Board;
import org.loopwright.runtime.internal.alarm.Finding;
import org.loopwright.runtime.internal.field.Chore;
import org.loopwright.runtime.internal.field.Condition;
import org.loopwright.runtime.internal.field.Daemons;

/** A node's alarms: their board, its file, and the conditions that no loop knows of. */
public final class Alarms {
    private static final long TICK_MILLIS = 100;
    private static final long OFF_DELAY = Duration.ofSeconds(3).toNanos();
    private static final int MOST_WAITING = 100_000;

    /** What {@code alarms.json} holds: the alarms that are not normal. */
    public record Saved(int format, List<Alarm> alarms) {
        static final int FORMAT = 1;
    }

    private final Store store;
    private final Consumer<Event> events;
    private final Board board;
    private final Condition unsaved;
    private final BlockingQueue<Alarm> news = new LinkedBlockingQueue<>(MOST_WAITING);
    private final AtomicBoolean dirty = new AtomicBoolean();
    private final List<Runnable> watches = new ArrayList<>();
    private final long began = System.nanoTime();

    /** Two threads, so that a disk that hangs silences no alarm. */
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, Daemons.named("alarms"));

    /** Goes on from what was saved. */
    public Alarms(Store store, Consumer<Event> events) {
        this.store = store;
        this.events = events;
        Board restored = new Board(events, this::note, () -> Span.micros(Instant.now()));
        board = restored;
        unsaved = new Condition("", "The alarms are being saved again.", events);
        try {
            store.alarms().ifPresent(saved -> restored.restore(saved.alarms()));
        } catch (InputException e) {
            events.accept(Event.error(
                    "",
                    "Earlier alarms and their shelving are forgotten. "
                            + e.problems().get(0).message()));
        }
    }

    private void note(Alarm changed) {
        dirty.set(true);
        while (!news.offer(changed)) {
            news.poll();
        }
    }

    Board board() {
        return board;
    }

    /** Before a loop runs. */
    public void watch(Host host) {
        Historian historian = host.historian();
        own("node", "trouble", Priority.HIGH, "See the node's events, and check its folder and disk.", host::trouble);
        own(
                "node",
                "stall",
                Priority.URGENT,
                "Check the plant, whose outputs stand still. Restart the node if it lasts.",
                () -> host.active()
                        .map(Active::runner)
                        .filter(runner -> runner.snapshot().isPresent()
                                && runner.freshSnapshot().isEmpty())
                        .map(runner -> "The cycle is not running.")
                        .orElse(""));
        own(
                "node",
                "restart",
                Priority.MEDIUM,
                "Find out why it stopped, and look at what the plant did meanwhile.",
                () -> host.takeResumption()
                        ? "The node has restarted. It neither controlled nor recorded while it was down."
                        : "");
        own(
                "history",
                "store",
                Priority.LOW,
                "Check the store, its disk and the network, before a gap begins.",
                historian::failure);
        own(
                "history",
                "gap",
                Priority.MEDIUM,
                "Check the store, its disk and the network. Control goes on.",
                () -> historian.takeGap() ? "Values and samples are missing from the history." : "");
    }

    private void own(String subject, String kind, Priority priority, String response, Supplier<String> trouble) {
        Board.Slot slot = board.defineOwn(
                Board.automatic(subject, kind, subject.equals("node") ? "" : subject, priority, OFF_DELAY, response));
        watches.add(() -> slot.observe(Finding.of(trouble.get()), System.nanoTime() - began));
    }

    /** @param listener gets each change, in order, on a thread that may wait */
    public void start(Consumer<Alarm> listener) {
        watches.forEach(watch -> repeat("Watching the node", TICK_MILLIS, watch));
        repeat("Ending shelvings", TICK_MILLIS, board::expire);
        repeat("Telling clients of alarms", TICK_MILLIS, () -> announce(listener));
        repeat("Saving the alarms", 2 * TICK_MILLIS, this::save);
    }

    /** Each on its own, so that one which keeps failing stops no other. */
    private void repeat(String job, long millis, Runnable work) {
        Chore chore = new Chore(job, events);
        timer.scheduleWithFixedDelay(() -> chore.attempt(work), 0, millis, TimeUnit.MILLISECONDS);
    }

    /** One by one, so that a failure costs only its own change. */
    private void announce(Consumer<Alarm> listener) {
        for (int waiting = news.size(); waiting > 0; waiting--) {
            Optional.ofNullable(news.poll()).ifPresent(listener);
        }
    }

    /**
     * Carries out each order that it can, and saves before it returns.
     *
     * @throws InputException with the reason of each that it could not
     */
    void perform(List<AlarmOrder> orders, String user) {
        List<Problem> refusals = new ArrayList<>();
        for (AlarmOrder order : orders) {
            try {
                board.perform(order, user);
            } catch (InputException e) {
                refusals.addAll(e.within(order.name(), Location.NONE).problems());
            }
        }
        save();
        if (!refusals.isEmpty()) {
            throw new InputException(refusals);
        }
    }

    public synchronized void save() {
        if (dirty.getAndSet(false)) {
            try {
                store.save(new Saved(
                        Saved.FORMAT,
                        board.list().stream()
                                .filter(alarm -> !alarm.state().isNormal())
                                .toList()));
                unsaved.clear();
            } catch (RuntimeException e) {
                dirty.set(true);
                unsaved.raise("The alarms cannot be saved, so a restart would show older states. "
                        + (e instanceof InputException ? e.getMessage() : e));
            }
        }
    }

    /** Before the loop stops, which is no cause for an alarm. */
    public void stop() {
        timer.shutdown();
    }
}
