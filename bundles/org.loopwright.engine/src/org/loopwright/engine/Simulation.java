package org.loopwright.engine;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.engine.internal.simulate.RunPlan;
import org.loopwright.engine.internal.simulate.Simulator;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Scenario;

/** One run of a loop against its own compartments, ready to start. */
public final class Simulation {
    private final String title;
    private final RunPlan plan;
    private final Simulator simulator;
    private final List<Problem> warnings;
    private boolean started;

    private Simulation(String title, RunPlan plan, Simulator simulator, List<Problem> warnings) {
        this.title = title;
        this.plan = plan;
        this.simulator = simulator;
        this.warnings = warnings;
    }

    /**
     * Checks and compiles the loop. Later changes to it do not reach the simulation.
     *
     * @throws InputException with every error found
     */
    public static Simulation prepare(Project project, Library library, RunOptions options) {
        Optional<Scenario> scenario = scenario(project.loop(), options.scenario());
        Problems problems = new Problems();
        Program program =
                new Program(new Workshop(project, library), Overrides.of(scenario, options.sets()), false, problems);
        RunPlan plan = new RunPlan(program, scenario, options, problems);
        problems.throwErrors();
        Simulator simulator = InputException.at(Location.of(project.label()), () -> new Simulator(program, plan));
        String title = project.loop().getName()
                + scenario.map(chosen -> ": " + chosen.getName()).orElse("");
        return new Simulation(title, plan, simulator, problems.list());
    }

    private static Optional<Scenario> scenario(Loop loop, Optional<String> wanted) {
        if (wanted.isEmpty()) {
            return loop.getScenarios().stream().findFirst();
        }
        List<String> names = loop.getScenarios().stream().map(Scenario::getName).toList();
        if (!names.contains(wanted.get())) {
            throw new InputException(
                    "There is no scenario " + Names.quote(wanted.get()) + ". " + Names.suggest(wanted.get(), names));
        }
        return Optional.of(loop.getScenarios().get(names.indexOf(wanted.get())));
    }

    public String title() {
        return title;
    }

    public Duration duration() {
        return plan.duration();
    }

    public List<Column> columns() {
        return plan.recording().columns();
    }

    public List<PlotPanel> plots() {
        return plan.recording().panels();
    }

    /** What was noticed before the run; the report holds what is noticed during it. */
    public List<Problem> warnings() {
        return warnings;
    }

    /**
     * Runs, once. If it is stopped or fails, the last row is the moment it reached.
     *
     * @param stop asked after every step
     * @throws IOException only from the sink
     */
    public RunReport run(RowSink sink, BooleanSupplier stop) throws IOException {
        if (started) {
            throw new IllegalStateException("A simulation runs once; prepare another");
        }
        started = true;
        return simulator.run(sink, stop);
    }
}
