package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Deployment;
import org.loopwright.ui.Background;
import org.loopwright.ui.LoopDocument;

/** The deployment of an open loop that the user works on, and the latest check of it. */
final class Wiring {
    private final LoopDocument document;
    private final Runnable changed;
    private final ExecutorService worker = Background.worker("Deployment check");
    private final AtomicInteger edition = new AtomicInteger();
    private final List<Runnable> waiting = new ArrayList<>();
    private Optional<Deployment> chosen = Optional.empty();
    private Catalogue catalogue = Catalogue.NONE;
    private Map<Problem, Optional<EObject>> problems = Map.of();
    private int asked = -1;
    private int answered = -1;
    private boolean sound;

    Wiring(LoopDocument document, Runnable changed) {
        this.document = document;
        this.changed = changed;
    }

    Optional<Deployment> deployment() {
        List<Deployment> all = document.loop().getDeployments();
        return chosen.filter(all::contains).or(() -> all.stream().findFirst());
    }

    /** Of the deployment in the loop, which holds for any copy; -1 if there is none. */
    int place() {
        return deployment().map(document.loop().getDeployments()::indexOf).orElse(-1);
    }

    void choose(Deployment deployment) {
        if (!deployment().equals(Optional.of(deployment))) {
            chosen = Optional.of(deployment);
            edited();
        }
    }

    void edited() {
        edition.incrementAndGet();
        if (!waiting.isEmpty()) {
            check();
        }
        changed.run();
    }

    /** As of the last time that the loop was sound. */
    Catalogue catalogue() {
        return catalogue;
    }

    Map<Problem, Optional<EObject>> problems() {
        return problems;
    }

    boolean isChecked() {
        return answered == edition.get();
    }

    Set<String> bound() {
        return deployment().stream().flatMap(Edits::tags).map(Edits::signalOf).collect(Collectors.toSet());
    }

    /** Does nothing if the loop has been checked as it is. */
    void check() {
        int ticket = edition.get();
        if (asked == ticket || worker.isShutdown()) {
            return;
        }
        asked = ticket;
        Supplier<Project> copy = document.snapshot();
        int place = place();
        Work.run(
                worker,
                () -> ticket == edition.get() ? Catalogue.of(copy.get(), document.library(), place) : Catalogue.NONE,
                found -> publish(ticket, found, true),
                cause -> publish(
                        ticket,
                        catalogue.with(Problem.error(
                                Location.NONE,
                                "The loop has errors, so its tags cannot be checked. "
                                        + cause.lines().findFirst().orElse(""))),
                        false));
    }

    private void publish(int ticket, Catalogue found, boolean isSound) {
        if (ticket != edition.get()) {
            return;
        }
        answered = ticket;
        catalogue = found;
        sound = isSound;
        problems = new LinkedHashMap<>();
        found.problems()
                .forEach((problem, path) -> problems.put(
                        problem,
                        path.isEmpty()
                                ? Optional.empty()
                                : Optional.ofNullable(EcoreUtil.getEObject(document.loop(), path))));
        changed.run();
        List<Runnable> due = List.copyOf(waiting);
        waiting.clear();
        due.forEach(Runnable::run);
    }

    /** Runs {@code work} once the signals of the loop are known as it is now. */
    void withSignals(Consumer<Catalogue> work) {
        Runnable due = () -> {
            if (sound) {
                work.accept(catalogue);
            } else {
                Parts.complain(
                        "The signals are not known", "The loop has errors. Mend those that Problems lists first.");
            }
        };
        if (isChecked()) {
            due.run();
        } else {
            waiting.add(due);
            check();
        }
    }

    void close() {
        edition.incrementAndGet();
        worker.shutdown();
    }
}
