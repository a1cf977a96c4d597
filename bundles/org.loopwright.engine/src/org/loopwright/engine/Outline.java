package org.loopwright.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.Problem;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.engine.internal.simulate.RunPlan;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.loop.Scenario;

/**
 * What can be said of a loop without running it.
 *
 * @param blocks by name; one that is broken, or whose type is missing, has a problem instead
 * @param problems of the loop under each of its scenarios
 */
public record Outline(Map<String, BlockOutline> blocks, List<Problem> problems) {
    public static Outline of(Project project, Library library) {
        Workshop workshop = new Workshop(project, library);
        Problems problems = new Problems();
        Map<String, BlockOutline> blocks = new LinkedHashMap<>();
        List<Optional<Scenario>> scenarios = new ArrayList<>();
        project.loop().getScenarios().forEach(scenario -> scenarios.add(Optional.of(scenario)));
        if (scenarios.isEmpty()) {
            scenarios.add(Optional.empty());
        }
        Map<List<Modifiers.Modifier>, Program> programs = new HashMap<>();
        for (Optional<Scenario> scenario : scenarios) {
            Program program = programs.computeIfAbsent(
                    Overrides.of(scenario, List.of()),
                    overrides -> new Program(workshop, overrides, project.isLoneModel(), problems));
            program.outlines().forEach(blocks::putIfAbsent);
            program.computed().stream()
                    .filter(plant -> plant.obstacle().isPresent())
                    .flatMap(plant -> plant.refusal().stream())
                    // The controllers of a loop can be deployed without its plant.
                    .map(error -> project.isLoneModel()
                            ? error
                            : new Problem(Problem.Severity.WARNING, error.location(), error.block(), error.message()))
                    .forEach(problems::add);
            new RunPlan(program, scenario, RunOptions.of(Optional.empty()), problems);
        }
        return new Outline(blocks, problems.list());
    }
}
