package org.loopwright.ui.analysis.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.engine.RowSink;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;
import org.loopwright.engine.Subsystem;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.numerics.linear.StateSpace;
import org.loopwright.ui.analysis.internal.Choice.Cell;
import org.loopwright.ui.analysis.internal.Choice.Kind;

/** Some compartments of a frozen loop: what could be chosen of them, and what is likely wanted. */
public final class Plant {
    private final Project project;
    private final List<String> compartments;
    private final FlatModel model;
    private final Outline outline;
    private final Map<String, String> boundary = new LinkedHashMap<>();

    /** @throws InputException if a compartment is missing or broken */
    public Plant(Project project, Library library, List<String> compartments) {
        if (compartments.isEmpty()) {
            throw new InputException("Name one or more compartments.");
        }
        this.project = project;
        this.compartments = List.copyOf(new LinkedHashSet<>(compartments));
        FlatModel found;
        try {
            found = Subsystem.of(project, library, this.compartments, List.of());
        } catch (InputException e) {
            boundary.putAll(startsFromOutside(project, library, this.compartments));
            found = Subsystem.of(
                    project,
                    library,
                    this.compartments,
                    boundary.entrySet().stream()
                            .map(set -> set.getKey() + "=" + set.getValue())
                            .toList());
        }
        model = found;
        outline = Outline.of(project, library);
    }

    /** What other compartments send in as the whole loop starts. Empty if it cannot start. */
    private static Map<String, String> startsFromOutside(Project project, Library library, List<String> inside) {
        Predicate<String> isInside = end -> inside.stream().anyMatch(name -> Feed.isPart(end, name));
        List<String> inputs = project.loop().getWires().stream()
                .filter(wire -> isInside.test(wire.getTo()) && !isInside.test(wire.getFrom()))
                .filter(wire -> Feed.blockOf(project.loop(), wire.getFrom())
                        .filter(Compartment.class::isInstance)
                        .isPresent())
                .map(wire -> wire.getTo().strip())
                .toList();
        Map<String, String> values = new LinkedHashMap<>();
        if (inputs.isEmpty()) {
            return values;
        }
        try {
            Simulation start = Simulation.prepare(
                    project,
                    library,
                    new RunOptions(
                            Optional.empty(),
                            Optional.of(Duration.ZERO),
                            Optional.empty(),
                            List.of(),
                            inputs,
                            OptionalDouble.empty()));
            RowSink first = (seconds, row) -> IntStream.range(0, row.length)
                    .forEach(i -> values.put(start.columns().get(i).name(), Numbers.brief(row[i])));
            start.run(first, () -> false);
            return values;
        } catch (InputException | IOException e) {
            // The compartments' own complaint is the one to show.
            return Map.of();
        }
    }

    /** Values for inputs that come from other compartments, where their equations alone give none. */
    Map<String, String> boundary() {
        return boundary;
    }

    Loop loop() {
        return project.loop();
    }

    List<String> compartments() {
        return compartments;
    }

    FlatModel model() {
        return model;
    }

    /** Those of the whole loop. */
    List<Problem> problems() {
        return outline.problems();
    }

    /** Signals come before the members of streams. */
    List<Variable> inputs() {
        return model.variables(Variable.Role.INPUT).stream()
                .sorted(Comparator.comparing(Plant::isOfStream))
                .toList();
    }

    /** @param withStates whether to offer states that are no output, and so could not be wired */
    List<Variable> outputs(boolean withStates) {
        return model.variables().stream()
                .filter(variable -> variable.output() || withStates && variable.role() == Variable.Role.STATE)
                .sorted(Comparator.comparing((Variable variable) -> !variable.output())
                        .thenComparing(Plant::isOfStream))
                .toList();
    }

    List<Variable> named(List<String> names) {
        return names.stream()
                .flatMap(name -> model.variables().stream()
                        .filter(variable -> variable.name().equals(name)))
                .toList();
    }

    private static boolean isOfStream(Variable variable) {
        return variable.name().startsWith(variable.port() + ".");
    }

    Optional<Feed> feed(Variable input) {
        return Feed.of(loop(), input.name());
    }

    /** The active controllers that write these inputs. */
    List<String> controllers(List<String> inputs) {
        return named(inputs).stream()
                .flatMap(input -> feed(input).stream())
                .filter(feed -> feed.isController() && Feed.isActive(feed.block()))
                .map(feed -> feed.block().getName())
                .distinct()
                .toList();
    }

    /** The value that an input has if no other is given. */
    double ownNominal(Variable input) {
        return input.fallback()
                .filter(Node::isConstant)
                .map(Node::value)
                .orElse(input.attributes().range().clamp(0));
    }

