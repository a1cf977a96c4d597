package org.loopwright.engine.internal.simulate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.loopwright.base.Durations;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Margin;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.internal.build.AlarmRules;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Requirement;
import org.loopwright.model.loop.Scenario;

/** How long a run lasts, and what it records and judges. Options win over the scenario, and that over defaults. */
public final class RunPlan {
    /** Also the least number of steps, so that recording less often does not change what a run finds. */
    private static final int LEAST_DEFAULT_ROWS = 500;

    private static final Duration DEFAULT_DURATION = Duration.ofHours(1);
    private static final double DEFAULT_TOLERANCE = 1e-6;
    private static final Range TOLERANCES = new Range(1e-13, 0.1);
    private static final long MOST_STEPS = 1_000_000_000;
    private static final long MOST_ROWS = 100_000_000;

    /** Steps between rows that read well on a clock, in seconds. */
    private static final double[] ROUND_STEPS = {1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 10_800, 21_600, 86_400
    };

    private final Duration planned;
    private final Duration duration;
    private final Duration every;
    private final double tolerance;
    private final List<Monitor> monitors = new ArrayList<>();
    private final Recording recording;
    private final Balances balances;
    private final List<AlarmRule> alarms;

    /** It can be run only if no error was added to {@code problems}. */
    public RunPlan(Program program, Optional<Scenario> scenario, RunOptions options, Problems problems) {
        Location location = scenario.map(LoopFile::locate).orElse(Location.NONE);
        Source source = new Source(program, scenario, location, problems);
        planned =
                source.text(Scenario::getDuration, "StopTime", Durations::parse).orElse(DEFAULT_DURATION);
        Duration whole = planned;
        Duration length = options.duration().orElse(planned);
        duration = length;
        every = options.every()
                .or(() -> source.text(Scenario::getEvery, "Interval", Durations::parsePositive))
                .orElseGet(() -> roundStep(Durations.seconds(length) / LEAST_DEFAULT_ROWS));
        tolerance = options.tolerance()
                .orElseGet(() -> source.text(
                                Scenario::getTolerance,
                                "Tolerance",
                                text -> Quantity.parse(text).in(Unit.ONE))
                        .orElse(DEFAULT_TOLERANCE));
        if (!TOLERANCES.contains(tolerance)) {
            problems.add(Problem.error(
                    options.tolerance().isPresent() ? Location.of("--tolerance") : location,
                    "The tolerance " + Numbers.brief(tolerance) + " is out of range. " + TOLERANCES.remedy(Unit.ONE)));
        }
        if (every.isZero() || duration.toNanos() / every.toNanos() > MOST_ROWS) {
            problems.add(Problem.error(
                    options.every().isPresent() ? Location.of("--every") : location,
                    "A row every " + Durations.format(every)
                            + " makes more than 100 million rows. Record less often."));
        }
        if (program.experiment("StartTime").orElse(0) != 0) {
            problems.add(Problem.warning(
                    location,
                    "A run starts at time 0, whatever the model's StartTime is. Shift the times in the equations."));
        }
        List<Requirement> requirements = new ArrayList<>(program.loop().getRequirements());
        scenario.ifPresent(chosen -> {
            requirements.addAll(chosen.getRequirements());
            if (program.loop().getScenarios().stream()
                            .filter(other -> other.getName().equals(chosen.getName()))
                            .count()
                    > 1) {
                problems.add(Problem.error(
                        location, "Two scenarios are named " + Names.quote(chosen.getName()) + ". Rename one."));
            }
        });
        for (Requirement requirement : requirements) {
            problems.check(
                    "",
                    LoopFile.locate(requirement),
                    () -> monitors.addAll(Monitor.of(requirement, program, whole, length)));
        }
        alarms = AlarmRules.of(program, problems);
        recording = new Recording(program, options.record(), monitors, problems);
        balances = new Balances(program.plant(), problems);
        problems.check("", location, () -> program.cycle().checkEffort(length));
    }

    /** Where the run's settings come from when the user gives none. */
    private record Source(Program program, Optional<Scenario> scenario, Location location, Problems problems) {
        <T> Optional<T> text(Function<Scenario, String> attribute, String experiment, Function<String, T> parse) {
            return problems.attempt(
                            "",
                            location,
                            () -> scenario.map(attribute)
                                    .filter(text -> !text.isBlank())
                                    .or(() -> program.experiment(experiment).stream()
                                            .mapToObj(Double::toString)
                                            .findFirst())
                                    .map(parse))
                    .flatMap(found -> found);
        }
    }

    private static Duration roundStep(double most) {
        double decade = Math.pow(10, Math.floor(Math.log10(Math.max(most, 1e-9))));
        return Durations.of(
                most < 1 || most > 10 * 86_400
                        ? decade
                        : Arrays.stream(ROUND_STEPS)
                                .filter(step -> step <= most)
                                .max()
                                .orElse(1));
    }

    public Duration duration() {
        return duration;
    }

    public List<AlarmRule> alarms() {
        return alarms;
    }

    /** What the scenario gives, whatever the options say. */
    Duration planned() {
        return planned;
    }

    public Duration every() {
        return every;
    }

    /** The next instant at which a row or a requirement is due. */
    long stopAfter(long now) {
        long next = now - now % every.toNanos() + every.toNanos();
        for (Monitor monitor : monitors) {
            next = Math.min(next, monitor.nextEdge(now));
        }
        return next;
    }

    /** The compartments, with the integrals that balances and requirements need. */
    Compartments compartments(Program program, List<List<Node>> views) {
        FlatModel plant = program.plant()
                .withStates(balances.states())
                .withStates(monitors.stream()
                        .flatMap(monitor -> monitor.integral().stream())
                        .toList());
        double span = Durations.seconds(duration);
        Dynamics.Budget budget = new Dynamics.Budget(tolerance, span, MOST_STEPS, span / LEAST_DEFAULT_ROWS);
        return new Compartments(
                plant, program.computed(), List.copyOf(program.held().values()), views, budget);
    }

    double tolerance() {
        return tolerance;
    }

    List<Monitor> monitors() {
        return monitors;
    }

    public List<Margin> margins() {
        return monitors.stream().map(Monitor::margin).toList();
    }

    public Recording recording() {
        return recording;
    }

    Balances balances() {
        return balances;
    }
}
