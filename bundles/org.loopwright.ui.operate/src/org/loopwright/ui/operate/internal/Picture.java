package org.loopwright.ui.operate.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Status;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Snapshot;
import org.loopwright.ui.editors.Feed;
import org.loopwright.ui.editors.Feed.Badge;
import org.loopwright.ui.editors.Feed.Badge.Tone;

/** A loop at one instant, over all its nodes. Each signal is taken from the node that owns it, and from no other. */
final class Picture {
    /**
     * @param age in real time, since it was last usable
     * @param fresh whether its node still answers
     * @param proposal what its controller would send, or NaN
     */
    record Sample(
            Snapshot.Signal signal,
            String node,
            Reading reading,
            Duration age,
            boolean fresh,
            boolean overridden,
            double proposal) {
        boolean isLive() {
            return fresh && reading.isUsable();
        }

        String amount() {
            return Parts.amount(reading.value(), signal.unit());
        }

        /** Empty for a good value that nobody has touched. */
        String state() {
            return Stream.of(
                            reading.quality() == Reading.Quality.GOOD
                                    ? ""
                                    : reading.quality().name().toLowerCase(Locale.ROOT),
                            isLive() || Double.isNaN(reading.value()) ? "" : Parts.age(age) + " old",
                            overridden ? signal.setpoint() ? "entered" : "forced" : "")
                    .filter(word -> !word.isEmpty())
                    .collect(Collectors.joining(", "));
        }
    }

    /** @param status empty for a block that follows a schedule */
    record Member(String name, String node, Mode mode, Optional<Status> status, boolean fresh) {
        long advice() {
            return fresh ? status.map(Status::advice).orElse(0L) : 0;
        }

        /** Empty if there is nothing to remark. */
        String trouble() {
            return !fresh ? "no news" : status.map(Member::trouble).orElse("");
        }

        private static String trouble(Status status) {
            if (!status.failure().isEmpty()) {
                return "fallback";
            }
            return status.safetyMode()
                    ? "safety mode"
                    : status.advice() > 0 ? "move waits" : status.active() ? "" : "inactive";
        }

        Tone tone() {
            return switch (trouble()) {
                case "no news", "inactive" -> Tone.NEUTRAL;
                case "fallback" -> Tone.ERROR;
                case "" -> mode == Mode.CLOSED ? Tone.GOOD : Tone.WARNING;
                default -> Tone.WARNING;
            };
        }

        String help() {
            return fresh
                    ? status.filter(known -> !trouble().isEmpty())
                                    .map(known -> known.describe()
                                                    .substring(0, 1)
                                                    .toUpperCase(Locale.ROOT)
                                            + known.describe().substring(1).replaceFirst("\\.$", "") + ". ")
                                    .orElse("")
                            + meaning(mode)
                    : "Its node does not answer, so its mode may have changed.";
        }
    }

    record Tuned(Overview.Tuning tuning, String node, boolean fresh) {}

    final Map<String, Sample> samples = new LinkedHashMap<>();
    final Map<String, Member> members = new LinkedHashMap<>();
    final Map<String, Tuned> tunings = new LinkedHashMap<>();
    final List<NodeWatch.State> nodes;
    final List<SeenAlarm> alarms;
    final long now;

    private double time = Double.NaN;

    /** @param loop the name of the loop. Another loop's signals are left out, since their names may be the same */
    Picture(List<NodeWatch.State> nodes, String loop, long now) {
        this.nodes = nodes;
        this.now = now;
        alarms = SeenAlarm.of(nodes, now);
        for (NodeWatch.State node : nodes) {
            node.running()
                    .filter(running -> running.loop().equals(loop))
                    .ifPresent(running -> node.snapshot().ifPresent(snapshot -> add(node, running, snapshot)));
        }
    }

