package org.loopwright.fmi.internal.plant;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.api.Port;
import org.loopwright.fmi.internal.file.Description;
import org.loopwright.fmi.internal.file.Variable;
import org.loopwright.fmi.internal.host.Slot;

/** An FMU's numbers as ports, one for each element, and the variables behind them. */
final class Ports {
    /** @param slot its variable's place among the {@link #readable} ones */
    record Place(int slot, int element) {}

    private final Shapes shapes;
    private final List<Port> inputs = new ArrayList<>();
    private final List<Port> outputs = new ArrayList<>();
    private final List<Port> internals = new ArrayList<>();
    private final List<Slot> inputSlots = new ArrayList<>();
    private final List<Slot> readable = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();
    private final int outputSlots;

    Ports(Description description, Shapes shapes) {
        this.shapes = shapes;
        List<Variable> numbers = description.variables().stream()
                .filter(variable -> variable.type().isNumber() && variable.role() != Variable.Role.UNUSED)
                .toList();
        numbers.stream()
                .filter(variable -> variable.role() == Variable.Role.INPUT)
                .forEach(this::addInput);
        List<Variable> results = numbers.stream()
                .filter(variable -> variable.role() == Variable.Role.OUTPUT)
                .toList();
        results.forEach(variable -> add(variable, List.of(variable.name()), outputs));
        // Aliases come last, so that a result begins with the columns that other tools write.
        results.stream()
                .filter(variable -> variable.names().size() > 1)
                .forEach(variable -> add(
                        variable, variable.names().subList(1, variable.names().size()), outputs));
        outputSlots = readable.size();
        for (Variable variable : numbers) {
            if (variable.role() != Variable.Role.OUTPUT) {
                int own = variable.role() == Variable.Role.INPUT ? 1 : 0;
                add(variable, variable.names().subList(own, variable.names().size()), internals);
            }
        }
    }

    private void addInput(Variable variable) {
        List<String> indices = shapes.indices(variable);
        List<String> starts = Starts.spread(variable.start(), indices.size());
        for (int i = 0; i < indices.size(); i++) {
            double start = i < starts.size() ? Double.parseDouble(starts.get(i)) : Double.NaN;
            inputs.add(port(variable, variable.name() + indices.get(i))
                    .startingAt(
                            Double.isFinite(start) ? start : variable.range().clamp(0)));
        }
        inputSlots.add(shapes.slot(variable));
    }

    private void add(Variable variable, List<String> names, List<Port> ports) {
        List<String> indices = shapes.indices(variable);
        for (String name : names) {
            for (int i = 0; i < indices.size(); i++) {
                ports.add(port(variable, name + indices.get(i)));
                places.add(new Place(readable.size(), i));
            }
            if (places.size() > Shapes.MOST_NUMBERS) {
                throw Shapes.tooMany();
            }
        }
        readable.add(shapes.slot(variable));
    }

    private static Port port(Variable variable, String name) {
        Port port = new Port(name, variable.unit(), variable.help()).within(variable.range());
        return variable.continuous() ? port : port.inSteps();
    }

    List<Port> inputs() {
        return List.copyOf(inputs);
    }

    List<Port> outputs() {
        return List.copyOf(outputs);
    }

    List<Port> internals() {
        return List.copyOf(internals);
    }

    List<Slot> inputSlots() {
        return inputSlots;
    }

    List<Slot> readable() {
        return readable;
    }

    /** How many of the readable variables, from the first, are outputs. */
    int outputSlots() {
        return outputSlots;
    }

    /** @param variable as {@link org.loopwright.api.ComputedPlant#value} counts */
    Place place(int variable) {
        return places.get(variable);
    }
}
