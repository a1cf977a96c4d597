package org.loopwright.equations.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Unit;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.Language;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.syntax.Expression;

/** Calls of the model's own functions, of the built-in ones, and of those that bundles add, in this order. */
final class Calls {
    private static final String MATH = "Modelica.Math.";

    private static final Map<String, Op> OF_PURE_NUMBERS = Stream.of(
                    Op.EXP, Op.LOG, Op.LOG10, Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN, Op.SINH, Op.COSH,
                    Op.TANH, Op.FLOOR)
            .collect(Collectors.toMap(op -> op.name().toLowerCase(Locale.ROOT), op -> op));
    private static final Set<String> OF_EVENTS =
            Set.of("pre", "sample", "edge", "change", "initial", "terminal", "reinit");
    private static final String PURE = "This function needs a pure number (%s), but its argument is %s.";

    private final Translator translator;
    private final Scope scope;
    private final Elaboration elaboration;
    private final Arithmetic arithmetic;
    private final Graph graph;

    Calls(Translator translator, Scope scope) {
        this.translator = translator;
        this.scope = scope;
        elaboration = translator.elaboration();
        arithmetic = translator.arithmetic();
        graph = translator.elaboration().graph();
    }

    Value value(Expression.Call call) {
        Optional<Scope.Found> own = scope.definition(call.name());
        if (own.isPresent()) {
            return FunctionBody.call(own.get(), call, translator, scope);
        }
        String name = call.name().substring(call.name().startsWith(MATH) ? MATH.length() : 0);
        List<EquationFunction> added = elaboration.context().functions();
        Optional<EquationFunction> contributed =
                added.stream().filter(f -> f.name().equals(name)).findFirst();
        boolean builtIn = Language.FUNCTIONS.contains(name);
        if (!builtIn && contributed.isEmpty()) {
            throw unknown(name);
        }
        if (!call.named().isEmpty()) {
            throw new InputException(name + " takes no named arguments. Give them in order.");
        }
        // An array's size does not depend on its unit.
        Translator reader = name.equals("size") ? translator.next() : translator;
        List<Value> in = call.arguments().stream()
                .map(argument -> reader.value(argument, scope))
                .toList();
        arithmetic.check().at(call.location());
        return builtIn ? builtIn(name, in, call.location()) : contributed(contributed.orElseThrow(), in);
    }

    private InputException unknown(String name) {
        if (OF_EVENTS.contains(name)) {
            return new InputException(Names.quote(name) + " is not supported. Use a controller for sampled behaviour.");
        }
        Set<String> known = new TreeSet<>(Language.FUNCTIONS);
        known.addAll(scope.names(name));
        elaboration.context().functions().forEach(function -> known.add(function.name()));
        known.remove(name);
        return new InputException("There is no function " + Names.quote(name) + ". "
                + (name.equals("ln") ? Optional.of("log") : Names.nearest(name, known))
                        .map(near -> "Did you mean " + near + "?")
                        .orElse("Define it, or install the bundle that adds it."));
    }

    private Value builtIn(String name, List<Value> in, Location location) {
        return switch (name) {
            case "min", "max" -> extreme(name, in);
            case "atan2", "mod", "rem", "div" ->
                arguments(name, in, 2).get(0).zip(in.get(1), (a, b) -> ofTwo(name, a, b));
            case "delay" -> delay(in, location);
            case "smooth" -> arguments(name, in, 2).get(1);
            case "sum" -> Value.of(arithmetic.sum(arguments(name, in, 1).get(0).items()));
            case "product" ->
                Value.of(arguments(name, in, 1).get(0).items().stream()
                        .reduce(translator.number(1).single(), arithmetic::multiply));
            case "size", "zeros", "ones", "fill", "linspace", "identity", "transpose", "cat" ->
                new ArrayFunctions(translator, in, location).call(name);
            default -> arguments(name, in, 1).get(0).map(term -> ofOne(name, term));
        };
    }

    static List<Value> arguments(String function, List<Value> given, int count) {
        if (given.size() != count) {
            throw new InputException(function + " takes " + Numbers.count(count, "argument") + ", not " + given.size()
                    + ". Correct the call.");
        }
        return given;
    }

    private Term ofOne(String name, Term x) {
        Pitfalls.ofArgument(name, x, arithmetic.check());
        return switch (name) {
            case "noEvent" -> x;
            case "der" -> rate(x);
            case "sqrt" -> arithmetic.pow(x, translator.number(0.5).single());
            case "abs" ->
                arithmetic
                        .unshifted(x)
                        .with(graph.apply(Op.ABS, arithmetic.unshifted(x).node()));
            case "sign" ->
                Term.plain(graph.apply(Op.SIGN, arithmetic.unshifted(x).node()));
            default -> Term.plain(ofPureNumber(name, arithmetic.in(x, Unit.ONE, PURE)));
        };
    }

