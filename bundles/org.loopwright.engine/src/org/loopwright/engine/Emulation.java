package org.loopwright.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Pin;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Terminals;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.engine.internal.simulate.OpenPlant;
import org.loopwright.engine.internal.simulate.RunPlan;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.Variable;
import org.loopwright.model.loop.Scenario;

/**
 * A loop's compartments without their controllers, for an outsider to drive. Sources go on following their schedules, and
 * there is no end. It takes the same steps as a {@link Simulation} that stops at the same instants. It serves one thread at a
 * time.
 *
 * @hidden
 */
public final class Emulation {
    /**
     * An input or an output of a compartment.
     *
     * @param writable whether it is an input that neither a source nor another compartment drives
     * @param listed whether a tag list should have it: every output, and every input that a controller drives
     */
    public record Point(
            String name, String block, Unit unit, Range range, String help, boolean writable, boolean listed) {}

    private final String title;
    private final List<Point> points = new ArrayList<>();
    private final List<Optional<Signal>> openings = new ArrayList<>();
    private final List<Problem> warnings;
    private final OpenPlant plant;

    private Emulation(Project project, Library library, RunOptions options) {
        Optional<Scenario> scenario = Overrides.scenario(project.loop(), options.scenario());
        Problems problems = new Problems();
        Program program =
                Program.open(new Workshop(project, library), Overrides.of(scenario, options.sets()), problems);
        RunPlan plan = new RunPlan(program, scenario, options, problems);
        problems.throwErrors();
        Terminals terminals = program.terminals();
        List<Node> nodes = new ArrayList<>();
        for (Terminals.Terminal terminal : terminals.all()) {
            Pin pin = terminal.pin();
            if (pin.variable().isPresent() && pin.direction() != Pin.Direction.INTERNAL) {
                add(terminal, terminals.opening(pin));
                nodes.add(program.probes(terminal.name()).get(0).node());
            }
        }
        if (points.isEmpty()) {
            throw new InputException(
                    Location.of(project.label()),
                    "No compartment has an input or an output, so there is nothing to serve. Declare some.");
        }
        plant = InputException.at(Location.of(project.label()), () -> new OpenPlant(program, plan, nodes));
        title = Overrides.title(project.loop(), scenario);
        warnings = problems.list();
    }

    /**
     * Checks and compiles the loop, and puts it at time 0.
     *
     * @throws InputException with every error found
     */
    public static Emulation prepare(Project project, Library library, RunOptions options) {
        return new Emulation(project, library, options);
    }

    private void add(Terminals.Terminal terminal, Optional<Signal> opening) {
        Pin pin = terminal.pin();
        double start = terminal.kind() == org.loopwright.engine.live.Point.Kind.ACTUATOR
                ? terminal.conversion().apply(terminal.signal().value())
                : pin.variable()
                        .flatMap(Variable::fallback)
                        .filter(Node::isConstant)
                        .map(Node::value)
                        .orElse(0.0);
        opening.ifPresent(signal -> signal.set(start, Reading.Quality.GOOD));
        boolean listed = pin.direction() == Pin.Direction.OUT || opening.isPresent() && terminal.origin() != pin;
        points.add(new Point(
                terminal.name(), pin.block(), pin.unit(), pin.range(), pin.help(), opening.isPresent(), listed));
        openings.add(opening);
    }

    public String title() {
        return title;
    }

    public List<Point> points() {
        return List.copyOf(points);
    }

    /** What was noticed before the start and since. The list only grows. */
    public List<Problem> warnings() {
        return Stream.concat(warnings.stream(), plant.warnings().stream()).toList();
    }

    /** Loop time in seconds. */
    public double time() {
        return Durations.seconds(plant.now());
    }

    /** Why the equations cannot go on. From then on time stands still, and every value is NaN. */
    public Optional<Problem> failure() {
        return plant.failure();
    }

    /**
     * Does nothing if the time has been reached.
     *
     * @param stop asked after every step
     */
    public void advance(double seconds, BooleanSupplier stop) {
        plant.advance(Math.min(Math.round(seconds * 1e9), Durations.LONGEST.toNanos()), stop);
    }

    /** The present value of a point, by its place in {@link #points()}. */
    public double read(int point) {
        return plant.value(point);
    }

    /** Holds a writable point at this finite value from now on. */
    public void write(int point, double value) {
        openings.get(point).orElseThrow().force(value);
        plant.write();
    }

    /** Releases what compartments that are computed by code hold. Nothing may be asked of it afterwards. */
    public void close() {
        plant.close();
    }
}
