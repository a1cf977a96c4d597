package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.List;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;

/** Read, compute, write, for all that is due at an instant. Time is passed in, as nanoseconds from the start. */
public final class ControlCycle {
    private static final double MOST_INSTANTS = 1e9;

    private final List<Task> tasks;
    private final List<Signal> scheduled;
    private long nextChange;

    /** @param tasks in the order in which they run */
    public ControlCycle(List<Task> tasks, List<Signal> signals) {
        this.tasks = List.copyOf(tasks);
        scheduled = signals.stream().filter(Signal::isScheduled).toList();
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
        if (scheduled.stream()
                .anyMatch(signal -> signal.schedule().orElseThrow().changes(duration.toNanos()) > MOST_INSTANTS)) {
            throw new InputException(
                    "A schedule changes more than a billion times. Repeat it less often, or shorten the run.");
        }
    }

    public void run(long now, Plant plant) {
        boolean due = false;
        for (Task task : tasks) {
            if (task.due() <= now) {
                task.noteApplied();
                due = true;
            }
        }
        if (nextChange <= now) {
            nextChange = Long.MAX_VALUE;
            for (Signal signal : scheduled) {
                signal.follow(now);
                nextChange =
                        Math.min(nextChange, signal.schedule().orElseThrow().changeAfter(now));
            }
            plant.write();
        }
        if (due) {
            plant.read();
            for (Task task : tasks) {
                if (task.due() <= now) {
                    task.run(now);
                }
            }
            plant.write();
        }
    }

    /** When it must run again; {@link Long#MAX_VALUE} for never. */
    public long next() {
        long next = nextChange;
        for (Task task : tasks) {
            next = Math.min(next, task.due());
        }
        return next;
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
}
