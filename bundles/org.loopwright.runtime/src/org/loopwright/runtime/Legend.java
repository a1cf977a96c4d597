package org.loopwright.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Unit;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Simulation;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Point;
import org.loopwright.history.Channel;
import org.loopwright.history.Explained;
import org.loopwright.model.loop.Loop;

/** What a loop tells of its recorded signals: their limits, and which of them a controller's plan is about. */
public final class Legend {
    private static final Pattern COMMAND = Pattern.compile("Command(?=\\[|$)");

    private final Loop loop;
    private final double speed;
    private final Map<String, List<Double>> limits = new HashMap<>();
    private final Map<String, End> ends = new HashMap<>();
    private final Map<String, List<End>> byOrigin = new HashMap<>();

    private record End(String name, String origin, Unit unit, boolean stepped) {}

    /** @throws InputException if the loop cannot be made here */
    public Legend(Setup setup, Library library) {
        loop = Objects.requireNonNull(setup.project().loop());
        speed = setup.speed();
        try (LiveLoop live = RecordedLoops.make(setup, library)) {
            for (Point point : live.points()) {
                End end = new End(
                        point.name(),
                        point.origin(),
                        point.unit(),
                        point.kind() != Point.Kind.MEASUREMENT && point.kind() != Point.Kind.PASSIVE);
                ends.put(end.name, end);
                byOrigin.computeIfAbsent(end.origin, first -> new ArrayList<>()).add(end);
            }
        }
        Simulation simulation = Simulation.prepare(setup.project(), library, setup.options());
        List<Column> columns = simulation.columns();
        for (int i = 0; i < columns.size(); i++) {
            limits.put(columns.get(i).name(), simulation.limits(i));
        }
    }

    /** It must not be changed. */
    public Loop loop() {
        return loop;
    }

    /** Loop time per real time. */
    public double speed() {
        return speed;
    }

    /** As a simulation has them, by the signal's name. */
    public Map<String, List<Double>> limits() {
        return Collections.unmodifiableMap(limits);
    }

    /** Whether the loop has that signal, in that unit. */
    public boolean has(Channel channel) {
        return Optional.ofNullable(ends.get(channel.name()))
                .filter(end -> end.unit.toString().equals(channel.unit()))
                .isPresent();
    }

    /** Whether a signal holds its value between records. */
    public boolean isStepped(String signal) {
        return Optional.ofNullable(ends.get(signal)).map(End::stepped).orElse(true);
    }

    /** What a sample expected of each signal on the controller's wires. Their times are seconds since 1970. */
    public Map<String, Trajectory> plans(String controller, Explained sample) {
        Map<String, Trajectory> plans = new HashMap<>();
        double began = sample.time() / 1e6 - sample.solveSeconds();
        for (Trajectory path : sample.failure().isEmpty() ? sample.explanation().plan() : List.<Trajectory>of()) {
            double[] times = Arrays.stream(path.times())
                    .map(time -> began + (time - sample.loopTime()) / speed)
                    .toArray();
            Optional.ofNullable(ends.get(controller + "." + path.port()))
                    .ifPresent(port -> reached(port)
                            .forEach(end -> plans.put(
                                    end.name,
                                    new Trajectory(
                                            end.name,
                                            times,
                                            convert(path.values(), port.unit, end.unit),
                                            path.stepped()))));
        }
        return plans;
    }

    /** The ends of a port's wires, and of the output through which a fallback passes it on. */
    private Stream<End> reached(End port) {
        List<End> wired = byOrigin.getOrDefault(port.origin, List.of());
        Stream<End> passed = wired.stream()
                .filter(end -> !end.name.equals(end.origin))
                .map(end -> COMMAND.matcher(end.name))
                .filter(Matcher::find)
                .flatMap(command -> byOrigin.getOrDefault(command.replaceFirst(""), List.of()).stream());
        return Stream.concat(wired.stream(), passed);
    }

    private static double[] convert(double[] values, Unit from, Unit to) {
        return from.isAbsent() || to.isAbsent()
                ? values
                : Arrays.stream(values).map(value -> from.convert(value, to)).toArray();
    }
}
