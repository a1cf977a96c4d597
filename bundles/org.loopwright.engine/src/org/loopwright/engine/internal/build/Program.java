package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.internal.cycle.ControlCycle;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.engine.internal.cycle.Schedule;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.engine.internal.cycle.Task;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.solve.Equation;
import org.loopwright.equations.solve.Sorter;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Loop;

/** A loop that has been checked and joined: its controllers in order, and its compartments as one system. */
public final class Program {
    /** A pin by its full name, with the pin that writes it, and its value as an expression of states, held signals and time. */
    public record Probe(String name, Pin pin, Pin origin, Node node) {}

    private final Workshop workshop;
    private final Assembly assembly;
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Wiring wiring;
    private final Signals signals;
    private final List<Task> tasks = new ArrayList<>();
    private UnaryOperator<Node> resolve = node -> node;
    private FlatModel plant;

    /**
     * It can be run only if no error was added to {@code problems}.
     *
     * @param component whether an unwired input is only worth a warning, as for a model that is checked on its own
     */
    public Program(Workshop workshop, List<Modifiers.Modifier> overrides, boolean component, Problems problems) {
        this(workshop, overrides, component, false, problems);
    }

    private Program(
            Workshop workshop, List<Modifiers.Modifier> overrides, boolean component, boolean open, Problems problems) {
        this.workshop = workshop;
        Assembly blocks = new Assembly(workshop, overrides, problems);
        assembly = blocks;
        for (Block block : blocks.blocks()) {
            problems.attempt(
                            block.getName(),
                            LoopFile.locate(block),
                            () -> blocks.part(block.getName()).build())
                    .ifPresent(part -> parts.put(block.getName(), part));
        }
        Wiring wires = new Wiring(blocks, parts, workshop.project().loop().getWires(), problems);
        wiring = wires;
        signals = new Signals(blocks.graph(), wires, parts, open);
        plant = FlatModel.join(
                blocks.graph(), compartments().map(part -> part.model().flat()).toList());
        for (Part part : parts.values()) {
            // A start value may be meant for a block that could not be built.
            part.problems().stream()
                    .filter(problem -> !problem.isError()
                            || parts.size() == blocks.blocks().size())
                    .forEach(problem -> problems.add(problem.within(part.name(), part.location())));
            checkInputs(part, component, problems);
        }
        problems.check("", Location.of(workshop.project().label()), this::joinCompartments);
        tasks.addAll(Tasks.of(
                parts.values().stream()
                        .filter(ControllerPart.class::isInstance)
                        .map(ControllerPart.class::cast)
                        .toList(),
                signals,
                wires,
                problems));
    }

    /** One whose compartments are driven from outside. Its controllers only give their inputs start values. */
    public static Program open(Workshop workshop, List<Modifiers.Modifier> overrides, Problems problems) {
        return new Program(workshop, overrides, false, true, problems);
    }

    /** The blocks' pins as hardware meets them. */
    public Terminals terminals() {
        return new Terminals(assembly, parts, wiring, signals);
    }

    public Survey survey() {
        return new Survey(assembly, parts, wiring, signals);
    }

    /** A cycle in which only the schedules move. */
    public ControlCycle schedules() {
        return new ControlCycle(List.of(), signals.all());
    }

    public Loop loop() {
        return workshop.project().loop();
    }

    public Map<String, BlockOutline> outlines() {
        Map<String, BlockOutline> outlines = new LinkedHashMap<>();
        parts.forEach((name, part) -> outlines.put(name, part.outline()));
        return outlines;
    }

    /** For each block, all that cannot change during a run: its ports and wires, and a compartment's equations. */
    public Map<String, String> structure() {
        Map<String, String> structure = new LinkedHashMap<>();
        parts.forEach((name, part) -> structure.put(
                name,
                part.structure()
                        + part.pins().stream()
                                .map(pin -> pin.name()
                                        + pin.unit()
                                        + signals.origin(pin)
                                        + (pin.variable().isPresent()
                                                && wiring.forced(pin).isPresent()))
                                .toList()));
        return structure;
    }

    public FlatModel plant() {
        return plant;
    }

    /** The compartments that are no part of the {@link #plant}, since code computes them. */
    public List<Computed> computed() {
        return parts.values().stream()
                .filter(ComputedPart.class::isInstance)
                .map(part -> ((ComputedPart) part).wired(resolve))
                .toList();
    }

    public ControlCycle cycle() {
        return new ControlCycle(tasks, signals.all());
    }

    /** The signals that equations and probes read, with their symbols. It grows as probes are made. */
    public Map<Signal, Node> held() {
        return signals.held();
    }

    /** The signals that controllers read from the plant, with their expressions. */
    public Map<Signal, Node> measured() {
        Map<Signal, Node> measured = new LinkedHashMap<>();
        signals.measured().forEach((signal, node) -> measured.put(signal, resolve.apply(node)));
        return measured;
    }

    /** A number from the experiment annotation of a lone model. */
    public OptionalDouble experiment(String name) {
        return parts.values().stream()
                .filter(part -> workshop.project().isLoneModel())
                .flatMapToDouble(part -> part.experiment(name).stream())
                .findFirst();
    }