    /** What a controller's own {@code min}, {@code max}, {@code start} or {@code safe} for this input is in the input's unit. */
    OptionalDouble inherited(Variable input, String attribute) {
        Optional<Feed> feed = feed(input).filter(Feed::isController);
        if (feed.isEmpty()) {
            return OptionalDouble.empty();
        }
        String text = Feed.setting((Controller) feed.get().block(), feed.get().port() + "." + attribute);
        Unit unit = Optional.ofNullable(outline.blocks().get(feed.get().block().getName())).stream()
                .flatMap(block -> block.outputs().stream())
                .filter(terminal -> Feed.isPart(feed.get().port(), terminal.name())
                        && !terminal.unit().isEmpty()
                        && !input.unit().isAbsent())
                .map(terminal -> Unit.parse(terminal.unit()))
                .findFirst()
                .orElse(input.unit());
        try {
            return OptionalDouble.of(input.attributes()
                    .range()
                    .clamp(unit.convert(Quantity.parse(text).in(unit), input.unit())));
        } catch (InputException e) {
            // It is not set, or is an expression: the model's own value serves.
            return OptionalDouble.empty();
        }
    }

    /** The inputs that are controlled, or else free, and the outputs that are measured, or else moved by them. */
    public Choice defaults() {
        List<Variable> inputs = Stream.<Predicate<Variable>>of(
                        input -> feed(input).filter(Feed::isController).isPresent(),
                        input -> feed(input).isEmpty() && !isOfStream(input),
                        input -> feed(input).filter(feed -> !feed.isStream()).isPresent(),
                        input -> input.name().endsWith(".flow"))
                .map(wanted -> inputs().stream().filter(wanted).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<String> names = inputs.stream().map(Variable::name).toList();
        Map<Cell, String> cells = new HashMap<>();
        for (Variable input : inputs()) {
            Range range = input.attributes().range();
            cells.put(
                    new Cell(input.name(), Kind.NOMINAL),
                    text(inherited(input, "start").orElse(ownNominal(input))));
            cells.put(
                    new Cell(input.name(), Kind.MIN),
                    text(inherited(input, "min").orElse(range.min())));
            cells.put(
                    new Cell(input.name(), Kind.MAX),
                    text(inherited(input, "max").orElse(range.max())));
        }
        outputs(false)
                .forEach(output -> setpoint(output)
                        .ifPresent(signal -> cells.put(new Cell(output.name(), Kind.SETPOINT), signal)));
        List<Variable> outputs = measuredBy(controllers(names)).stream()
                .sorted(Comparator.comparing(output -> setpoint(output).isEmpty()))
                .limit(inputs.size())
                .toList();
        return new Choice(
                names,
                (outputs.isEmpty() ? movedBy(inputs) : outputs)
                        .stream().map(Variable::name).toList(),
                cells,
                true,
                false);
    }

    static String text(double value) {
        return Double.isFinite(value) ? Numbers.format(value, 12) : "";
    }

    /** The inputs of controllers that a variable is wired to. */
    private Stream<String> readers(Variable output) {
        return loop().getWires().stream()
                .filter(wire -> Feed.isPart(output.name(), wire.getFrom()))
                .filter(wire -> Feed.blockOf(loop(), wire.getTo())
                        .filter(block -> block instanceof Controller && Feed.isActive(block))
                        .isPresent())
                .map(wire -> wire.getTo().strip());
    }

    private List<Variable> measuredBy(List<String> controllers) {
        return outputs(false).stream()
                .filter(output -> readers(output)
                        .anyMatch(reader -> controllers.stream().anyMatch(name -> Feed.isPart(reader, name))))
                .toList();
    }

    /** The signal that a controller compares it with already. */
    private Optional<String> setpoint(Variable output) {
        return readers(output)
                .map(input -> input.endsWith(".measurement")
                        ? input.replaceFirst("measurement$", "setpoint")
                        : input + "Setpoint")
                .flatMap(input -> Feed.of(loop(), input).stream())
                .map(Feed::writer)
                .findFirst();
    }

    /** The first outputs that these inputs act on at the start, and no more than there are inputs. */
    private List<Variable> movedBy(List<Variable> inputs) {
        List<Variable> all = outputs(false);
        int count = Math.max(1, inputs.size());
        try {
            StateSpace system = new Linearization(model, all, Map.of(), false).system(inputs);
            boolean[] reached = reached(system);
            List<Variable> moved = IntStream.range(0, all.size())
                    .filter(i -> IntStream.range(0, reached.length)
                            .anyMatch(j -> reached[j] && system.c().getEntry(i, j) != 0))
                    .limit(count)
                    .mapToObj(all::get)
                    .toList();
            return moved.isEmpty() ? all.stream().limit(count).toList() : moved;
        } catch (InputException | MathRuntimeException e) {
            // This is only a guess. The analysis itself tells what is wrong.
            return all.stream().limit(count).toList();
        }
    }

    private static boolean[] reached(StateSpace system) {
        boolean[] reached = new boolean[system.states()];
        Deque<Integer> fresh = new ArrayDeque<>();
        IntStream.range(0, reached.length)
                .filter(i -> system.b().getRowVector(i).getLInfNorm() > 0)
                .forEach(fresh::add);
        while (!fresh.isEmpty()) {
            int state = fresh.remove();
            if (!reached[state]) {
                reached[state] = true;
                IntStream.range(0, reached.length)
                        .filter(i -> !reached[i] && system.a().getEntry(i, state) != 0)
                        .forEach(fresh::add);
            }
        }
        return reached;
    }
}
