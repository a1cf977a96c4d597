package org.loopwright.engine.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Origin;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Terminals;
import org.loopwright.engine.internal.cycle.ControlCycle;
import org.loopwright.engine.internal.cycle.Plant;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.engine.live.Point;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;

/**
 * Brings a run to a recorded moment. The compartments first run up to it under the recorded inputs, and are corrected by
 * the measurements on the way. That fills their delays, and lets the states that nobody measured forget their start values.
 */
final class Departure {
    private static final int CORRECTIONS = 200;

    /** The integrator's steps are as short during the run-up as during the run, so it must not be much longer. */
    private static final int LONGEST_RUN_UP = 200;

    private static final int INTERVALS_IN_ALL = 200_000;
    private static final Range INTERVALS = new Range(50, 2000);

    /** A value that has passed through a plant's single precision is still the same. */
    private static final double ROUNDING = 1e-6;

    private final Origin origin;
    private final Program program;
    private final double runUpFrom;
    private final double lead;
    private final int intervals;
    private final Evidence evidence;
    private final Cues past = new Cues();
    private final Cues future = new Cues();
    private final Map<Signal, Double> outputs = new LinkedHashMap<>();
    private final Set<Signal> driven = new HashSet<>();
    private final List<String> entered = new ArrayList<>();
    private final List<String> unrecorded = new ArrayList<>();
    private double firstInput = Double.POSITIVE_INFINITY;

    Departure(Origin origin, Program program, RunPlan plan) {
        this.origin = origin;
        this.program = program;
        if (!program.computed().isEmpty()) {
            throw new InputException(
                    "A compartment that is computed by code, such as an FMU, cannot be given a recorded state. Put equations in its place.");
        }
        List<Terminals.Terminal> terminals = program.terminals().all();
        lead = Math.min(origin.slackSeconds() / 10, program.cycle().shortestPeriod() / 2);
        double duration = Durations.seconds(plan.duration());
        double delays = program.plant().delays().stream()
                .mapToDouble(FlatModel.Delay::seconds)
                .max()
                .orElse(0);
        runUpFrom = Math.max(
                0,
                origin.seconds()
                        - Math.max(2 * delays, Math.min(Durations.seconds(plan.planned()), LONGEST_RUN_UP * duration)));
        intervals = (int) INTERVALS.clamp(INTERVALS_IN_ALL
                / (1.0
                        + terminals.stream()
                                .filter(terminal -> origin.isRecorded(terminal.name()))
                                .count()));
        evidence = new Evidence(program, terminals, (name, unit) -> track(name, unit, runUpFrom, origin.seconds()));
        Map<Signal, List<Terminals.Terminal>> signals = new LinkedHashMap<>();
        terminals.stream()
                .filter(terminal -> terminal.origin().variable().isEmpty() || terminal.kind() == Point.Kind.ACTUATOR)
                .forEach(terminal -> signals.computeIfAbsent(terminal.signal(), first -> new ArrayList<>())
                        .add(terminal));
        signals.values().forEach(ends -> follow(ends, duration));
    }

    private Optional<Origin.Track> track(String name, Unit unit, double from, double to) {
        return origin.isRecorded(name)
                ? Optional.of(Tracks.in(origin.track(name, from, to, intervals), unit))
                : Optional.empty();
    }

    /** @param ends the pins of one signal */
    private void follow(List<Terminals.Terminal> ends, double duration) {
        // At an actuator, the record tells what the plant really had.
        Terminals.Terminal best = ends.stream()
                .min(Comparator.comparing((Terminals.Terminal end) -> !origin.isRecorded(end.name()))
                        .thenComparing(end -> end.kind() != Point.Kind.ACTUATOR))
                .orElseThrow();
        Signal signal = best.signal();
        double now = origin.seconds();
        BiFunction<Double, Double, Origin.Track> read = (from, to) -> track(
                        best.name(), best.pin().unit(), from, to)
                .map(track -> Tracks.usable(Tracks.in(track, best.origin().unit())))
                .orElse(new Origin.Track(Unit.ABSENT, new double[0], new double[0]));
        boolean feeds = program.held().containsKey(signal);
        Origin.Track before = read.apply(feeds ? runUpFrom : now, now);
        int last = Tracks.place(before, now);
        if (last < 0) {
            if (best.kind() == Point.Kind.ACTUATOR) {
                unrecorded.add(best.name());
            }
            return;
        }
        if (feeds) {
            past.add(signal, before.seconds(), before.values());
            driven.add(signal);
            firstInput = Math.min(firstInput, before.seconds()[0]);
        }
        if (best.commanded()) {
            outputs.put(signal, before.values()[last]);
        } else if (!origin.isRescheduled(best.name(), signal.describeSchedule())) {
            deviate(best, read.apply(now, now + duration));
        }
    }

