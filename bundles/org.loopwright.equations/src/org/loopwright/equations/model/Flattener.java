package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.solve.Equation;
import org.loopwright.equations.solve.Sorter;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Modification;

/** Makes a model's {@link FlatModel}. */
final class Flattener {
    private final Instance model;
    private final Elaboration elaboration;
    private final Graph graph;
    private final String block;
    private final List<Equation> equations = new ArrayList<>();
    private final Map<Node, Node> fallbacks = new HashMap<>();

    /** The flat model, and what turns further expressions over its variables into the same form. */
    record Result(FlatModel flat, Substitution resolve) {}

    /** One number of a declared name. */
    record Scalar(Declared declared, int item, Variable variable) {}

    Flattener(Instance model) {
        this.model = model;
        elaboration = model.elaboration();
        graph = model.elaboration().graph();
        block = model.elaboration().context().block();
    }

    Result flatten() {
        model.declared().values().forEach(Declared::value);
        List<Declared> varying =
                model.declared().values().stream().filter(d -> !d.isFixed()).toList();
        varying.forEach(this::bind);
        EquationWriter writer = new EquationWriter(model);
        equations.addAll(writer.write(model.source().body()));
        elaboration.closeStates();
        List<Scalar> scalars = varying.stream()
                .flatMap(declared -> IntStream.range(0, declared.value().items().size())
                        .mapToObj(item -> new Scalar(declared, item, variable(declared, item))))
                .toList();
        Sorter.Solved solved = Sorter.solve(graph, equations, unknowns(scalars));
        int running = elaboration.checks().size();
        List<Equation> initial = writer.write(model.source().initial());
        if (elaboration.checks().size() > running) {
            throw new InputException(
                    elaboration.checks().get(running).problem().location(),
                    "An assert on variables among the initial equations is not supported. Move it to the equations.");
        }
        scalars.forEach(scalar -> watchRange(scalar.variable()));
        FlatModel flat = new FlatModel(
                graph,
                placed(scalars, solved),
                states(scalars, solved),
                new StartEquations(elaboration, scalars, solved.resolve()).match(initial),
                elaboration.delays(),
                elaboration.checks(),
                varying.stream()
                        .flatMap(declared -> Amounts.of(declared, model).stream())
                        .toList());
        return new Result(flat.map(solved.resolve()), solved.resolve());
    }

    /** A value in a declaration is the variable's equation, or an input's default. */
    private void bind(Declared declared) {
        Type type = declared.type();
        type.attribute(Declared.VALUE).ifPresent(binding -> {
            Optional<Modifiers.Modifier> given =
                    declared.isFormula() ? model.modifiers().take(declared.name()) : Optional.empty();
            Location location = given.map(Modifiers.Modifier::location)
                    .orElse(binding.written().location());
            Value value = given.map(setting -> SettingText.evaluate(elaboration, model, setting, type))
                    .orElseGet(() -> new Translator(elaboration)
                            .bound(binding.value(), binding.scope(), type.unit(), type.isTruth()));
            Value spread = InputException.at(location, () -> value.spread(declared.shape()));
            for (Equation equation : EquationWriter.pairs(declared.value(), spread, location)) {
                if (declared.prefix() == Declaration.Prefix.INPUT) {
                    fallbacks.put(equation.left(), elaboration.nominal(equation.right()));
                } else {
                    equations.add(equation);
                }
            }
        });
    }

