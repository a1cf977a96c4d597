package org.loopwright.engine.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.loopwright.api.Controller;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Library;
import org.loopwright.engine.Moment;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Terminals;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.engine.internal.cycle.Fault;
import org.loopwright.engine.internal.cycle.LiveCycle;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.engine.internal.simulate.RunPlan;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.loop.Scenario;

/** A checked loop whose compartments are hardware, as one node runs it. It serves one thread. */
public final class LiveLoop implements AutoCloseable {
    /** A controller, as a deployment sees it. */
    public record Member(String name, String type, int level, Duration period, boolean active) {}

    /** A number among a controller's settings. */
    public record Tuning(String name, String block, Unit unit, double value, String help) {}

    private final String title;
    private final LiveCycle cycle;
    private final Map<String, Point> points = new LinkedHashMap<>();
    private final List<Tuning> tunings;
    private final List<Problem> warnings;
    private final List<AlarmRule> alarms;
    private final Duration every;

    private LiveLoop(Project project, Library library, RunOptions options, boolean faults, Predicate<String> isOwn) {
        Optional<Scenario> scenario = Overrides.scenario(project.loop(), options.scenario());
        Problems problems = new Problems();
        List<Modifiers.Modifier> overrides = new ArrayList<>();
        for (Modifiers.Modifier setting : Overrides.of(scenario, List.of())) {
            if (faults || !Fault.isNamedBy(setting.name())) {
                overrides.add(setting);
            } else {
                problems.add(
                        Problem.warning(
                                setting.location(),
                                "The scenario's " + setting.name()
                                        + " is left out, since the plant may be real. Name the scenario to inject it all the same."));
            }
        }
        overrides.addAll(Overrides.of(Optional.empty(), options.sets()));
        Program program = new Program(new Workshop(project, library), overrides, false, problems);
        // What to record is the runtime's to check, which has other signals than a simulation.
        RunOptions rows = new RunOptions(
                options.scenario(), Optional.empty(), options.every(), options.sets(), List.of(), options.tolerance());
        RunPlan plan = new RunPlan(program, scenario, rows, problems);
        problems.throwErrors();
        Terminals terminals = program.terminals();
        List<Terminals.Terminal> all = terminals.all();
        Map<Signal, Range> limits = Terminals.limits(all);
        all.forEach(terminal ->
                points.put(terminal.name(), new Point(terminal, limits.getOrDefault(terminal.signal(), Range.ALL))));
        tunings = terminals.tunings();
        cycle = new LiveCycle(program.cycle(), isOwn);
        title = Overrides.title(project.loop(), scenario);
        warnings = problems.list();
        alarms = plan.alarms();
        every = plan.every();
    }

    /**
     * Its controllers begin in shadow.
     *
     * @param faults whether the scenario's injected faults apply
     * @param isOwn whether a controller runs here
     * @throws InputException with every error found
     */
    public static LiveLoop prepare(
            Project project, Library library, RunOptions options, boolean faults, Predicate<String> isOwn) {
        return new LiveLoop(project, library, options, faults, isOwn);
    }

    public String title() {
        return title;
    }

    public List<Problem> warnings() {
        return warnings;
    }

    /** The time between recorded rows. */
    public Duration every() {
        return every;
    }

    public Collection<Point> points() {
        return Collections.unmodifiableCollection(points.values());
    }

    public Optional<Point> find(String name) {
        return Optional.ofNullable(points.get(name));
    }

    /** @throws InputException if there is none */
    public Point point(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        points.containsKey(name + "[1]") || points.containsKey(name + ".flow")
                                ? name + " holds several numbers. Name each, as " + name
                                        + (points.containsKey(name + "[1]") ? "[1]." : ".flow.")
                                : "There is no signal " + Names.quote(name) + ". "
                                        + Names.suggest(name, points.keySet())));
    }

    public List<Member> members() {
        return cycle.definitions().stream()
                .map(one -> new Member(one.name(), one.type(), one.level(), one.period(), one.active()))
                .toList();
    }

    public List<AlarmRule> alarms() {
        return alarms;
    }

    public List<Tuning> tunings() {
        return tunings;
    }

    /** For a replay, in a loop that is never started. */
    public Controller controller(String name) {
        return cycle.controller(name);
    }

    /** Before {@link #succeed} and {@link #start}: gives each controller here a witness, by its name. */
    public void watch(BiFunction<String, Controller, Witness> witnesses) {
        cycle.watch(witnesses);
    }

    /** What follows when this controller fails, as a sentence. */
    public String consequence(String controller) {
        return cycle.consequence(controller);
    }

    /**
     * Bind the points first.
     *
     * @throws InputException if a controller out of shadow would measure with a value that stands still; nothing changes then
     */
    public void setModes(Map<String, Mode> modes) {
        cycle.setModes(modes);
    }

    /** Before {@link #start}: takes over from the loop that this one replaces, which must not run again. */
    public void succeed(LiveLoop old, long now) {
        cycle.succeed(old.cycle, now);
    }

    /** Before {@link #start}: goes on from a checkpoint. */
    public void recall(Memory memory) {
        cycle.recall(memory);
    }

    public Memory memory() {
        return cycle.memory();
    }

    /** @param wake called from any thread when a slow sample has ended, so that {@link #run} should be called soon */
    public void start(Pace pace, long now, Runnable wake) {
        cycle.start(pace, now, wake);
    }

    /**
     * Computes all that is due. The caller writes the plant afterwards.
     *
     * @param measure gives the measured points their present values
     */
    public void run(long now, Runnable measure) {
        cycle.run(now, measure);
    }

    /** Failing controllers do not wait for their next sample, as when the plant has come back. */
    public void retry(long now) {
        cycle.retry(now);
    }

    /** When something is due next; {@link Long#MAX_VALUE} for never. */
    public long next() {
        return cycle.next();
    }

    /** @throws InputException if that move is not on offer */
    public void accept(String controller, long advice, long now) {
        cycle.accept(controller, advice, now);
    }

    /** Commands the safe value of each output that has one and is in closed loop. */
    public void shutDown(long deadline) {
        cycle.shutDown(deadline);
    }

    /** In the order of {@link #members()}. */
    public List<Status> statuses() {
        return cycle.statuses();
    }

    /** The last sample of each controller here that explains itself. */
    public List<Moment.Sample> samples() {
        return cycle.samples();
    }

    public List<String> statistics() {
        return cycle.statistics();
    }

    public Bulletin bulletin(long now) {
        return cycle.bulletin(now);
    }

    /** @param delay how old news can be, in loop time, while a link counts as sound */
    public void hear(Bulletin bulletin, long delay) {
        cycle.hear(bulletin, delay);
    }

    /** These controllers of other nodes count as cut off until they are heard again. */
    public void lose(Predicate<String> controllers) {
        cycle.lose(controllers);
    }

    @Override
    public void close() {
        cycle.close();
    }
}
