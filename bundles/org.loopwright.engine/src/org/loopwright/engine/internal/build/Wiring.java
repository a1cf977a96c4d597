package org.loopwright.engine.internal.build;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.internal.cycle.Fault;
import org.loopwright.engine.internal.cycle.Schedule;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Wire;

/** Who writes each input: a wire, a schedule in its place, or nobody. */
final class Wiring {
    record Link(Pin from, Location location) {}

    /** @param location where the schedule was given */
    record Forced(Schedule schedule, Location location) {}

    private final Assembly assembly;
    private final Map<String, Part> parts;
    private final Map<Pin, Link> links = new HashMap<>();
    private final Map<Pin, Forced> forced = new LinkedHashMap<>();
    private final Map<String, Map<Fault, Schedule>> faults = new HashMap<>();
    private final Map<String, Location> streamsTaken = new HashMap<>();

    /** Blocks with a wire or a setting that is wrong already; to call their inputs unwired would only add noise. */
    private final Set<String> excused = new HashSet<>();

    /** @param parts those that could be built */
    Wiring(Assembly assembly, Map<String, Part> parts, List<Wire> wires, Problems problems) {
        this.assembly = assembly;
        this.parts = parts;
        // The wires of inactive controllers come last, and take only the inputs that are left.
        for (Wire wire : wires.stream()
                .sorted(Comparator.comparing(each -> !isActive(each.getFrom())))
                .toList()) {
            String target = blockOf(wire.getTo());
            if (!problems.attempt(parts.containsKey(target) ? target : "", LoopFile.locate(wire), () -> connect(wire))
                    .orElse(false)) {
                excused.add(target);
            }
        }
        for (Part part : parts.values()) {
            part.modifiers().unused().stream()
                    .sorted(Comparator.comparing(assembly::isOverride))
                    .forEach(setting -> {
                        if (problems.attempt(
                                        part.name(),
                                        setting.location(),
                                        () -> inject(part, setting) || force(part, setting, problems))
                                .isEmpty()) {
                            excused.add(part.name());
                        }
                    });
        }
    }

    Optional<Link> link(Pin input) {
        return Optional.ofNullable(links.get(input));
    }

    Optional<Forced> forced(Pin pin) {
        return Optional.ofNullable(forced.get(pin));
    }

    /** The schedules of injected faults, by the name of the controller or the pin. */
    Map<Fault, Schedule> faults(String target) {
        return faults.getOrDefault(target, Map.of());
    }

    private static String blockOf(String end) {
        return end.strip().split("\\.", 2)[0];
    }

    private boolean isActive(String end) {
        Part part = parts.get(blockOf(end));
        return part == null || part.isActive();
    }

    /** Returns false if the setting is no fault. */
    private boolean inject(Part part, Modifiers.Modifier setting) {
        for (Fault fault : Fault.values()) {
            String owner = setting.name()
                    .substring(
                            0, Math.max(0, setting.name().length() - fault.key().length() - 1));
            List<String> targets = fault.isOfSignal()
                    ? part.pins(owner).stream().map(Pin::toString).toList()
                    : Stream.of(part.name())
                            .filter(name -> part instanceof ControllerPart && owner.isEmpty())
                            .toList();
            if (("." + setting.name()).endsWith("." + fault.key()) && !targets.isEmpty()) {
                if (fault.isOfSignal() && !isReadByController(part.pins(owner))) {
                    throw new InputException("No controller reads " + part.name() + "." + owner
                            + ", so the fault would have no effect. Name a measurement.");
                }
                Schedule schedule = faultSchedule(fault, setting.text(), part.pins(owner));
                targets.forEach(target ->
                        faults.computeIfAbsent(target, first -> new TreeMap<>()).put(fault, schedule));
                return true;
            }
        }
        return false;
    }

    private static Schedule faultSchedule(Fault fault, String text, List<Pin> pins) {
        Schedule schedule =
                Schedule.parse(text, fault.isAmount() ? pins.get(0).unit().difference() : Unit.ONE);
        if (fault == Fault.NOISE && schedule.values().anyMatch(value -> value < 0)) {
            throw new InputException("The noise is a standard deviation, and cannot be negative. Give 0 or more.");
        }
        return schedule;
    }

    private boolean isReadByController(List<Pin> pins) {
        return pins.stream()
                        .anyMatch(pin -> pin.direction() == Pin.Direction.IN
                                && pin.variable().isEmpty())
                || links.entrySet().stream()
                        .anyMatch(link -> link.getKey().variable().isEmpty() && pins.contains(link.getValue().from));
    }

    boolean isExcused(String block) {
        return excused.contains(block);
    }

    /** Returns false if a block at either end is broken. */
    private boolean connect(Wire wire) {
        Assembly.Address from = assembly.address(wire.getFrom().strip());
        Assembly.Address to = assembly.address(wire.getTo().strip());
        Part writer = parts.get(from.block());
        Part reader = parts.get(to.block());
        if (writer == null || reader == null) {
            return false;
        }
        List<Pin> outputs = end(writer, from.local(), Pin.Direction.OUT);
        List<Pin> inputs = end(reader, to.local(), Pin.Direction.IN);
        checkKinds(wire, writer.carries(from.local()), reader.carries(to.local()));
        boolean stream = wire instanceof org.loopwright.model.loop.Stream;
        if (outputs.size() != inputs.size() || stream && !Pin.members(outputs).equals(Pin.members(inputs))) {
            throw new InputException(wire.getFrom() + " carries " + content(outputs, stream) + ", but " + wire.getTo()
                    + " takes " + content(inputs, stream) + ". "
                    + (stream ? "Use one connector for both." : "Wire single elements, as y[1]."));
        }
        Location location = LoopFile.locate(wire);
        for (int i = 0; i < inputs.size(); i++) {
            link(outputs.get(i), inputs.get(i), location);
        }
        if (stream && streamsTaken.putIfAbsent(wire.getFrom().strip(), location) != null) {
            throw new InputException("The stream " + wire.getFrom()
                    + " feeds two inputs, which would double its flow. Put a splitter between them.");
        }
        return true;
    }

