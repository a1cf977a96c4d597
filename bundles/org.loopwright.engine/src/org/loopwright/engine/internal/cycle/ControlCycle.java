package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.base.guard.Vigil;
import org.loopwright.engine.Moment;
import org.loopwright.engine.Origin;
import org.loopwright.engine.live.Pace;

/** Read, compute, write, for all that is due at an instant. Time is passed in, as nanoseconds from the start. */
public final class ControlCycle {
    private static final double MOST_INSTANTS = 1e9;

    private final List<Task> tasks;
    private final Map<String, Signal> signals;
    private long nextChange;

    /** The instant under way, and how many tasks have begun their turn in it; 0 between instants. */
    private long instant;

    private int turns;

    /**
     * @param tasks in the order in which they run
     * @param signals by the name of their writer
     */
    public ControlCycle(List<Task> tasks, Map<String, Signal> signals) {
        this.tasks = List.copyOf(tasks);
        this.signals = new LinkedHashMap<>(signals);
    }

    /** Refuses a run that could never finish. */
    public void checkEffort(Duration duration) {
        for (Task task : tasks) {
            Task.Definition definition = task.definition();
            if (duration.toNanos() / definition.period().toNanos() > MOST_INSTANTS) {
                throw new InputException("A period of " + Durations.format(definition.period())
                                + " makes more than a billion samples. Give a longer period, or a shorter run.")
                        .within(definition.name(), definition.location());
            }
        }
        if (schedules().anyMatch(schedule -> schedule.changes(duration.toNanos()) > MOST_INSTANTS)) {
            throw new InputException(
                    "A schedule changes more than a billion times. Repeat it less often, or shorten the run.");
        }
    }

    /**
     * Watches work that {@linkplain #run runs} this cycle. If a controller hangs it fails, and the work is started again on
     * another thread: it must then run the same instant, of which the rest is done.
     */
    public <T, A extends Exception, B extends Exception> T watch(BooleanSupplier stop, Vigil.Work<T, A, B> work)
            throws A, B {
        while (true) {
            try {
                return Vigil.watch(Vigil.patience(), stop, work);
            } catch (Sampler.Hang hang) {
                tasks.get(turns - 1).giveUp(instant);
            }
        }
    }

    public void run(long now, Plant plant) {
        if (turns == 0 && !open(now, plant)) {
            return;
        }
        while (turns < tasks.size()) {
            run(tasks.get(turns++), now);
        }
        turns = 0;
        plant.write();
    }

    /** Returns whether the tasks have their turns. */
    private boolean open(long now, Plant plant) {
        if (!isDue(now)) {
            return false;
        }
        instant = now;
        for (Task task : tasks) {
            task.remember(now);
        }
        if (followSchedules(now)) {
            plant.write();
        }
        if (!tasks.isEmpty()) {
            plant.read();
        }
        return !tasks.isEmpty();
    }

    private boolean isDue(long now) {
        for (Task task : tasks) {
            if (task.due() <= now) {
                return true;
            }
        }
        return nextChange <= now;
    }

    static void run(Task task, long now) {
        if (task.begin(now)) {
            task.sampler().compute();
            task.finish(now);
        }
    }

    /** Before the first instant, goes on from a recorded one. Returns the controllers at work that got no memory. */
    public List<String> resume(long now, Function<String, Optional<Origin.Handover>> recorded) {
        followSchedules(now);
        List<String> fresh = new ArrayList<>();
        for (Task task : tasks) {
            String name = task.definition().name();
            task.start(Pace.WAITING, now, List.of());
            if (!recorded.apply(name).map(before -> task.resume(now, before)).orElse(false) && !task.isInReserve()) {
                fresh.add(name);
            }
        }
        return fresh;
    }

    /** In seconds; infinite without a controller. */
    public double shortestPeriod() {
        return tasks.stream()
                .mapToDouble(task -> Durations.seconds(task.definition().period()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns whether one may have changed. */
    boolean followSchedules(long now) {
        if (nextChange > now) {
            return false;
        }
        signals.values().forEach(signal -> signal.follow(now));
        nextChange = schedules()
                .mapToLong(schedule -> schedule.changeAfter(now))
                .min()
                .orElse(Long.MAX_VALUE);
        return true;
    }

    /** When it must run again; {@link Long#MAX_VALUE} for never. */
    public long next() {
        return next(tasks);
    }

    long next(List<Task> among) {
        long next = nextChange;
        for (Task task : among) {
            next = Math.min(next, task.due());
        }
        return next;
    }

    List<Task> tasks() {
        return tasks;
    }

    /** From the next instant on, uses the schedules and tunings of an edited loop that has the same ports and wires. */
    public void adopt(ControlCycle edited) {
        signals.forEach((name, signal) -> Optional.ofNullable(edited.signals.get(name))
                .ifPresent(twin -> signal.adopt(
                        twin, tasks.stream().anyMatch(task -> task.outputs().contains(signal)))));
        nextChange = 0;
        for (Task task : tasks) {
            Task.Definition old = task.definition();
            edited.tasks.stream()
                    .map(Task::definition)
                    .filter(twin -> twin.name().equals(old.name())
                            && !twin.fingerprint().equals(old.fingerprint()))
                    .forEach(task::retune);
        }
    }

    public List<Moment.Sample> samples() {
        return tasks.stream().flatMap(task -> task.lastSample().stream()).toList();
    }

    public Map<String, Moment.Activity> activities() {
        Map<String, Moment.Activity> activities = new HashMap<>();
        tasks.forEach(task -> activities.put(task.definition().name(), task.activity()));
        return activities;
    }

    /** The lowest controller's view, where several have one. */
    public Optional<Trajectory> plan(String writer) {
        return Optional.ofNullable(signals.get(writer))
                .flatMap(signal -> tasks.stream()
                        .flatMap(task -> Plans.of(task, signal).stream())
                        .reduce((higher, lower) -> lower));
    }

    public List<Problem> warnings() {
        return tasks.stream().flatMap(task -> task.warnings().stream()).toList();
    }

    public List<String> statistics() {
        return tasks.stream()
                .map(Task::statistics)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private Stream<Schedule> schedules() {
        return signals.values().stream().flatMap(signal -> signal.schedule().stream());
    }
}
