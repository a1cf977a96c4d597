package org.loopwright.runtime;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.engine.Library;
import org.loopwright.engine.Origin;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.history.Channel;
import org.loopwright.history.History;
import org.loopwright.history.Replay;
import org.loopwright.history.Run;
import org.loopwright.history.Span;
import org.loopwright.history.Value;
import org.loopwright.runtime.internal.node.Frames;

/** A moment of the nodes' histories, in loop time. */
final class Recollection implements Origin {
    /** A running node records each signal about once a second. */
    private static final long NEAR_MICROS = 5_000_000;

    private static final double SLACK_SECONDS = 0.5;
    private static final int MOST_PROBES = 8;

    private record Recorded(History history, Channel channel) {}

    private final Setup setup;
    private final Map<String, Recorded> signals = new LinkedHashMap<>();
    private final Map<String, String> schedules = new HashMap<>();
    private final Map<String, Replay.State> controllers = new HashMap<>();
    private final Set<String> withheld = new TreeSet<>();
    private final long moment;
    private final double seconds;

    Recollection(List<History> histories, long asked, Setup setup, Library library) {
        this.setup = setup;
        List<String> members;
        try (LiveLoop loop = RecordedLoops.make(setup, library)) {
            members = loop.members().stream().map(LiveLoop.Member::name).toList();
            loop.points().forEach(point -> schedules.put(point.name(), point.schedule()));
            histories.forEach(history -> history.channels()
                    .forEach(channel -> loop.find(channel.name())
                            .filter(point -> point.unit().toString().equals(channel.unit()))
                            .ifPresent(point -> signals.putIfAbsent(channel.name(), new Recorded(history, channel)))));
        }
        // At an instant of the cycle, the outputs and the controllers' memories belong together.
        long instant = signals.values().stream()
                .flatMap(signal -> lastUsable(signal, asked).stream())
                .limit(MOST_PROBES)
                .max(Long::compare)
                .orElseThrow(() -> nothingAt(asked));
        moment = instant;
        double reached = Double.NEGATIVE_INFINITY;
        for (History history : histories) {
            reached = Math.max(reached, recall(history, members, instant, library));
        }
        if (reached < 0) {
            throw new InputException("No controller had taken a sample since the loop's start or tuning before "
                    + Span.instant(instant) + ". Choose a later moment.");
        }
        seconds = reached;
    }

    static InputException nothingAt(long time) {
        return new InputException("No running loop was recorded at " + Span.instant(time)
                + ". Choose a moment at which its signals have values.");
    }

    private static Optional<Long> lastUsable(Recorded signal, long time) {
        return signal.history
                .valuesBackwards(signal.channel, new Span(time - NEAR_MICROS, time))
                .findFirst()
                .filter(value -> value.reading().isUsable())
                .map(Value::time);
    }

    /** Notes a node's controllers, and returns the loop time that their samples give for the instant. */
    private double recall(History history, List<String> members, long instant, Library library) {
        Replay replay = new Replay(history, RecordedLoops.maker(library));
        List<Long> runs =
                history.runs(new Span(instant, instant)).stream().map(Run::id).toList();
        double reached = Double.NEGATIVE_INFINITY;
        for (String name :
                history.controllers().stream().filter(members::contains).toList()) {
            Optional<Replay.State> found = replay.state(name, instant);
            if (found.isPresent()) {
                Replay.State state = found.get();
                controllers.merge(name, state, BinaryOperator.maxBy(Comparator.comparingLong(Replay.State::time)));
                // A sample is stamped when it ends, so the quickest tells the time best.
                reached = runs.contains(state.run())
                        ? Math.max(reached, state.loopTime() + (instant - state.time()) / 1e6 * setup.speed())
                        : reached;
            }
        }
        history.channels().stream()
                .filter(channel -> channel.name().endsWith(Frames.PROPOSED)
                        && lastUsable(new Recorded(history, channel), instant).isPresent())
                .forEach(channel -> withheld.add(channel.name().replaceFirst("\\..*", "")));
        return reached;
    }

    long moment() {
        return moment;
    }

    /** The controllers whose moves were only proposals. */
    Set<String> withheld() {
        return withheld;
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public double slackSeconds() {
        return SLACK_SECONDS * setup.speed();
    }

    @Override
    public boolean injectsFaults() {
        return setup.injectsFaults();
    }

    @Override
    public boolean isRecorded(String signal) {
        return signals.containsKey(signal);
    }

    @Override
    public Track track(String signal, double from, double to, int intervals) {
        Recorded recorded = Objects.requireNonNull(signals.get(signal));
        List<Value> values =
                recorded.history.trend(recorded.channel, new Span(micros(from) - NEAR_MICROS, micros(to)), intervals);
        // Of what lies before the span, only the value in force at its start counts.
        long early =
                values.stream().filter(value -> value.time() <= micros(from)).count();
        List<Value> kept = values.subList((int) Math.max(0, early - 1), values.size());
        return new Track(
                Unit.parse(recorded.channel.unit()),
                kept.stream()
                        .mapToDouble(value -> seconds + (value.time() - moment) / 1e6 * setup.speed())
                        .toArray(),
                kept.stream()
                        .mapToDouble(value ->
                                value.reading().isUsable() ? value.reading().value() : Double.NaN)
                        .toArray());
    }

    private long micros(double loopSeconds) {
        return moment + Math.round((loopSeconds - seconds) / setup.speed() * 1e6);
    }

    @Override
    public Optional<Handover> controller(String name) {
        return Optional.ofNullable(controllers.get(name))
                .flatMap(Replay.State::handover)
                .filter(before -> before.sampled() <= seconds);
    }

    @Override
    public boolean isRescheduled(String signal, String schedule) {
        return !schedule.equals(schedules.get(signal));
    }
}
