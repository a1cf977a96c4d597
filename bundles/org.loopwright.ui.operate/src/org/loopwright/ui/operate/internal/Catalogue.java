package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Point;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Peer;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.runtime.Setup;

/**
 * The signals of a loop that can have a tag, and what is wrong with one of its deployments.
 *
 * @param wired for each wired input of a controller, the signal that it gets
 * @param problems each with the path from the loop to its element
 * @param speed at which the loop is worth watching on an emulated plant
 */
record Catalogue(
        Map<String, Catalogue.Entry> signals, Map<String, String> wired, Map<Problem, String> problems, double speed) {
    static final Catalogue NONE = new Catalogue(Map.of(), Map.of(), Map.of(), 1);
    static final String HEARTBEAT = "heartbeat";

    /** The real time that a sample gets at least: on the lowest levels, and on those that may optimise. */
    private static final double QUICK_SECONDS = 0.2;

    private static final double SLOW_SECONDS = 2;

    /** @param needed whether a controller reads or drives it, so that it or its origin must have a tag */
    record Entry(
            String name, String origin, String unit, boolean written, boolean needed, boolean internal, String help) {}

    static boolean isHeartbeat(String signal) {
        return signal.matches("(?i)heartbeat(\\s.*)?");
    }

    /** Compiles the loop, so it belongs beside the UI thread. @param place of the deployment in the loop, or -1 */
    static Catalogue of(Project project, Library library, int place) {
        RunOptions options = RunOptions.of(Optional.empty());
        Map<String, Entry> signals = new LinkedHashMap<>();
        Map<String, String> wired = new HashMap<>();
        double speed;
        try (LiveLoop loop = LiveLoop.prepare(project, library, options, false, name -> true)) {
            List<LiveLoop.Member> active =
                    loop.members().stream().filter(LiveLoop.Member::active).toList();
            Set<String> readers = active.stream().map(LiveLoop.Member::name).collect(Collectors.toSet());
            for (Point point : loop.points()) {
                if (point.kind() == Point.Kind.WIRED) {
                    wired.put(point.name(), point.origin());
                } else {
                    signals.put(point.name(), entry(point, readers));
                }
            }
            speed = speed(active);
        }
        return new Catalogue(
                signals,
                wired,
                place < 0
                        ? Map.of()
                        : check(
                                new Setup(
                                        project, project.loop().getDeployments().get(place), options, 1),
                                library),
                speed);
    }

    private static Entry entry(Point point, Set<String> active) {
        boolean needed = point.kind() == Point.Kind.MEASUREMENT
                ? !point.isReplaced() && point.readers().stream().anyMatch(active::contains)
                : point.kind() == Point.Kind.ACTUATOR && point.isCommanded();
        boolean written = point.kind() == Point.Kind.ACTUATOR || point.kind() == Point.Kind.OUTPUT;
        return new Entry(
                point.name(),
                point.origin(),
                point.unit().toString(),
                written,
                needed,
                point.isInternal(),
                point.help());
    }

    /** Rounded down to 1, 2 or 5 times a power of ten. */
    private static double speed(List<LiveLoop.Member> members) {
        double most = members.stream()
                .filter(member -> !member.period().isZero())
                .mapToDouble(member ->
                        Durations.seconds(member.period()) / (member.level() <= 1 ? QUICK_SECONDS : SLOW_SECONDS))
                .min()
                .orElse(1);
        return DoubleStream.of(1, 10, 100, 1000)
                .flatMap(decade -> DoubleStream.of(decade, 2 * decade, 5 * decade))
                .filter(speed -> speed <= most)
                .max()
                .orElse(1);
    }

    private static Map<Problem, String> check(Setup setup, Library library) {
        Map<Location, EObject> elements = new HashMap<>();
        setup.deployment().eAllContents().forEachRemaining(element -> elements.put(LoopFile.locate(element), element));
        List<Problem> found = new ArrayList<>(setup.check(library));
        for (Peer peer : Edits.peers(setup.deployment())) {
            try {
                if (Server.of(peer).isOpcUa()) {
                    ServerUrl.parse(peer.getUrl());
                }
            } catch (InputException e) {
                found.addAll(e.within("", LoopFile.locate(peer)).problems());
            }
        }
        Map<Problem, String> problems = new LinkedHashMap<>();
        found.forEach(problem -> problems.put(
                problem,
                EcoreUtil.getRelativeURIFragmentPath(
                        setup.project().loop(), elements.getOrDefault(problem.location(), setup.deployment()))));
        return problems;
    }

    Catalogue with(Problem problem) {
        return new Catalogue(signals, wired, Map.of(problem, ""), speed);
    }

    /** The signals that need a tag. Where a controller's output has the tag, that stands for what it drives. */
    List<String> needed(Set<String> bound) {
        return signals.values().stream()
                .filter(Entry::needed)
                .map(entry -> bearer(entry, bound))
                .distinct()
                .toList();
    }

    private static String bearer(Entry entry, Set<String> bound) {
        return entry.written && !bound.contains(entry.name) && bound.contains(entry.origin) ? entry.origin : entry.name;
    }

    /** What a tag could be meant for when it is dropped on a port or a block. The two ends of a wire mean the same. */
    List<String> at(String target, Set<String> bound) {
        return Stream.concat(
                        signals.values().stream()
                                .filter(entry -> !entry.internal || entry.needed)
                                .map(Entry::name),
                        wired.keySet().stream().sorted())
                .filter(name -> name.equals(target) || name.startsWith(target + ".") || name.startsWith(target + "["))
                .map(name -> wired.getOrDefault(name, name))
                .flatMap(name -> meant(name, bound))
                .distinct()
                .toList();
    }

    private Stream<String> meant(String name, Set<String> bound) {
        List<String> driven = signals.values().stream()
                .filter(entry ->
                        entry.needed && entry.written && (entry.origin.equals(name) || entry.name.equals(name)))
                .map(entry -> bearer(entry, bound))
                .toList();
        return driven.isEmpty() ? Stream.of(name) : driven.stream();
    }

    /** Those that need a tag come first. */
    List<String> all(Set<String> bound) {
        return Stream.of(needed(bound).stream(), Stream.of(HEARTBEAT), signals.keySet().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    String use(String signal) {
        return isHeartbeat(signal)
                ? "write"
                : entry(signal).map(entry -> entry.written ? "write" : "read").orElse("");
    }

    Optional<Entry> entry(String signal) {
        return Optional.ofNullable(signals.get(signal));
    }
}
