package org.loopwright.runtime.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.loopwright.api.Reading;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.engine.live.AlarmRule.Kind;
import org.loopwright.engine.live.AlarmRule.Priority;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Point;
import org.loopwright.engine.live.Status;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmState;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.alarm.Board;
import org.loopwright.runtime.internal.alarm.Detector;
import org.loopwright.runtime.internal.alarm.Finding;
import org.loopwright.runtime.internal.field.Field;
import org.loopwright.runtime.internal.field.TagState;

/** Watches one session for the conditions of alarms: those that its loop declares, and those that every node has. */
final class Lookout {
    /** In real seconds, so that a flickering fault is one alarm. */
    private static final double OFF_DELAY = 3;

    /** In real seconds, for how long an overrun counts. */
    private static final double LATELY = 60;

    /** In real seconds. Code that has just been loaded is slow, and no operator can help that. */
    private static final double WARM_UP = 10;

    private interface Sense {
        Finding judge(Snapshot now, long time, boolean standing);
    }

    private final Session session;
    private final LiveLoop loop;
    private final Field field;
    private final Map<String, Integer> signals = new HashMap<>();
    private final Map<String, Integer> controllers = new HashMap<>();
    private final Map<String, List<Supplier<TagState>>> inputs = new HashMap<>();
    private final Set<String> declared = new HashSet<>();
    private final List<Alarm.Definition> definitions = new ArrayList<>();
    private final List<Sense> senses = new ArrayList<>();
    private final List<Board.Slot> slots;

    /** @param automatic whether it also raises the alarms that the loop does not declare */
    Lookout(Session session, List<Link> links, Board board, boolean automatic) {
        this.session = session;
        loop = session.loop();
        field = session.field();
        session.signals().forEach(signal -> signals.put(signal.name(), signals.size()));
        loop.members().stream()
                .filter(member -> session.placement().isOwn(member.name()))
                .forEach(member -> controllers.put(member.name(), controllers.size()));
        for (Point point : loop.points()) {
            field.state(point)
                    .ifPresent(tag -> point.readers()
                            .forEach(reader -> inputs.computeIfAbsent(reader, first -> new ArrayList<>())
                                    .add(tag)));
        }
        loop.alarms().forEach(this::declare);
        if (automatic) {
            addTags();
            addControllers();
            addPeers(links);
        }
        slots = board.define(definitions);
    }

    void judge(Snapshot now, long time) {
        for (int i = 0; i < slots.size(); i++) {
            Board.Slot slot = slots.get(i);
            slot.observe(senses.get(i).judge(now, time, slot.stands()), time);
        }
    }

    private void declare(AlarmRule rule) {
        String source = rule.source();
        declared.add(source + " " + rule.kind());
        boolean own = rule.kind().watchesController() ? controllers.containsKey(source) : isOwn(loop.point(source));
        if (own && rule.priority() != Priority.OFF) {
            definitions.add(new Alarm.Definition(
                    rule.name(),
                    source,
                    rule.kind().toString(),
                    rule.priority(),
                    rule.kind() == Kind.HIGH || rule.kind() == Kind.LOW ? rule.limit() : Double.NaN,
                    new AlarmState.Rule(rule.delay().toNanos(), rule.offDelay().toNanos(), rule.latching()),
                    rule.response(),
                    true));
            senses.add(sense(rule));
        }
    }

    private Sense sense(AlarmRule rule) {
        return switch (rule.kind()) {
            case FALLBACK -> fallback(rule.source());
            case OVERRUN -> overruns(rule.source());
            case BAD -> bad(loop.point(rule.source()));
            default -> measured(rule, loop.point(rule.source()));
        };
    }

    private boolean isOwn(Point point) {
        return session.placement().isSelf(session.placement().nodeOf(point));
    }

    private Function<Snapshot, Reading> reading(Point point) {
        int place = signals.getOrDefault(point.name(), -1);
        return now -> place < 0 ? point.read() : now.reading(place);
    }

    private Supplier<TagState> tag(Point point) {
        Supplier<TagState> state = field.state(point).orElse(() -> TagState.GOOD);
        return () -> point.isForced() || point.isReplaced() ? TagState.GOOD : state.get();
    }

    private Sense measured(AlarmRule rule, Point point) {
        Detector detector = Detector.of(rule, point.unit());
        Function<Snapshot, Reading> reading = reading(point);
        Supplier<TagState> tag = tag(point);
        // A tag that counts as frozen gives no value to judge.
        return (now, time, standing) -> rule.kind() == Kind.FROZEN && tag.get() == TagState.FROZEN
                ? frozen(point)
                : detector.judge(reading.apply(now), time, standing);
    }

    private static Finding frozen(Point point) {
        return Finding.abnormal(() -> point.name() + " has stopped changing, and counts as bad.");
    }

    private Sense bad(Point point) {
        Function<Snapshot, Reading> reading = reading(point);
        Supplier<TagState> tag = tag(point);
        return (now, time, standing) -> {
            if (reading.apply(now).isUsable()) {
                return Finding.NORMAL;
            }
            TagState state = tag.get();
            return state == TagState.CUT_OFF || state == TagState.FROZEN
                    ? Finding.UNKNOWN
                    : Finding.abnormal(() -> point.name() + " has no usable value.");
        };
    }

