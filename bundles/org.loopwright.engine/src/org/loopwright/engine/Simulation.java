package org.loopwright.engine;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.engine.internal.cycle.Fault;
import org.loopwright.engine.internal.simulate.RunPlan;
import org.loopwright.engine.internal.simulate.Simulator;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.loop.Scenario;

/** One run of a loop against its own compartments, ready to start. */
public final class Simulation {
    private final String title;
    private final Library library;
    private final RunOptions options;
    private final Map<String, String> structure;
    private final RunPlan plan;
    private final Simulator simulator;
    private final List<Problem> warnings;
    private boolean started;

    Simulation(Project project, Library library, Workshop workshop, RunOptions options, Optional<Origin> origin) {
        this.library = library;
        this.options = options;
        Optional<Scenario> scenario = Overrides.scenario(project.loop(), options.scenario());
        Problems problems = new Problems();
        List<Modifiers.Modifier> overrides = new ArrayList<>(Overrides.of(scenario, List.of()));
        overrides.removeIf(setting -> Fault.isNamedBy(setting.name())
                && !origin.map(Origin::injectsFaults).orElse(true));
        overrides.addAll(Overrides.of(Optional.empty(), options.sets()));
        Program program = new Program(workshop, overrides, false, problems);
        RunPlan planned = new RunPlan(program, scenario, options, problems);
        problems.throwErrors();
        plan = planned;
        simulator = InputException.at(Location.of(project.label()), () -> new Simulator(program, planned, origin));
        structure = program.structure();
        title = Overrides.title(project.loop(), scenario);
        warnings = problems.list();
    }

    /**
     * Checks and compiles the loop. Later changes to it do not reach the simulation.
     *
     * @throws InputException with every error found
     */
    public static Simulation prepare(Project project, Library library, RunOptions options) {
        return new Simulation(project, library, new Workshop(project, library), options, Optional.empty());
    }

    /**
     * The same for a run that goes on from a recorded moment. Schedules and equations go on in loop time. Rows, moments,
     * requirements and the report count time from that moment.
     *
     * @hidden
     */
    public static Simulation prepare(Project project, Library library, RunOptions options, Origin origin) {
        return new Simulation(project, library, new Workshop(project, library), options, Optional.of(origin));
    }

    /**
     * For a run from a recorded moment, where its states and signals came from, in sentences.
     *
     * @hidden
     */
    public List<String> account() {
        return simulator.account();
    }

    /**
     * Hands the schedules, set points and tunings of an edited loop to the run, from its next instant on. A retuned
     * controller goes on from the outputs in force. Any thread may call this.
     *
     * @throws InputException if the edited loop has errors, or differs in its blocks, ports, wires or compartments; the
     *     run then goes on as it was
     */
    public void update(Project edited) {
        Problems problems = new Problems();
        Optional<Scenario> scenario = Overrides.scenario(edited.loop(), options.scenario());
        Program program =
                new Program(new Workshop(edited, library), Overrides.of(scenario, options.sets()), false, problems);
        new RunPlan(program, scenario, options, problems);
        problems.throwErrors();
        Map<String, String> now = program.structure();
        List<String> changed = Stream.concat(structure.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(block -> !Objects.equals(structure.get(block), now.get(block)))
                .toList();
        if (!changed.isEmpty()) {
            throw new InputException(
                    "The change to " + Names.list(changed)
                            + " cannot be made during a run, which takes only schedules, set points and tunings. Run again to use it.");
        }
        simulator.adopt(program.cycle());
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

    /** The limits that requirements set on a column throughout the run, and those of the controllers that write or steer it. */
    public List<Double> limits(int column) {
        return plan.recording().limits(column);
    }

    /**
     * One for each of the report's verdicts, once the run has ended.
     *
     * @hidden
     */
    public List<Margin> margins() {
        return plan.margins();
    }

    /** What was noticed before the run; the report holds what is noticed during it. */
    public List<Problem> warnings() {
        return warnings;
    }

    /**
     * Loads the compartments that are computed by code, which a run otherwise does first. Only a run releases them again.
     *
     * @throws InputException if one cannot be loaded; the simulation is then of no further use
     */
    public void open() {
        simulator.open();
    }

    /**
     * Runs, once. If it is stopped or fails, the last row is the moment it reached. The run has a thread of its own, which
     * calls the arguments while this one waits.
     *
     * @param stop asked after every step
     * @throws IOException only from the sink
     */
    public RunReport run(RowSink sink, BooleanSupplier stop) throws IOException {
        return run(sink, stop, moment -> {});
    }

    /** @param watcher called at every row and every instant at which something was due; it pauses the run by waiting */
    public RunReport run(RowSink sink, BooleanSupplier stop, Consumer<Moment> watcher) throws IOException {
        if (started) {
            throw new IllegalStateException("A simulation runs once; prepare another");
        }
        started = true;
        return simulator.run(sink, stop, watcher);
    }
}
