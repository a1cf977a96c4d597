package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.PlantType;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.base.guard.Contributed;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.PlantFile;
import org.loopwright.engine.internal.guard.GuardedPlant;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.Variable;
import org.loopwright.model.loop.Compartment;

/** A compartment that is computed by code. Equations see each of its variables as a straight line through one step. */
final class ComputedPart extends Part {
    private final PlantType type;
    private final Optional<PlantFile> file;
    private final Graph graph;
    private final ParameterValues settings;
    private final List<Pin> inputs = new ArrayList<>();
    private final List<Computed.Line> lines = new ArrayList<>();
    private final Node since;
    private final Object question;
    private Optional<ComputedPlant> plant = Optional.empty();

    ComputedPart(Compartment block, Context context, PlantType type, Optional<PlantFile> file) {
        super(block, context.modifiers());
        this.type = type;
        this.file = file;
        question = question(type, block);
        graph = context.graph();
        since = context.graph().symbol();
        settings = new ParameterValues("", Computed.contributed(type::parameters), context, location());
    }

    @Override
    String title() {
        return type.id();
    }

    @Override
    String structure() {
        return type.id() + file.map(PlantFile::digest).orElse("") + modifiers().fingerprint();
    }

    @Override
    OptionalDouble experiment(String name) {
        return Contributed.ask("The type " + type.id(), List.of(type, name), () -> type.experiment(name));
    }

    @Override
    List<Pin> makePins() {
        if (plant.isEmpty()) {
            settings.checkAll();
            ComputedPlant made = Contributed.ask(
                    "The type " + type.id(),
                    question,
                    () -> new GuardedPlant(type.create(settings), name(), location()));
            made.inputs().forEach(port -> inputs.add(pin(port, Pin.Direction.IN, graph.symbol())));
            made.outputs().forEach(port -> lines.add(line(port, Pin.Direction.OUT)));
            made.internals().forEach(port -> lines.add(line(port, Pin.Direction.INTERNAL)));
            plant = Optional.of(made);
        }
        List<Pin> all = new ArrayList<>(inputs);
        lines.forEach(line -> all.add(line.pin()));
        Set<String> names = new HashSet<>();
        for (Pin pin : all) {
            if (!names.add(pin.name())) {
                throw new InputException(type.id() + " has two variables named " + pin.name() + ". Tell its author.");
            }
        }
        return all;
    }

    /** @param resolve turns an input's symbol into what is wired to it */
    Computed wired(UnaryOperator<Node> resolve) {
        ComputedPlant made = plant.orElseThrow();
        List<Computed.Input> wired = new ArrayList<>();
        List<Port> ports = made.inputs();
        for (int i = 0; i < inputs.size(); i++) {
            wired.add(new Computed.Input(
                    ports.get(i),
                    resolve.apply(inputs.get(i).variable().orElseThrow().node())));
        }
        return new Computed(
                name(), location(), file, Computed.contributed(type::obstacle), made, wired, since, List.copyOf(lines));
    }

    private Computed.Line line(Port port, Pin.Direction direction) {
        Node value = graph.symbol();
        Optional<Node> slope = port.isStepped() ? Optional.empty() : Optional.of(graph.symbol());
        Node node = slope.map(rate -> graph.add(value, graph.multiply(rate, graph.subtract(graph.time(), since))))
                .orElse(value);
        return new Computed.Line(pin(port, direction, node), lines.size(), value, slope);
    }

    private Pin pin(Port port, Pin.Direction direction, Node node) {
        boolean input = direction == Pin.Direction.IN;
        String array = port.name().replaceFirst("\\[[0-9,]*]$", "");
        OptionalDouble start = settings.constant(port.name() + ".start").stream()
                .mapToDouble(given -> given.values()[0])
                .findFirst();
        Variable variable = new Variable(
                name(),
                port.name(),
                array,
                input ? Variable.Role.INPUT : Variable.Role.ALGEBRAIC,
                direction == Pin.Direction.OUT,
                port.unit(),
                node,
                location(),
                new Variable.Attributes(start, port.range(), OptionalDouble.empty(), false, false, port.help()),
                input && port.start().isPresent()
                        ? Optional.of(graph.constant(port.start().getAsDouble()))
                        : Optional.empty());
        return new Pin(
                name(),
                port.name(),
                array,
                direction,
                port.unit(),
                port.range(),
                port.help(),
                Optional.of(variable),
                OptionalDouble.empty());
    }

    @Override
    Optional<Constant> constant(String local) {
        return settings.constant(local);
    }

    @Override
    List<BlockOutline.Field> fields() {
        return settings.fields();
    }
}