    /** The variable, array or port of that name; empty if its block is broken. */
    public List<Probe> probes(String fullName) {
        Assembly.Address address = assembly.address(fullName);
        Part part = parts.get(address.block());
        if (part != null && part.pins(address.local()).isEmpty()) {
            List<String> known = part.pins().stream()
                    .map(pin -> assembly.fullName(pin.block(), pin.port()))
                    .distinct()
                    .toList();
            throw new InputException(
                    "There is no signal " + Names.quote(fullName) + ". " + Names.suggest(fullName, known));
        }
        return part == null
                ? List.of()
                : part.pins(address.local()).stream().map(this::probe).toList();
    }

    /** Every output, and every input of a compartment that a controller is wired to. Without any, every state. */
    public List<Probe> outputs() {
        List<Pin> all =
                parts.values().stream().flatMap(part -> part.pins().stream()).toList();
        List<Pin> outputs = all.stream()
                .filter(pin -> pin.direction() == Pin.Direction.OUT
                        || pin.variable().isPresent()
                                && wiring.link(pin)
                                        .filter(link -> parts.get(link.from().block()) instanceof ControllerPart)
                                        .isPresent())
                .toList();
        Stream<Pin> states = all.stream()
                .filter(pin -> pin.variable()
                        .filter(v -> v.role() == Variable.Role.STATE
                                || pin.direction() == Pin.Direction.INTERNAL
                                        && parts.get(pin.block()) instanceof ComputedPart)
                        .isPresent());
        return (outputs.isEmpty() ? states : outputs.stream()).map(this::probe).toList();
    }

    /** The limits that active controllers steer a signal within, in the probe's unit. */
    public DoubleStream steeredWithin(Probe probe) {
        return parts.values().stream()
                .flatMap(part -> part.limits().entrySet().stream()
                        .flatMap(limits -> part.pins(limits.getKey()).stream()
                                .filter(pin -> signals.origin(pin).equals(probe.origin()))
                                .flatMap(pin -> limits.getValue().stream()
                                        .map(Conversion.between(
                                                pin.unit(), probe.pin().unit())::apply))))
                .mapToDouble(Numbers::tidy);
    }

    private Probe probe(Pin pin) {
        return new Probe(
                assembly.fullName(pin.block(), pin.name()), pin, signals.origin(pin), resolve.apply(signals.node(pin)));
    }

    private Stream<CompartmentPart> compartments() {
        return parts.values().stream().filter(CompartmentPart.class::isInstance).map(CompartmentPart.class::cast);
    }

    private void checkInputs(Part part, boolean component, Problems problems) {
        Set<String> unwired = new LinkedHashSet<>();
        for (Pin pin : part.pins()) {
            if (pin.direction() != Pin.Direction.IN) {
                continue;
            }
            Pin origin = signals.origin(pin);
            Optional<Wiring.Forced> schedule = signals.schedule(origin);
            schedule.ifPresent(given ->
                    problems.check(part.name(), given.location(), () -> checkRange(given.schedule(), origin, pin)));
            if (origin == pin && schedule.isEmpty() && !pin.isOptional() && !wiring.isExcused(part.name())) {
                unwired.add(pin.port());
            }
        }
        for (String port : unwired) {
            String message = "The input " + port
                    + " is not wired and has no default. Wire it, or give it a value, as with --set "
                    + assembly.fullName(part.name(), part.pins(port).get(0).name()) + "=VALUE.";
            Location declared =
                    part.pins(port).get(0).variable().map(Variable::location).orElse(Location.NONE);
            Problem problem =
                    component ? Problem.warning(part.location(), message) : Problem.error(part.location(), message);
            problems.add(problem.within(part.name(), declared));
        }
    }

    private void checkRange(Schedule schedule, Pin origin, Pin input) {
        Conversion conversion = Conversion.between(origin.unit(), input.unit());
        schedule.values()
                .map(value -> Numbers.tidy(conversion.apply(value)))
                .filter(value -> !input.range().contains(value))
                .findFirst()
                .ifPresent(value -> {
                    throw new InputException(assembly.fullName(input.block(), input.name()) + " would be "
                            + input.unit().format(value) + ", which is out of range. "
                            + input.range().remedy(input.unit()));
                });
    }

    private void joinCompartments() {
        List<Equation> equations = new ArrayList<>();
        List<Sorter.Unknown> unknowns = new ArrayList<>();
        parts.values().stream()
                .flatMap(part -> part.pins().stream())
                .filter(pin ->
                        pin.direction() == Pin.Direction.IN && pin.variable().isPresent())
                .forEach(pin -> {
                    Node symbol = pin.variable().orElseThrow().node();
                    Location location =
                            wiring.link(pin).map(Wiring.Link::location).orElse(Location.NONE);
                    unknowns.add(new Sorter.Unknown(symbol, pin.toString(), location));
                    equations.add(new Equation(symbol, signals.node(pin), location));
                });
        resolve = Sorter.solve(assembly.graph(), equations, unknowns).resolve();
        plant = plant.map(resolve);
        signals.held().keySet().forEach(Signal::feedsPlant);
    }
}
