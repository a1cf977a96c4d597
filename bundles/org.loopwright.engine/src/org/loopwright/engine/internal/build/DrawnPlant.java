package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Network;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.solve.Equation;
import org.loopwright.equations.solve.Sorter;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.Wire;

/**
 * Some compartments of a loop, as drawn, joined into one model. What reaches them from outside becomes its inputs, each
 * with a nominal value as its default. Names are those of the loop, such as {@code tank.level}.
 */
public final class DrawnPlant {
    private final Assembly assembly;
    private final Graph graph;
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Map<Pin, String> outsideWriters = new HashMap<>();
    private final Map<String, Variable> inputs = new LinkedHashMap<>();
    private final List<Network.Coupling> couplings = new ArrayList<>();
    private final List<Equation> equations = new ArrayList<>();
    private final List<Sorter.Unknown> unknowns = new ArrayList<>();

    private DrawnPlant(Assembly assembly) {
        this.assembly = assembly;
        graph = assembly.graph();
    }

    /** @param changes by full names; one for an input gives its nominal value */
    public static Network of(Workshop workshop, List<String> compartments, List<Modifiers.Modifier> changes) {
        List<String> known = workshop.project().loop().getBlocks().stream()
                .filter(Compartment.class::isInstance)
                .map(Block::getName)
                .toList();
        Problems problems = new Problems();
        DrawnPlant plant = new DrawnPlant(new Assembly(workshop, changes, new Problems()));
        for (String name : compartments) {
            if (!known.contains(name)) {
                throw new InputException(
                        "There is no compartment " + Names.quote(name) + ". " + Names.suggest(name, known));
            }
            if (plant.assembly.part(name) instanceof ComputedPart) {
                throw new InputException(
                        name + " is computed by code, and has no equations, which are needed here."
                                + " Leave it out, or describe it in a .mo file, for instance with a model fitted to a step test.");
            }
            plant.parts.computeIfAbsent(name, first -> plant.assembly.part(name).build());
        }
        Wiring wiring = new Wiring(
                plant.assembly, plant.parts, plant.innerWires(workshop.project().loop()), problems);
        problems.throwErrors();
        return plant.join(wiring);
    }

    private List<Wire> innerWires(Loop loop) {
        List<Wire> inner = new ArrayList<>();
        for (Wire wire : loop.getWires()) {
            String[] to = wire.getTo().strip().split("\\.", 2);
            Part reader = parts.get(to[0]);
            if (reader != null && parts.containsKey(wire.getFrom().strip().replaceFirst("\\..*", ""))) {
                inner.add(wire);
            } else if (reader != null && to.length == 2) {
                reader.pins(to[1])
                        .forEach(pin -> outsideWriters.putIfAbsent(
                                pin, wire.getFrom().strip() + pin.name().substring(to[1].length())));
            }
        }
        return inner;
    }

    private Network join(Wiring wiring) {
        for (Part part : parts.values()) {
            part.pins().stream()
                    .filter(pin -> pin.direction() == Pin.Direction.IN)
                    .forEach(pin -> feed(pin, wiring));
        }
        Map<String, FlatModel> apart = new LinkedHashMap<>();
        parts.forEach((name, part) ->
                apart.put(name, ((CompartmentPart) part).model().flat().renamed(DrawnPlant::qualified)));
        Map<String, Variable> free = new HashMap<>();
        inputs.values().stream().map(DrawnPlant::qualified).forEach(input -> free.put(input.name(), input));
        FlatModel joined = FlatModel.join(graph, List.copyOf(apart.values()))
                .map(Sorter.solve(graph, equations, unknowns).resolve())
                .renamed(variable -> variable.role() == Variable.Role.INPUT
                        ? free.getOrDefault(variable.name(), variable.as(Variable.Role.ALGEBRAIC))
                        : variable);
        return new Network(joined, apart, couplings);
    }

    private static Variable qualified(Variable variable) {
        return variable.named(variable.block() + "." + variable.name(), variable.block() + "." + variable.port());
    }

    private void feed(Pin pin, Wiring wiring) {
        Variable variable = pin.variable().orElseThrow();
        String writer = outsideWriters.getOrDefault(pin, pin.toString());
        Optional<Variable> from = wiring.link(pin)
                .filter(link -> wiring.forced(pin).isEmpty())
                .flatMap(link -> link.from().variable())
                // Inputs that share a wire from outside are one input.
                .or(() -> Optional.ofNullable(inputs.get(writer)));
        if (from.isPresent()) {
            unknowns.add(new Sorter.Unknown(variable.node(), pin.toString(), variable.location()));
            Node value = Conversion.between(from.get().unit(), pin.unit())
                    .apply(graph, from.get().node());
            equations.add(new Equation(variable.node(), value, variable.location()));
            couplings.add(new Network.Coupling(
                    qualified(variable),
                    from.get().role() == Variable.Role.INPUT ? "" : from.get().block(),
                    value));
            return;
        }
        Node nominal = graph.constant(
                wiring.forced(pin).map(given -> given.schedule().valueAt(0)).orElseGet(() -> nominal(pin, writer)));
        inputs.put(
                writer,
                new Variable(
                        variable.block(),
                        variable.name(),
                        variable.port(),
                        variable.role(),
                        false,
                        variable.unit(),
                        variable.node(),
                        variable.location(),
                        variable.attributes(),
                        Optional.of(nominal)));
    }

    /** The start of what is wired to it, or else its own default. */
    private double nominal(Pin pin, String writer) {
        String[] address = writer.split("\\.", 2);
        Optional<Block> block = assembly.blocks().stream()
                .filter(each -> each.getName().equals(address[0]))
                .findFirst();
        Optional<Node> fallback = pin.variable().flatMap(Variable::fallback).filter(Node::isConstant);
        if (block.isEmpty() || parts.containsKey(address[0]) || address.length < 2) {
            return fallback.map(Node::value).orElse(pin.range().clamp(0));
        }
        if (block.get() instanceof Source) {
            return assembly.part(address[0])
                    .constant(address[1] + ".start")
                    .map(start -> Conversion.between(start.unit(), pin.unit()).apply(start.values()[0]))
                    .orElse(0.0);
        }
        if (block.get() instanceof Compartment) {
            Optional<Variable> output = assembly.part(address[0]).build().pins(address[1]).stream()
                    .flatMap(found -> found.variable().stream())
                    .findFirst();
            return output.flatMap(found -> found.node().isConstant()
                            ? Optional.of(found.node().value())
                            : found.attributes().start().stream().boxed().findFirst())
                    .map(value -> Conversion.between(output.orElseThrow().unit(), pin.unit())
                            .apply(value))
                    .orElseThrow(() -> new InputException(
                            pin + " comes from " + address[0] + ", which is not among the compartments."
                                    + " Include it, or set a value for " + pin + " on the controller."));
        }
        return fallback.map(Node::value).orElse(pin.range().clamp(0));
    }
}
