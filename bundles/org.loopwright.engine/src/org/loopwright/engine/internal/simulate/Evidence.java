package org.loopwright.engine.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Origin;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Terminals;
import org.loopwright.engine.live.Point;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Dynamics;

/** What measurements and estimators tell of a plant's states. */
final class Evidence {
    private static final int NEWTON_STEPS = 4;
    private static final int SWEEPS = 40;
    private static final double NUDGE = 1e-7;

    /** No step moves a state by more than this share of its size, however weakly a measurement depends on it. */
    private static final double LONGEST_STEP = 0.5;

    private static final int MOST_NAMED = 20;

    /** @param estimator empty for a measurement */
    private record Witness(Origin.Track track, String estimator) {}

    /** A measurement that is a function of states. */
    private record Gauge(String name, Node node, Origin.Track track, int[] states) {}

    private enum Source {
        MEASURED,
        ESTIMATED,
        ADJUSTED,
        MODEL
    }

    private final List<FlatModel.State> states;
    private final Map<Node, Integer> places = new HashMap<>();
    private final Map<Node, Range> ranges = new HashMap<>();
    private final Map<Integer, List<Witness>> witnesses = new HashMap<>();
    private final List<Gauge> readings = new ArrayList<>();
    private final Source[] sources;
    private final Set<String> usedReadings = new LinkedHashSet<>();
    private final Set<String> usedEstimators = new LinkedHashSet<>();

    /** @param tracks gives a signal's records in a unit, if there are any */
    Evidence(
            Program program,
            List<Terminals.Terminal> terminals,
            BiFunction<String, Unit, Optional<Origin.Track>> tracks) {
        states = program.plant().states();
        sources = new Source[states.size()];
        states.forEach(state -> places.put(state.symbol(), places.size()));
        program.plant()
                .variables(Variable.Role.STATE)
                .forEach(state -> ranges.put(state.node(), state.attributes().range()));
        for (Terminals.Terminal terminal : terminals) {
            if (terminal.kind() == Point.Kind.MEASUREMENT && !terminal.forced()) {
                tracks.apply(terminal.name(), terminal.pin().unit())
                        .ifPresent(track -> measure(
                                terminal.name(),
                                program.probes(terminal.name()).get(0).node(),
                                track));
            }
        }
        // An estimator names its outputs after the states, with an underscore for the dot.
        Map<String, Integer> ports = new HashMap<>();
        for (int i = 0; i < states.size(); i++) {
            ports.put((states.get(i).block() + "." + states.get(i).name()).replace('.', '_'), i);
        }
        for (Terminals.Terminal terminal : terminals) {
            int place = ports.getOrDefault(terminal.pin().name(), -1);
            if (terminal.kind() == Point.Kind.OUTPUT && place >= 0) {
                tracks.apply(terminal.name(), states.get(place).unit())
                        .ifPresent(track ->
                                witness(place, new Witness(track, terminal.pin().block())));
            }
        }
    }

    private void measure(String name, Node node, Origin.Track track) {
        int[] read = node.symbols().stream()
                .filter(places::containsKey)
                .mapToInt(symbol -> places.getOrDefault(symbol, -1))
                .toArray();
        if (places.containsKey(node)) {
            witness(read[0], new Witness(track, ""));
        } else if (read.length > 0) {
            readings.add(new Gauge(name, node, track, read));
        }
    }

    private void witness(int place, Witness witness) {
        witnesses.computeIfAbsent(place, first -> new ArrayList<>()).add(witness);
    }

    /** The view that {@link #correct} observes. */
    List<Node> nodes() {
        return readings.stream().map(Gauge::node).toList();
    }

    /** When the plant was read, going by the signal with the most records. */
    double[] times() {
        return Stream.concat(
                        witnesses.values().stream().flatMap(List::stream).map(Witness::track),
                        readings.stream().map(Gauge::track))
                .map(Origin.Track::seconds)
                .max(Comparator.comparingInt(seconds -> seconds.length))
                .orElse(new double[0]);
    }