    private void link(Pin output, Pin input, Location location) {
        if (!output.unit().isAbsent()
                && !input.unit().isAbsent()
                && (!output.unit().converts(input.unit()) || output.unit().losesTurns(input.unit()))) {
            throw new InputException(output + " is in " + output.unit() + ", which cannot be converted to the "
                    + input.unit() + " of " + input + ". Wire another output, or correct a unit.");
        }
        Link earlier = links.putIfAbsent(input, new Link(output, location));
        if (earlier != null && isActive(output.block())) {
            throw new InputException(
                    input + " has two writers, " + earlier.from + " and " + output + ". Remove one wire.");
        }
    }

    private static List<Pin> end(Part part, String local, Pin.Direction direction) {
        List<Pin> pins = part.pins(local);
        String wanted = direction == Pin.Direction.IN ? "input" : "output";
        if (pins.isEmpty()) {
            throw new InputException(part.name() + " has no " + wanted + " " + Names.quote(local) + ". "
                    + Names.suggest(local, part.ports(direction)));
        }
        if (pins.get(0).direction() != direction) {
            throw new InputException(part.name() + "." + local + " is not an " + wanted + ". "
                    + (pins.get(0).direction() == Pin.Direction.INTERNAL
                            ? "Declare it as one in the model."
                            : "Draw the wire from an output to an input."));
        }
        return pins;
    }

    private static void checkKinds(Wire wire, BlockOutline.Carries from, BlockOutline.Carries to) {
        if (from != to) {
            throw new InputException(wire.getFrom() + " carries " + noun(from) + ", but " + wire.getTo() + " takes "
                    + noun(to) + ". Wire it to a port of its own kind.");
        }
        if (wire instanceof org.loopwright.model.loop.Stream == (from == BlockOutline.Carries.SIGNAL)) {
            throw new InputException(wire.getFrom() + " carries " + noun(from) + ". Make this wire a "
                    + (from == BlockOutline.Carries.SIGNAL ? "signal." : "stream."));
        }
    }

    private static String noun(BlockOutline.Carries carries) {
        return "a " + carries.name().toLowerCase(Locale.ROOT);
    }

    private static String content(List<Pin> pins, boolean stream) {
        return stream ? Names.list(Pin.members(pins)) : Numbers.count(pins.size(), "value");
    }

    /** A setting that no parameter took must name a signal. */
    private boolean force(Part part, Modifiers.Modifier setting, Problems problems) {
        String name = assembly.fullName(part.name(), setting.name());
        List<Pin> pins = part.pins(setting.name());
        if (pins.isEmpty()) {
            List<String> known = Stream.of(
                            part.settableNames(), part.ports(Pin.Direction.IN), part.ports(Pin.Direction.OUT))
                    .flatMap(List::stream)
                    .flatMap(local -> setting.name().contains(".fault")
                                    && !part.pins(local).isEmpty()
                            ? Stream.of(Fault.values())
                                    .filter(Fault::isOfSignal)
                                    .map(fault -> local + "." + fault.key())
                            : Stream.of(local))
                    .map(local -> assembly.fullName(part.name(), local))
                    .toList();
            throw new InputException(Names.quote(name) + " is unknown. " + Names.suggest(name, known));
        }
        checkForcible(pins.get(0), name, setting, problems);
        String text = setting.text();
        List<String> texts = text.startsWith("{") && text.endsWith("}")
                ? List.of(text.replaceAll("[{}]", "").split(","))
                : Collections.nCopies(pins.size(), text);
        if (texts.size() != pins.size() || part.carries(setting.name()) != BlockOutline.Carries.SIGNAL) {
            throw new InputException(name + " has " + content(pins, false) + ". Set each, as "
                    + assembly.fullName(part.name(), pins.get(0).name()) + "=...");
        }
        for (int i = 0; i < pins.size(); i++) {
            Schedule schedule =
                    assembly.workshop().schedule(texts.get(i), pins.get(i).unit(), setting.location(), problems::add);
            forced.put(pins.get(i), new Forced(schedule, setting.location()));
        }
        return true;
    }

    private void checkForcible(Pin pin, String name, Modifiers.Modifier setting, Problems problems) {
        boolean override = assembly.isOverride(setting);
        if (pin.direction() == Pin.Direction.INTERNAL && pin.variable().isEmpty()) {
            throw new InputException(
                    name + " only reports. To make the controller fail, set " + pin.block() + ".fault.failed.");
        }
        boolean computed = pin.direction() != Pin.Direction.IN && pin.variable().isPresent();
        String start = "For its value at the start, set " + name + ".start.";
        if (computed && (!override || links.values().stream().noneMatch(link -> link.from.equals(pin)))) {
            throw new InputException(name + " is computed by the equations, and cannot be set. " + start);
        }
        if (computed) {
            problems.add(Problem.warning(
                            setting.location(), name + " is forced for the whole run, for all that read it. " + start)
                    .within(pin.block(), Location.NONE));
        }
        if (!override && (pin.direction() != Pin.Direction.IN || links.containsKey(pin))) {
            throw new InputException(name + " has two writers: this value, and its "
                    + (pin.direction() == Pin.Direction.IN ? "wire" : "block")
                    + ". Remove the value, or move it to a scenario.");
        }
    }
}