    /** Where a person or the plant has taken a signal off its schedule, the record stands in for that. */
    private void deviate(Terminals.Terminal end, Origin.Track track) {
        double slack = origin.slackSeconds();
        double[] values = new double[track.values().length];
        Arrays.setAll(
                values,
                i -> DoubleStream.of(-slack, 0, slack)
                                .map(shift -> end.signal().scheduled(Math.max(0, track.seconds()[i] + shift)))
                                .anyMatch(own -> Math.abs(own - track.values()[i]) <= ROUNDING * Math.abs(own))
                        ? Double.NaN
                        : track.values()[i]);
        // An instant is recorded after its samples, which have seen these values already.
        future.add(
                end.signal(),
                Arrays.stream(track.seconds()).map(time -> time - lead).toArray(),
                values);
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            entered.add(end.name());
        }
    }

    List<Node> nodes() {
        return evidence.nodes();
    }

    /** What was recorded of the time from the moment on. */
    Cues cues() {
        return future;
    }

    /**
     * Returns how the run begins, in sentences.
     *
     * @param view that of {@link #nodes}
     * @throws InputException if the compartments cannot be started there
     */
    List<String> arrive(Dynamics dynamics, int view, Plant plant, ControlCycle cycle, long now) {
        double from =
                Math.min(origin.seconds(), Double.isFinite(firstInput) ? Math.max(runUpFrom, firstInput) : runUpFrom);
        List<String> account = new ArrayList<>();
        String model = "the model, run through the " + Durations.format(Math.rint(origin.seconds() - from))
                + " before under the recorded inputs";
        try {
            runUp(dynamics, view, plant, from, now);
        } catch (RunFailure e) {
            account.add("The model could not follow the recorded past. "
                    + e.problem().message());
            model = "the model's start values";
            startAfresh(dynamics, view, plant, now);
        }
        account.addAll(evidence.account(dynamics.states(), model));
        driven.forEach(Signal::release);
        outputs.forEach((signal, value) -> signal.set(value, Reading.Quality.GOOD));
        future.follow(now);
        List<String> fresh = cycle.resume(now, origin::controller);
        note(account, "Inputs that were not recorded, and are as the loop gives them", unrecorded);
        note(account, "Controllers that start without memory, since none that fits was recorded", fresh);
        note(account, "Off their schedules, and so as recorded, with the last value held", entered);
        return account;
    }

    private static void note(List<String> account, String lead, List<String> names) {
        if (!names.isEmpty()) {
            account.add(lead + ": " + Evidence.brief(names) + ".");
        }
    }

    private void runUp(Dynamics dynamics, int view, Plant plant, double from, long end) throws RunFailure {
        ControlCycle schedules = program.schedules();
        double[] read = Arrays.stream(evidence.times())
                .filter(time -> time > from && time < origin.seconds())
                .toArray();
        int stride = read.length / CORRECTIONS + 1;
        long now = Math.min(end, Math.round(from * 1e9));
        hold(schedules, plant, now);
        dynamics.start(Durations.seconds(now));
        evidence.correct(dynamics, view, from);
        for (int i = 0; now < end; i += stride) {
            double time = i < read.length ? read[i] : origin.seconds();
            long stop = i < read.length ? Math.min(end, Math.round(time * 1e9)) : end;
            while (now < stop) {
                hold(schedules, plant, now);
                now = Math.min(stop, Math.min(past.next(), schedules.next()));
                dynamics.advance(Durations.seconds(now), () -> true);
            }
            // The plant is read before it is written, so the inputs of this instant are not yet in force.
            evidence.correct(dynamics, view, time);
        }
    }

    private void hold(ControlCycle schedules, Plant plant, long now) {
        past.follow(now);
        schedules.run(now, plant);
        plant.write();
    }

    private void startAfresh(Dynamics dynamics, int view, Plant plant, long now) {
        hold(program.schedules(), plant, now);
        try {
            dynamics.start(Durations.seconds(now));
        } catch (RunFailure e) {
            throw new InputException(List.of(e.problem()));
        }
        evidence.correct(dynamics, view, origin.seconds());
    }
}
