package org.loopwright.runtime.internal.field;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Point;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Peer;
import org.loopwright.model.loop.Tag;

/** Checks a deployment's tags against its loop, and binds the loop's points. */
public final class Bindings {
    private static final Pattern HEARTBEAT = Pattern.compile("(?i)heartbeat(?:\\s+(\\w+))?");

    /** @param heartbeats the addresses to which this node writes its own */
    record Group(
            org.loopwright.model.loop.Endpoint endpoint, List<Binding> bindings, Map<String, Location> heartbeats) {}

    private final LiveLoop loop;
    private final Placement placement;
    private final Set<String> active;
    private final List<Group> groups = new ArrayList<>();
    private final Map<String, Binding> byName = new LinkedHashMap<>();
    private final Map<String, String> targets = new HashMap<>();
    private final Map<String, String> unbound = new TreeMap<>();
    private final List<Problem> problems = new ArrayList<>();

    /** @throws InputException with every error found */
    public Bindings(LiveLoop loop, Deployment deployment, Placement placement) {
        this.loop = loop;
        this.placement = placement;
        active = loop.members().stream()
                .filter(LiveLoop.Member::active)
                .map(LiveLoop.Member::name)
                .collect(Collectors.toSet());
        deployment.getEndpoints().forEach(this::add);
        Location list = deployment.getEndpoints().stream()
                .flatMap(endpoint -> endpoint.getTags().stream())
                .findFirst()
                .map(tag -> Location.of(LoopFile.locate(tag).file()))
                .orElse(LoopFile.locate(deployment));
        if (groups.isEmpty()) {
            problems.add(Problem.error(
                    list, "The deployment has no endpoint. Add one, or give --endpoint URL and --tags FILE."));
        } else if (problems.isEmpty()) {
            checkCoverage(list);
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        byName.values().forEach(binding -> {
            if (binding.isOutput()) {
                binding.point().bindAsOutput();
            } else {
                binding.point().bindAsInput();
            }
        });
    }

    private void add(org.loopwright.model.loop.Endpoint endpoint) {
        Group group = new Group(endpoint, new ArrayList<>(), new LinkedHashMap<>());
        Map<Tag, String> beats = new LinkedHashMap<>();
        for (Tag tag : endpoint.getTags()) {
            Matcher beat = HEARTBEAT.matcher(tag.getSignal().strip());
            check(tag, () -> {
                if (tag.getNode().isBlank()) {
                    throw new InputException(
                            Names.quote(tag.getSignal()) + " has no node. Give its address on the server.");
                }
                if (beat.matches()) {
                    claim(endpoint, tag, tag.getSignal().strip());
                    beats.put(tag, Objects.requireNonNullElse(beat.group(1), ""));
                } else {
                    group.bindings.add(bind(endpoint, tag));
                }
            });
        }
        String firstWriter = placement.nodeOf(group.bindings.stream()
                .filter(Binding::isOutput)
                .map(binding -> binding.point().writer())
                .findFirst()
                .orElse(""));
        beats.forEach((tag, node) -> check(tag, () -> {
            if (!node.isEmpty() && !placement.hasNode(node)) {
                throw new InputException(
                        "There is no node " + Names.quote(node) + " whose heartbeat this could be. Correct the name.");
            }
            if (placement.isSelf(node.isEmpty() ? firstWriter : node)) {
                group.heartbeats.put(tag.getNode().strip(), LoopFile.locate(tag));
            }
        }));
        groups.add(group);
    }

    private void check(Tag tag, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            problems.addAll(e.within("", LoopFile.locate(tag)).problems());
        }
    }

    private Binding bind(Peer endpoint, Tag tag) {
        Point point = loop.point(tag.getSignal().replaceAll("\\s", ""));
        if (point.kind() == Point.Kind.WIRED) {
            throw new InputException(point.name() + " is wired to " + point.origin() + ". Bind that instead.");
        }
        Duration frozen = tag.getFrozen().isBlank() ? Duration.ZERO : Durations.parsePositive(tag.getFrozen());
        Binding binding =
                new Binding(point, tag.getNode().strip(), Scale.of(tag, point.unit()), frozen, LoopFile.locate(tag));
        if (byName.putIfAbsent(point.name(), binding) != null) {
            throw new InputException(point.name() + " has two tags. Remove one.");
        }
        if (binding.isOutput()) {
            claim(endpoint, tag, point.name());
            if (binding.limits().min() > binding.limits().max()) {
                throw new InputException(
                        "No value of " + point.name() + " lies within both its limits and its scaling. Correct one.");
            }
        }
        return binding;
    }