    private void add(NodeWatch.State node, Overview.Running running, Snapshot snapshot) {
        boolean fresh = node.isFresh(now);
        if (fresh) {
            time = Double.isNaN(time) ? snapshot.time() : Math.max(time, snapshot.time());
        }
        for (int i = 0; i < snapshot.signals().size(); i++) {
            Snapshot.Signal signal = snapshot.signals().get(i);
            double unusable = snapshot.ages()[i] / running.speed();
            Duration age =
                    Double.isNaN(unusable) ? Duration.ZERO : node.age(now).plus(Durations.of(Math.max(0, unusable)));
            if (signal.own()) {
                samples.put(
                        signal.name(),
                        new Sample(
                                signal,
                                node.node(),
                                snapshot.reading(i),
                                age,
                                fresh,
                                snapshot.overridden().contains(signal.name()),
                                snapshot.proposals()[i]));
            }
        }
        Map<String, Status> statuses = new HashMap<>();
        snapshot.controllers().forEach(status -> statuses.put(status.name(), status));
        snapshot.modes()
                .forEach((block, mode) -> members.put(
                        block, new Member(block, node.node(), mode, Optional.ofNullable(statuses.get(block)), fresh)));
        running.tunings().forEach(tuning -> tunings.put(tuning.name(), new Tuned(tuning, node.node(), fresh)));
    }

    static String name(Mode mode) {
        return mode == Mode.CLOSED ? "closed loop" : mode.toString();
    }

    static String meaning(Mode mode) {
        return switch (mode) {
            case SHADOW -> "It computes, and nothing is written to the plant.";
            case ADVISORY -> "A move is written to the plant when an operator accepts it.";
            case CLOSED -> "Every move is written to the plant.";
        };
    }

    /** Loop time in seconds; NaN while no node answers. */
    double time() {
        return time;
    }

    Optional<Sample> sample(String signal) {
        return Optional.ofNullable(samples.get(signal));
    }

    /** What a block would send if it were in closed loop. */
    List<Sample> proposals(String block) {
        return samples.values().stream()
                .filter(sample -> sample.signal.block().equals(block)
                        && sample.signal.commanded()
                        && !Double.isNaN(sample.proposal))
                .toList();
    }

    Map<String, Feed.Value> values() {
        Map<String, Feed.Value> values = new HashMap<>();
        samples.forEach((name, sample) -> values.put(
                name,
                new Feed.Value(sample.reading, sample.age, sample.isLive() ? NodeWatch.LIFETIME : Duration.ZERO)));
        return values;
    }

    Map<String, Badge> badges() {
        Map<String, Badge> badges = new HashMap<>();
        members.forEach((name, member) -> badges.put(
                name,
                new Badge(
                        member.trouble().isEmpty() ? name(member.mode) : member.trouble(),
                        member.tone(),
                        member.help())));
        for (Sample sample : samples.values()) {
            if (sample.overridden) {
                String word = sample.signal.setpoint() ? "entered" : "forced";
                Badge mark = new Badge(
                        word, sample.fresh ? Tone.WARNING : Tone.NEUTRAL, sample.signal.name() + " is " + word + ".");
                badges.merge(sample.signal.block(), mark, Picture::join);
            }
        }
        // A block shows its most urgent alarm, in front. Another loop's blocks have neither samples nor members.
        Set<String> unmarked = new HashSet<>(members.keySet());
        samples.values().forEach(sample -> unmarked.add(sample.signal.block()));
        for (SeenAlarm seen : alarms) {
            String block = seen.alarm().definition().block();
            if (seen.state().isAnnunciated() && unmarked.remove(block)) {
                badges.merge(block, seen.badge(), (old, mark) -> join(mark, old));
            }
        }
        return badges;
    }

    private static Badge join(Badge old, Badge mark) {
        return new Badge(
                old.text().contains(mark.text()) ? old.text() : old.text() + ", " + mark.text(),
                old.tone().compareTo(mark.tone()) > 0 ? old.tone() : mark.tone(),
                old.help() + " " + mark.help());
    }
}
