package org.loopwright.ui;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.base.Problem;
import org.loopwright.charts.Charts;
import org.loopwright.engine.Project;
import org.loopwright.engine.Simulation;

/** Hands the edits that are made during a run to it, on a thread of its own, and remembers what came of them. */
final class LiveEdits {
    private final ExecutorService worker = Background.worker("Live edit");
    private final Facts start;
    private final Optional<String> scenario;
    private final DoubleSupplier now;
    private final AtomicInteger newest = new AtomicInteger();
    /** Let go of at the end, since earlier runs are kept for their trends. */
    private volatile Optional<Simulation> simulation;

    private Facts inForce;
    private volatile List<String> taken = List.of();
    private volatile Runs.Notice notice = Runs.Notice.NONE;
    private volatile int takenRevision = -1;

    LiveEdits(Simulation simulation, Facts start, Optional<String> scenario, DoubleSupplier now) {
        this.simulation = Optional.of(simulation);
        this.start = start;
        this.scenario = scenario;
        this.now = now;
        inForce = start;
    }

    synchronized void offer(Supplier<Project> edited, int revision) {
        newest.set(revision);
        if (simulation.isPresent()) {
            worker.execute(() -> {
                if (revision == newest.get()) {
                    simulation.ifPresent(running -> hand(running, edited, revision));
                }
            });
        }
    }

    private void hand(Simulation running, Supplier<Project> edited, int revision) {
        try {
            Project project = edited.get();
            running.update(project);
            Facts facts = Facts.of(project, scenario);
            if (simulation.isPresent()) {
                note(facts, revision);
            }
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            Problem first = Background.problems(e).stream()
                    .filter(Problem::isError)
                    .findFirst()
                    .orElseThrow();
            notice = new Runs.Notice(
                    "The run goes on without this edit. " + (first.block().isEmpty() ? "" : first.block() + ": ")
                            + first.message(),
                    true);
        }
    }

    private void note(Facts facts, int revision) {
        List<Facts.Key> keys = Facts.differences(List.of(facts, inForce));
        String change = facts.describe(keys, List.of(facts, inForce));
        String time = Charts.time(now.getAsDouble());
        if (!keys.isEmpty()) {
            taken = Stream.concat(taken.stream(), Stream.of(change + " from " + time))
                    .toList();
        }
        inForce = facts;
        String told = keys.isEmpty() ? "" : "From " + time + " on, the run has " + change + ". ";
        if (facts.judging().equals(start.judging())) {
            takenRevision = revision;
            notice = new Runs.Notice(told.strip(), false);
        } else {
            notice = new Runs.Notice(
                    told + "Changes to the requirements and to the scenario's times wait for the next run.", true);
        }
    }

    Facts start() {
        return start;
    }

    /** Each edit that reached the run, with its time. */
    List<String> taken() {
        return taken;
    }

    Runs.Notice notice() {
        return notice;
    }

    /** The revision of the loop that has reached the run whole. */
    int takenRevision() {
        return takenRevision;
    }

    synchronized void close() {
        simulation = Optional.empty();
        worker.shutdown();
    }
}