    private Variable variable(Declared declared, int item) {
        Node symbol = declared.value().items().get(item).node();
        boolean input = declared.prefix() == Declaration.Prefix.INPUT;
        Variable.Role computed = elaboration.rate(symbol).isPresent() ? Variable.Role.STATE : Variable.Role.ALGEBRAIC;
        OptionalDouble start = given(declared.numbers(Declared.START)[item]);
        Optional<Node> fallback = Optional.ofNullable(fallbacks.get(symbol));
        if (input && start.isPresent() && (fallback.isEmpty() || declared.isSet(Declared.START))) {
            fallback = Optional.of(graph.constant(start.getAsDouble()));
        }
        if (input) {
            declared.useStart();
        }
        if (fallback.filter(
                        node -> !node.isConstant() && node.symbols().stream().anyMatch(used -> used != graph.time()))
                .isPresent()) {
            throw new InputException(
                    declared.outer().location(),
                    "The default of an input can use only parameters and time. Make " + declared.name()
                            + " a variable.");
        }
        OptionalDouble nominal = given(Math.abs(declared.numbers("nominal")[item]));
        if (nominal.orElse(1) == 0) {
            throw new InputException(declared.outer().location(), "The nominal value is zero. Give a typical size.");
        }
        Range range = declared.range(item);
        Declaration outer = declared.outer();
        Predicate<String> marked = name -> Modification.find(outer.annotations(), name)
                .map(Modification::isTrue)
                .orElse(false);
        return new Variable(
                block,
                declared.name() + Value.indexText(declared.shape(), item),
                outer.name(),
                input ? Variable.Role.INPUT : computed,
                declared.prefix() == Declaration.Prefix.OUTPUT,
                declared.type().unit(),
                symbol,
                outer.location(),
                new Variable.Attributes(
                        start, range, nominal, marked.test("preview"), marked.test("setpoint"), outer.description()),
                fallback);
    }

    private static OptionalDouble given(double number) {
        return Double.isNaN(number) ? OptionalDouble.empty() : OptionalDouble.of(number);
    }

    private List<Sorter.Unknown> unknowns(List<Scalar> scalars) {
        return scalars.stream()
                .map(Scalar::variable)
                .filter(variable -> variable.role() != Variable.Role.INPUT)
                .map(variable -> elaboration
                        .rate(variable.node())
                        .map(rate -> new Sorter.Unknown(rate, "der(" + variable.name() + ")", variable.location()))
                        .orElse(new Sorter.Unknown(variable.node(), variable.name(), variable.location())))
                .toList();
    }

    private static List<Variable> placed(List<Scalar> scalars, Sorter.Solved solved) {
        return scalars.stream()
                .map(Scalar::variable)
                .map(variable ->
                        variable.map(node -> node, solved.places().getOrDefault(variable.node(), variable.location())))
                .toList();
    }

    private List<FlatModel.State> states(List<Scalar> scalars, Sorter.Solved solved) {
        List<Variable> states = scalars.stream()
                .map(Scalar::variable)
                .filter(variable -> variable.role() == Variable.Role.STATE)
                .toList();
        // Without a nominal value, assume a state may matter down to a thousandth of the smallest start value in sight.
        double smallest = states.stream()
                .mapToDouble(state -> Math.abs(state.attributes().start().orElse(0)))
                .filter(size -> size > 0)
                .reduce(0.1, Math::min);
        return states.stream()
                .map(state -> {
                    Node rate = elaboration.rate(state.node()).orElseThrow();
                    double start = state.attributes().start().orElse(0);
                    double scale = state.attributes()
                            .nominal()
                            .orElse(1e-3 * (start == 0 ? Math.max(smallest, 1e-12) : Math.abs(start)));
                    Location location = solved.places().getOrDefault(rate, state.location());
                    return new FlatModel.State(
                            block, state.name(), state.unit(), state.node(), rate, start, scale, location);
                })
                .toList();
    }

    /** Leaving a declared range during the run is a warning. The margin passes over the integrator's own error. */
    private void watchRange(Variable variable) {
        Range range = variable.attributes().range();
        if (range.equals(Range.ALL)) {
            return;
        }
        double margin = 1e-3 * variable.attributes().nominal().orElse(1e-3);
        Node above = graph.apply(Op.AT_MOST, graph.constant(range.min() - margin), variable.node());
        Node below = graph.apply(Op.AT_MOST, variable.node(), graph.constant(range.max() + margin));
        String message = variable.name() + " left its declared range of " + range.describe(variable.unit())
                + ". The model may not hold there.";
        elaboration.check(graph.multiply(above, below), Problem.warning(variable.location(), message));
    }
}