    private Node ofPureNumber(String name, Node x) {
        Node one = graph.constant(1);
        Node square = graph.multiply(x, x);
        return switch (name) {
            case "ceil" -> graph.negate(graph.apply(Op.FLOOR, graph.negate(x)));
            case "asinh" -> {
                // Taken on the positive side, where the sum does not cancel.
                Node side = graph.select(graph.apply(Op.LESS, x, graph.constant(0)), graph.constant(-1), one);
                yield graph.multiply(side, logOfSumWithRoot(graph.multiply(side, x), graph.add(square, one)));
            }
            case "acosh" -> logOfSumWithRoot(x, graph.subtract(square, one));
            case "atanh" ->
                graph.multiply(0.5, graph.apply(Op.LOG, graph.divide(graph.add(one, x), graph.subtract(one, x))));
            default -> graph.apply(OF_PURE_NUMBERS.getOrDefault(name, Op.FLOOR), x);
        };
    }

    private Node logOfSumWithRoot(Node x, Node radicand) {
        return graph.apply(Op.LOG, graph.add(x, graph.apply(Op.SQRT, radicand)));
    }

    private Term ofTwo(String name, Term first, Term second) {
        Term result = arithmetic.alike(arithmetic.unshifted(first), arithmetic.unshifted(second), (a, b) -> {
            Node ratio = graph.divide(a, b);
            Node down = graph.apply(Op.FLOOR, ratio);
            Node towardsZero =
                    graph.multiply(graph.apply(Op.SIGN, ratio), graph.apply(Op.FLOOR, graph.apply(Op.ABS, ratio)));
            return switch (name) {
                case "atan2" -> graph.apply(Op.ATAN2, a, b);
                case "div" -> towardsZero;
                default -> graph.subtract(a, graph.multiply(name.equals("mod") ? down : towardsZero, b));
            };
        });
        return name.equals("atan2") || name.equals("div") ? Term.plain(result.node()) : result;
    }

    private Value extreme(String name, List<Value> in) {
        Op op = name.equals("min") ? Op.MIN : Op.MAX;
        BinaryOperator<Term> pick = (a, b) -> arithmetic.alike(a, b, (x, y) -> graph.apply(op, x, y));
        if (in.size() != 1) {
            return arguments(name, in, 2).get(0).zip(in.get(1), pick);
        }
        return Value.of(in.get(0).items().stream()
                .reduce(pick)
                .orElseThrow(() -> new InputException(name + " of an empty array has no value. Check the range.")));
    }

    /** By the chain rule, so that a balance can be written as der(V * C). */
    private Term rate(Term term) {
        if (term.kind() == Term.Kind.TRUTH
                || Node.order(List.of(term.node()), Node::isConstant).stream().anyMatch(node -> node.op() == Op.CALL)) {
            throw new InputException("der() of this expression is not supported. Take der() of a variable.");
        }
        Node rate = graph.sum(term.node().symbols().stream()
                .map(symbol -> graph.multiply(Derivatives.of(graph, term.node(), symbol), elaboration.rateOf(symbol)))
                .toList());
        return Term.of(rate, term.unit().per(Unit.SECOND));
    }

    private Value delay(List<Value> in, Location location) {
        List<Value> given = arguments("delay", in.size() == 3 ? in.subList(0, 2) : in, 2);
        Node time = elaboration.nominal(
                arithmetic.in(given.get(1).single(), Unit.SECOND, "A delay must be a time (%s), but this is %s."));
        if (!time.isConstant()) {
            throw new InputException("A delay that changes during the run is not supported. Use a parameter.");
        }
        double seconds = Value.of(Term.plain(time)).numbers(new int[0], location)[0];
        if (seconds < 0) {
            throw new InputException("The delay of " + Numbers.brief(seconds) + " s is negative. Give 0 or more.");
        }
        return given.get(0)
                .map(term -> seconds == 0 || term.node().isConstant()
                        ? term
                        : term.with(elaboration.delayed(term.node(), seconds)));
    }

    private Value contributed(EquationFunction function, List<Value> in) {
        List<String> units = function.argumentUnits();
        arguments(function.name(), in, units.size());
        List<Node> arguments = IntStream.range(0, in.size())
                .mapToObj(i -> arithmetic.in(
                        in.get(i).single(),
                        Unit.parse(units.get(i)),
                        "Argument " + (i + 1) + " must be in %s, but it is %s."))
                .toList();
        Unit unit = Unit.parse(function.resultUnit());
        arithmetic.check().saw(function.name(), unit);
        return Value.of(Term.of(graph.call(function, arguments), unit));
    }
}
