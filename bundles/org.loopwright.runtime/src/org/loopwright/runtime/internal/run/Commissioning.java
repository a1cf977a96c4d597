package org.loopwright.runtime.internal.run;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Point;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.internal.field.Bindings;
import org.loopwright.runtime.internal.field.Field;
import org.loopwright.runtime.internal.field.Placement;

/** What people have decided about a running loop: its modes, and the values that they have entered. */
public final class Commissioning {
    private final LiveLoop loop;
    private final Placement placement;
    private final Bindings bindings;
    private final Field field;
    private final Set<String> controllers = new HashSet<>();
    private Map<String, Mode> modes = new LinkedHashMap<>();
    private Map<String, Entry> entries = Map.of();
    private final Map<String, Set<String>> borrowed = new HashMap<>();

    Commissioning(LiveLoop loop, Placement placement, Bindings bindings, Field field) {
        this.loop = loop;
        this.placement = placement;
        this.bindings = bindings;
        this.field = field;
        loop.members().forEach(member -> controllers.add(member.name()));
        Stream.concat(loop.members().stream().map(LiveLoop.Member::name), bindings.targets().keySet().stream())
                .filter(placement::isOwn)
                .forEach(block -> modes.put(block, Mode.SHADOW));
    }

    /** Of this node's controllers, and of its other blocks that drive a tag. The map never changes. */
    public Map<String, Mode> modes() {
        return Collections.unmodifiableMap(modes);
    }

    Mode mode(String block) {
        return modes.getOrDefault(block, Mode.SHADOW);
    }

    public boolean acts(String block) {
        return mode(block) != Mode.SHADOW;
    }

    /**
     * Blocks of other nodes are passed over.
     *
     * @param otherwise for a block that is not given a mode
     * @throws InputException if a block cannot act as asked; nothing changes then
     */
    public void setModes(Modes wanted, Map<String, Mode> otherwise) {
        Set<String> known = new TreeSet<>(controllers);
        known.addAll(bindings.targets().keySet());
        wanted.each().keySet().stream()
                .filter(block -> !known.contains(block))
                .findFirst()
                .ifPresent(block -> {
                    throw new InputException(
                            "There is no controller " + Names.quote(block) + ". " + Names.suggest(block, known));
                });
        Map<String, Mode> next = new LinkedHashMap<>();
        modes.forEach((block, old) ->
                next.put(block, checked(block, wanted.of(block).orElse(otherwise.getOrDefault(block, old)), old)));
        Map<String, Mode> ofControllers = new HashMap<>(next);
        ofControllers.keySet().retainAll(controllers);
        loop.setModes(ofControllers);
        modes = next;
    }

    private Mode checked(String block, Mode mode, Mode old) {
        if (mode == Mode.ADVISORY && !controllers.contains(block)) {
            throw new InputException(
                    block + " follows a schedule, and has no moves to offer. Give it shadow or closed.");
        }
        if (mode.compareTo(old) > 0) {
            bindings.lack(block).or(() -> field.defect(block)).ifPresent(reason -> {
                throw new InputException(block + " cannot leave shadow mode. " + reason);
            });
        }
        return mode;
    }

    /** By the name of the signal. The map never changes. */
    public Map<String, Entry> entries() {
        return entries;
    }

    Set<String> overridden() {
        return Stream.concat(
                        entries.keySet().stream(), borrowed.values().stream().flatMap(Set::stream))
                .collect(Collectors.toSet());
    }

    boolean isSetpoint(Point point) {
        return point.kind() == Point.Kind.SETPOINT && !bindings.isInput(point);
    }

    /** @throws InputException unless it is a signal whose value is entered on this node */
    public Point point(String name) {
        Point point = loop.point(name);
        if (!placement.isSelf(placement.nodeOf(point))) {
            throw new InputException(name + " belongs to the node " + placement.nodeOf(point) + ". Change it there.");
        }
        return point;
    }

    /** Whether an operator may enter it. Anything else is forcing, which takes an engineer. */
    public boolean isSetpoint(String name) {
        return isSetpoint(loop.point(point(name).origin()));
    }

    /** Returns the value until now. */
    public Reading enter(String name, double value, String user) {
        Point point = point(name);
        Reading before = point.read();
        point.force(value);
        Point origin = loop.point(point.origin());
        Map<String, Entry> next = new TreeMap<>(entries);
        next.put(origin.name(), new Entry(origin.read().value(), origin.unit().toString(), user, origin.schedule()));
        entries = Collections.unmodifiableMap(next);
        return before;
    }

    public void release(String name) {
        Point point = point(name);
        Map<String, Entry> next = new TreeMap<>(entries);
        if (next.remove(point.origin()) == null) {
            throw new InputException(name + " is not set or forced, so there is nothing to release.");
        }
        point.release();
        entries = Collections.unmodifiableMap(next);
    }

    /** Whether an entry from before a restart or a deployment still applies. */
    public boolean fits(String name, Entry entry) {
        return loop.find(name)
                .filter(point -> point.origin().equals(name)
                        && point.schedule().equals(entry.schedule())
                        && point.unit().toString().equals(entry.unit())
                        && point.range().contains(entry.value())
                        && placement.isSelf(placement.nodeOf(point)))
                .isPresent();
    }

    public void restore(Map<String, Entry> earlier) {
        earlier.forEach((name, entry) -> {
            if (fits(name, entry)) {
                enter(name, entry.value(), entry.user());
            }
        });
    }

    /** Follows the entries of another node, for the signals of which every node has a copy. */
    void borrow(String node, Map<String, Entry> theirs) {
        Set<String> taken = new HashSet<>();
        theirs.forEach((name, entry) -> loop.find(name)
                .filter(point -> !point.isCommanded()
                        && placement.nodeOf(point).equals(node)
                        && point.range().contains(entry.value()))
                .ifPresent(point -> {
                    point.force(entry.value());
                    taken.add(name);
                }));
        borrowed.getOrDefault(node, Set.of()).stream()
                .filter(name -> !taken.contains(name))
                .forEach(name -> loop.point(name).release());
        borrowed.put(node, taken);
    }
}
