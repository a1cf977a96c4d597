package org.loopwright.ui;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.charts.Charts;
import org.loopwright.engine.Project;
import org.loopwright.engine.Simulation;
import org.loopwright.model.loop.Loop;

/** Hands the edits that are made during a run to it, on a thread of its own, and remembers what came of them. */
final class LiveEdits {
    private final ExecutorService worker = Background.worker("Live edit");
    private final Facts start;
    private final Optional<String> scenario;
    private final DoubleSupplier now;
    private final AtomicInteger newest = new AtomicInteger();
    /** Let go of at the end, since earlier runs are kept for their trends. */
    private volatile Optional<Simulation> simulation;

    private Project running;
    private Facts inForce;
    private volatile List<String> taken = List.of();
    private volatile Runs.Notice notice = Runs.Notice.NONE;
    private volatile int takenRevision = -1;

    LiveEdits(Simulation simulation, Project project, Optional<String> scenario, DoubleSupplier now) {
        this.simulation = Optional.of(simulation);
        running = project;
        start = Facts.of(project, scenario);
        this.scenario = scenario;
        this.now = now;
        inForce = start;
    }

    synchronized void offer(Supplier<Project> edited, int revision) {
        newest.set(revision);
        if (simulation.isPresent()) {
            worker.execute(() -> {
                if (revision == newest.get()) {
                    simulation.ifPresent(run -> hand(run, edited, revision));
                }
            });
        }
    }

    private void hand(Simulation run, Supplier<Project> edited, int revision) {
        try {
            Project project = edited.get();
            try {
                run.update(project);
            } catch (InputException refusal) {
                String told = take(retune(run, project.loop()));
                refuse(told, refusal);
                return;
            }
            String told = take(project);
            if (inForce.judging().equals(start.judging())) {
                takenRevision = simulation.isPresent() ? revision : takenRevision;
                notice = new Runs.Notice(told.strip(), false);
            } else {
                notice = new Runs.Notice(
                        told + "Changes to the requirements and to the scenario's times wait for the next run.", true);
            }
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            refuse("", e);
        }
    }

    /** Hands over each edit that the run takes on its own, and returns the loop that is then in force. */
    private Project retune(Simulation run, Loop edited) {
        Project reached = running;
        for (Consumer<Loop> step : Retuning.between(running.loop(), edited)) {
            Loop loop = Objects.requireNonNull(EcoreUtil.copy(reached.loop()));
            step.accept(loop);
            Project attempt = new Project(loop, reached.folder(), reached.label(), reached.file());
            reached = accepts(run, attempt) ? attempt : reached;
        }
        return reached;
    }

    private static boolean accepts(Simulation run, Project project) {
        try {
            run.update(project);
            return true;
        } catch (InputException waits) {
            return false; // The refusal of the whole is what the user is told.
        }
    }

    private void refuse(String told, Throwable reason) {
        Problem first = Background.problems(reason).stream()
                .filter(Problem::isError)
                .findFirst()
                .orElseThrow();
        notice = new Runs.Notice(
                (told.isEmpty() ? "The run goes on without this edit. " : told + "Another edit waits. ")
                        + (first.block().isEmpty() ? "" : first.block() + ": ")
                        + first.message(),
                true);
    }

    /** Notes that the run has this loop now, unless it has ended. Returns what to say of that. */
    private String take(Project project) {
        Facts facts = Facts.of(project, scenario);
        List<Facts.Key> keys = Facts.differences(List.of(facts, inForce));
        String change = facts.describe(keys, List.of(facts, inForce));
        String time = Charts.time(now.getAsDouble());
        running = project;
        inForce = facts;
        if (keys.isEmpty() || simulation.isEmpty()) {
            return "";
        }
        taken = Stream.concat(taken.stream(), Stream.of(change + " from " + time))
                .toList();
        return "From " + time + " on, the run has " + change + ". ";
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
