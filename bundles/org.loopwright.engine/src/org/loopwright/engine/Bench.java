package org.loopwright.engine;

import java.util.List;
import java.util.Optional;
import org.loopwright.base.Folder;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.engine.internal.simulate.RunPlan;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.loop.Scenario;

/**
 * Prepares one run of a loop after another, reading each of its files once. It serves one thread.
 *
 * @hidden
 */
public final class Bench {
    private final Project project;
    private final Library library;
    private final Workshop workshop;

    /** @param callers holds the data files that a {@code --set} names */
    public Bench(Project project, Library library, Folder callers) {
        this.project = project;
        this.library = library;
        workshop = new Workshop(project, library, callers);
    }

    /** As {@link Simulation#prepare(Project, Library, RunOptions)}. */
    public Simulation prepare(RunOptions options) {
        return new Simulation(project, library, workshop, options, Optional.empty());
    }

    /** @throws org.loopwright.base.InputException if the loop has errors under these options */
    public Exposure exposure(RunOptions options) {
        Optional<Scenario> scenario = Overrides.scenario(project.loop(), options.scenario());
        List<Modifiers.Modifier> overrides = Overrides.of(scenario, options.sets());
        Problems problems = new Problems();
        Program program = new Program(workshop, overrides, false, problems);
        RunPlan plan = new RunPlan(program, scenario, options, problems);
        problems.throwErrors();
        return program.survey().exposure(plan.duration());
    }
}