    /** Brings the states into line with what was recorded at this time. */
    void correct(Dynamics dynamics, int view, double time) {
        double[] state = Arrays.copyOf(dynamics.states(), states.size());
        Arrays.fill(sources, Source.MODEL);
        usedEstimators.clear();
        usedReadings.clear();
        witnesses.forEach((place, known) -> known.stream()
                .filter(witness -> Double.isFinite(Tracks.between(witness.track, time)))
                .findFirst()
                .ifPresent(witness -> {
                    state[place] = clamp(place, Tracks.between(witness.track, time));
                    sources[place] = witness.estimator.isEmpty() ? Source.MEASURED : Source.ESTIMATED;
                    usedEstimators.add(witness.estimator);
                }));
        usedEstimators.remove("");
        dynamics.correct(state);
        double[] wanted = readings.stream()
                .mapToDouble(reading -> Tracks.between(reading.track, time))
                .toArray();
        for (int r = 0; r < wanted.length; r++) {
            for (int place : readings.get(r).states) {
                if (Double.isFinite(wanted[r]) && sources[place].compareTo(Source.ADJUSTED) >= 0) {
                    sources[place] = Source.ADJUSTED;
                    usedReadings.add(readings.get(r).name);
                }
            }
        }
        for (int step = 0; step < NEWTON_STEPS && !usedReadings.isEmpty(); step++) {
            adjust(dynamics, view, state, wanted);
        }
    }

    private double clamp(int place, double value) {
        return ranges.getOrDefault(states.get(place).symbol(), Range.ALL).clamp(value);
    }

    /** One Newton step towards the least relative change of the free states that gives the readings. */
    private void adjust(Dynamics dynamics, int view, double[] state, double[] wanted) {
        int[] free = IntStream.range(0, state.length)
                .filter(i -> sources[i] == Source.ADJUSTED)
                .toArray();
        double[] sizes = Arrays.stream(free)
                .mapToDouble(i ->
                        Math.max(Math.abs(state[i]), Math.min(1, states.get(i).scale())))
                .toArray();
        double[] now = new double[wanted.length];
        double[] nudged = new double[wanted.length];
        double[][] slopes = new double[wanted.length][free.length];
        dynamics.observe(view, now);
        for (int k = 0; k < free.length; k++) {
            double[] other = state.clone();
            other[free[k]] += NUDGE * sizes[k];
            dynamics.correct(other);
            dynamics.observe(view, nudged);
            for (int r = 0; r < wanted.length; r++) {
                slopes[r][k] = (nudged[r] - now[r]) / NUDGE;
            }
        }
        double[] step = project(
                slopes,
                IntStream.range(0, now.length)
                        .mapToDouble(r -> wanted[r] - now[r])
                        .toArray());
        double share = Math.min(
                1, LONGEST_STEP / Arrays.stream(step).map(Math::abs).max().orElse(0));
        for (int k = 0; k < free.length; k++) {
            state[free[k]] = clamp(free[k], state[free[k]] + share * step[k] * sizes[k]);
        }
        dynamics.correct(state);
    }

    /** Kaczmarz's method: from zero it tends to the shortest solution, and stays near one if the rows contradict each other. */
    private static double[] project(double[][] rows, double[] wanted) {
        double[] solution = new double[rows[0].length];
        for (int turn = 0; turn < SWEEPS * rows.length; turn++) {
            double[] row = rows[turn % rows.length];
            double miss = wanted[turn % rows.length];
            double norm = 0;
            for (int k = 0; k < row.length; k++) {
                miss -= row[k] * solution[k];
                norm += row[k] * row[k];
            }
            for (int k = 0; k < row.length && Double.isFinite(miss / norm); k++) {
                solution[k] += miss / norm * row[k];
            }
        }
        return solution;
    }

    /**
     * Where each state came from at the last correction, in sentences.
     *
     * @param model how the model arrived at its own values
     */
    List<String> account(double[] values, String model) {
        Map<Source, String> leads = new TreeMap<>(Map.of(
                Source.MEASURED, "Measured",
                Source.ESTIMATED, "Not measured, as estimated by " + Names.list(usedEstimators),
                Source.ADJUSTED,
                        "Not measured, from " + model + ", and adjusted to the measured "
                                + brief(List.copyOf(usedReadings)),
                Source.MODEL, "Not measured, from " + model));
        List<String> sentences = new ArrayList<>();
        leads.forEach((source, lead) -> {
            List<String> named = IntStream.range(0, states.size())
                    .filter(i -> sources[i] == source)
                    .mapToObj(i -> states.get(i).block() + "." + states.get(i).name() + " = "
                            + states.get(i).unit().format(values[i]))
                    .toList();
            if (!named.isEmpty()) {
                sentences.add(lead + ": " + brief(named) + ".");
            }
        });
        return sentences;
    }

    static String brief(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? ", and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