    private void claim(Peer endpoint, Tag tag, String signal) {
        String other = targets.putIfAbsent(target(endpoint, tag.getNode()), signal);
        if (other != null) {
            throw new InputException("Both " + other + " and " + signal + " would write "
                    + tag.getNode().strip() + ". Give each its own node.");
        }
    }

    /** By endpoint, the server and address of every tag, whatever its use. */
    public static Map<String, Set<String>> allTargets(Deployment deployment) {
        Map<String, Set<String>> all = new HashMap<>();
        deployment
                .getEndpoints()
                .forEach(endpoint -> all.put(
                        endpoint.getName(),
                        endpoint.getTags().stream()
                                .map(tag -> target(endpoint, tag.getNode()))
                                .collect(Collectors.toSet())));
        return all;
    }

    static String target(Peer endpoint, String address) {
        return endpoint.getUrl().strip() + " " + address.strip();
    }

    private void checkCoverage(Location list) {
        List<String> missing = loop.points().stream()
                .filter(point -> point.kind() == Point.Kind.MEASUREMENT
                        && !point.isReplaced()
                        && !byName.containsKey(point.name()))
                .filter(point -> point.readers().stream().anyMatch(active::contains))
                .map(Point::name)
                .toList();
        if (!missing.isEmpty()) {
            problems.add(Problem.error(
                    list, "No tag gives " + Names.list(missing) + ", which a controller reads. Add a row for each."));
        }
        loop.alarms().stream()
                .filter(this::isBlind)
                .forEach(
                        rule -> problems.add(
                                Problem.error(
                                        rule.location(),
                                        "No tag gives " + rule.source()
                                                + ", so its alarm could never be raised. Add a row for it, or set the alarm's priority to off.")));
        for (Point point : loop.points()) {
            if (point.kind() == Point.Kind.ACTUATOR
                    && point.isCommanded()
                    && !byName.containsKey(point.name())
                    && !byName.containsKey(point.origin())) {
                unbound.putIfAbsent(
                        point.writer(), "No tag takes " + point.name() + ", which it drives. Add a row for it.");
            }
        }
    }

    private boolean isBlind(AlarmRule rule) {
        return rule.priority() != AlarmRule.Priority.OFF
                && !rule.kind().watchesController()
                && Set.of(Point.Kind.MEASUREMENT, Point.Kind.PASSIVE)
                        .contains(loop.point(rule.source()).kind())
                && !byName.containsKey(rule.source());
    }

    List<Group> groups() {
        return groups;
    }

    /** Whether a controller of this node cannot do without it. */
    boolean isNeeded(Binding binding) {
        Point point = binding.point();
        return !binding.isOutput()
                && !point.isReplaced()
                && point.readers().stream().anyMatch(reader -> active.contains(reader) && placement.isOwn(reader));
    }

    boolean isWrittenHere(Binding binding) {
        return binding.isOutput() && placement.isOwn(binding.point().writer());
    }

    public boolean isBound(Point point) {
        return byName.containsKey(point.name());
    }

    /** Whether hardware gives its value. */
    public boolean isInput(Point point) {
        return isBound(point)
                && !Objects.requireNonNull(byName.get(point.name())).isOutput();
    }

    /** Why a block cannot act on the plant for lack of a tag, if so. */
    public Optional<String> lack(String block) {
        return Optional.ofNullable(unbound.get(block));
    }

    /** For each block that drives tags, on whichever node, their servers and addresses. */
    public Map<String, Set<String>> targets() {
        Map<String, Set<String>> byWriter = new LinkedHashMap<>();
        groups.forEach(group -> group.bindings.stream()
                .filter(Binding::isOutput)
                .forEach(binding -> byWriter.computeIfAbsent(binding.point().writer(), first -> new HashSet<>())
                        .add(target(group.endpoint, binding.address()))));
        return byWriter;
    }
}