    /** While its endpoint is lost, that one alarm stands for all its controllers. */
    private Sense fallback(String controller) {
        int place = Objects.requireNonNull(controllers.get(controller));
        List<Supplier<TagState>> tags = inputs.getOrDefault(controller, List.of());
        long[] begun = {-1};
        long[] excused = {-1};
        return (now, time, standing) -> {
            Status status = now.controllers().get(place);
            begun[0] = tags.stream().anyMatch(tag -> tag.get() == TagState.CUT_OFF) ? status.samples() : begun[0];
            if (status.failure().isEmpty()) {
                return Finding.NORMAL;
            }
            // A slow sample that began without values may fail only when they are back.
            excused[0] = status.samples() == begun[0] ? status.failures() : excused[0];
            return excused[0] == status.failures()
                    ? Finding.UNKNOWN
                    : Finding.abnormal(
                            () -> controller + " failed: " + status.failure() + ". " + loop.consequence(controller));
        };
    }

    private Sense overruns(String controller) {
        int place = Objects.requireNonNull(controllers.get(controller));
        return counted(controller, now -> now.controllers().get(place).overruns());
    }

    private Sense counted(String subject, ToDoubleFunction<Snapshot> count) {
        Detector detector = new Detector.Overruns(subject, loopTime(LATELY));
        return (now, time, standing) ->
                detector.judge(new Reading(count.applyAsDouble(now), Reading.Quality.GOOD), time, standing);
    }

    private Sense afterWarmUp(Sense sense) {
        long warm = System.nanoTime() + (long) (WARM_UP * 1e9);
        return (now, time, standing) ->
                System.nanoTime() - warm < 0 ? Finding.UNKNOWN : sense.judge(now, time, standing);
    }

    private long loopTime(double realSeconds) {
        return (long) (realSeconds * 1e9 * Math.max(session.setup().speed(), 1e-3));
    }

    private void add(String source, String kind, Priority priority, String response, Sense sense) {
        if (!declared.contains(source + " " + kind)) {
            definitions.add(Board.automatic(
                    source.isEmpty() ? "node" : source, kind, source, priority, loopTime(OFF_DELAY), response));
            senses.add(sense);
        }
    }

    private void addTags() {
        Set<String> watched = loop.alarms().stream()
                .filter(rule -> rule.priority() != Priority.OFF)
                .map(AlarmRule::source)
                .collect(Collectors.toSet());
        for (Point point : loop.points()) {
            String name = point.name();
            boolean matters = field.state(point).isPresent()
                    && (watched.contains(name)
                            || !point.readers().isEmpty()
                                    && field.writeTrouble(point).isEmpty());
            if (matters && isOwn(point)) {
                Supplier<TagState> tag = tag(point);
                add(name, "bad", Priority.MEDIUM, "Check the sensor and its tag.", bad(point));
                if (field.canFreeze(point)) {
                    add(
                            name,
                            "frozen",
                            Priority.MEDIUM,
                            "Check the sensor.",
                            (now, time, standing) -> switch (tag.get()) {
                                case FROZEN -> frozen(point);
                                case GOOD -> Finding.NORMAL;
                                default -> Finding.UNKNOWN;
                            });
                }
            }
            field.writeTrouble(point)
                    .filter(any -> session.placement().isOwn(point.writer()))
                    .ifPresent(trouble -> add(
                            name,
                            "write",
                            Priority.HIGH,
                            "Check the tag, and whether the plant is following.",
                            (now, time, standing) ->
                                    Finding.of(session.commissioning().acts(point.writer()) ? trouble.get() : "")));
        }
    }

    private void addControllers() {
        loop.members().stream()
                .filter(member -> member.active() && controllers.containsKey(member.name()))
                .forEach(member -> add(
                        member.name(),
                        "fallback",
                        Priority.HIGH,
                        "Watch what it drives, and remove the cause.",
                        fallback(member.name())));
        add(
                "",
                "overrun",
                Priority.LOW,
                "Check the computer's load and the network, or lengthen periods.",
                afterWarmUp(counted("this node", Snapshot::overruns)));
    }

    private void addPeers(List<Link> links) {
        field.outages()
                .forEach((name, outage) -> add(
                        name,
                        "lost",
                        Priority.URGENT,
                        "Check the server and the network. Nothing is written to it meanwhile.",
                        (now, time, standing) -> Finding.of(outage.get())));
        for (Link link : links) {
            add(
                    link.name(),
                    "lost",
                    Priority.HIGH,
                    "Check that node and the network. Fallbacks are in control meanwhile.",
                    (now, time, standing) -> {
                        if (link.isLost()) {
                            return Finding.abnormal(() -> "The link to the node " + link.name() + " is lost. "
                                    + link.state().detail());
                        }
                        return link.isUp() ? Finding.NORMAL : Finding.UNKNOWN;
                    });
        }
    }
}
