package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.syntax.Expression;
import org.loopwright.equations.syntax.Statement;

/** Turns the expressions of one equation into terms. */
final class Translator {
    private static final int MAX_CALL_DEPTH = 50;

    private final Elaboration elaboration;
    private final Graph graph;
    private final UnitCheck check = new UnitCheck();
    private final Arithmetic arithmetic;
    private final int depth;

    /** True where the expression at hand is really evaluated; assertions hold only there. */
    private Node guard;

    Translator(Elaboration elaboration) {
        this(elaboration, elaboration.graph().constant(1), 0);
    }

    private Translator(Elaboration elaboration, Node guard, int depth) {
        this.elaboration = elaboration;
        this.guard = guard;
        this.depth = depth;
        graph = elaboration.graph();
        arithmetic = new Arithmetic(elaboration.graph(), check);
    }

    /** One for the next equation, which has a unit check of its own. */
    Translator next() {
        return new Translator(elaboration, guard, depth);
    }

    /** One for what is evaluated only if {@code condition} holds. */
    Translator under(Node condition) {
        return new Translator(elaboration, graph.multiply(guard, condition), depth);
    }

    Translator inside(String function) {
        if (depth >= MAX_CALL_DEPTH) {
            throw new InputException("Calls of " + function + " are nested more than " + MAX_CALL_DEPTH
                    + " deep. Use a for loop in place of recursion.");
        }
        return new Translator(elaboration, guard, depth + 1);
    }

    Elaboration elaboration() {
        return elaboration;
    }

    Arithmetic arithmetic() {
        return arithmetic;
    }

    /** Gives the verdict on the units seen. */
    void finish(Location location) {
        check.finish(elaboration, location);
    }

    Value number(double value) {
        return Value.of(Term.plain(graph.constant(value)));
    }

    /** A whole expression in the unit of a declaration. One made of plain numbers is taken to be in that unit. */
    Value bound(Expression expression, Scope scope, Unit unit, boolean truth) {
        Value value = value(expression, scope);
        boolean plain = check.isPlain();
        if (!plain) {
            check.saw("the declared name", unit);
        }
        check.at(expression.location());
        String what = "The value must be in %s, but it is %s.";
        Value result = InputException.at(
                expression.location(),
                () -> value.map(term -> truth
                        ? Term.truth(arithmetic.truth(term))
                        : Term.of(arithmetic.in(term, plain ? Unit.ONE : unit, what), unit)));
        finish(expression.location());
        return result;
    }

    /** A whole condition. */
    Node condition(Expression expression, Scope scope) {
        Translator own = next();
        Node condition = own.truth(expression, scope);
        own.finish(expression.location());
        return condition;
    }

    /** The values that a for loop runs through. */
    List<Value> range(Expression range, Scope scope) {
        Value values = next().value(range, scope);
        return InputException.at(range.location(), values::rows);
    }

    void assertion(Statement.Assertion assertion, Scope scope) {
        Node holds = graph.select(guard, condition(assertion.condition(), scope), graph.constant(1));
        String message = assertion.message().replaceFirst("[.\\s]*$", ".");
        Location location = assertion.location();
        elaboration.check(
                holds, assertion.fatal() ? Problem.error(location, message) : Problem.warning(location, message));
    }

    Value value(Expression expression, Scope scope) {
        try {
            Value value =
                    expression instanceof Expression.Chain chain ? chain(chain, scope) : operand(expression, scope);
            elaboration.spend(value.items().size());
            return value;
        } catch (InputException e) {
            throw e.within("", expression.location());
        }
    }

    private Value operand(Expression expression, Scope scope) {
        if (expression instanceof Expression.Literal literal) {
            return literal(literal);
        } else if (expression instanceof Expression.Truth truth) {
            return Value.of(Term.truth(graph.constant(truth.value() ? 1 : 0)));
        } else if (expression instanceof Expression.Reference reference) {
            return reference(reference, scope);
        } else if (expression instanceof Expression.Unary unary) {
            return unary(unary, scope);
        } else if (expression instanceof Expression.Choice choice) {
            return choice(choice, scope);
        } else if (expression instanceof Expression.Call call) {
            return new Calls(this, scope).value(call);
        } else if (expression instanceof Expression.Array array) {
            return Value.stack(
                    array.items().stream().map(item -> value(item, scope)).toList());
        } else if (expression instanceof Expression.Comprehension each) {
            return Value.stack(range(each.range(), scope).stream()
                    .map(counter -> value(each.item(), scope.with(each.counter(), counter)))
                    .toList());
        } else if (expression instanceof Expression.Range range) {
            return steps(range, scope);
        } else if (expression instanceof Expression.Last) {
            return scope.value("end").orElseThrow(() -> new InputException("'end' means nothing here. Give the size."));
        }
        throw new InputException("A number is needed here. Correct the expression.");
    }

    private Value literal(Expression.Literal literal) {
        if (literal.unit().isEmpty()) {
            return literal.value() == 0 ? Value.of(Term.zero(graph)) : number(literal.value());
        }
        Unit unit = Unit.parse(literal.unit());
        check.saw(unit.format(literal.value()), unit);
        return Value.of(Term.of(graph.constant(literal.value()), unit));
    }

    private Value reference(Expression.Reference reference, Scope scope) {
        String name = reference.name();
        Value whole = scope.value(name)
                .or(() -> predefined(name))
                .orElseThrow(() -> new InputException(Names.quote(name) + " is unknown. "
                        + Names.nearest(name, scope.names(name))
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Declare it, or correct the name.")));
        Value value = reference.indices().isEmpty()
                ? whole
                : Selection.of(reference, whole.shape(), next(), scope).from(whole);
        for (Term term : value.items()) {
            if (FunctionBody.isUnset(term)) {
                throw new InputException(
                        name + " may not have been given a value yet. Assign it first, in every branch.");
            }
        }
        if (!value.items().isEmpty()) {
            check.saw(name, value.items().get(0).unit());
        }
        return value;
    }

    private Optional<Value> predefined(String name) {
        return switch (name) {
            case "time" -> Optional.of(Value.of(elaboration.time()));
            case "Modelica.Constants.pi" -> Optional.of(number(Math.PI));
            case "Modelica.Constants.e" -> Optional.of(number(Math.E));
            default -> Optional.empty();
        };
    }

    private Value unary(Expression.Unary unary, Scope scope) {
        Value operand = value(unary.operand(), scope);
        if (unary.operator().equals("-") && unary.operand() instanceof Expression.Literal) {
            // The sign belongs to the number: -5'degC' is five degrees of frost.
            return operand.map(term -> term.with(graph.negate(term.node())));
        }
        return switch (unary.operator()) {
            case "-" -> operand.map(arithmetic::negate);
            case "not" -> operand.map(term -> Term.truth(graph.not(arithmetic.truth(term))));
            default -> operand;
        };
    }

    private Value chain(Expression.Chain chain, Scope scope) {
        Value result = value(chain.first(), scope);
        for (Expression.Link link : chain.links()) {
            Value left = result;
            Value right = value(link.operand(), scope);
            check.at(link.location());
            if (link.operator().endsWith("*") || link.operator().endsWith("/")) {
                Pitfalls.ofWrittenFactor(link.operand(), link.operator().endsWith("/"), left);
                if (link == chain.links().get(0)) {
                    Pitfalls.ofWrittenFactor(chain.first(), false, right);
                }
            }
            result = InputException.at(link.location(), () -> binary(link.operator(), left, right));
        }
        return result;
    }

    private Value binary(String operator, Value a, Value b) {
        return switch (operator) {
            case "+", ".+" -> a.zip(b, (x, y) -> arithmetic.add(x, y, false));
            case "-", ".-" -> a.zip(b, (x, y) -> arithmetic.add(x, y, true));
            case "*" -> product(a, b);
            case ".*" -> a.zip(b, arithmetic::multiply);
            case "/" -> a.zip(Value.of(b.single()), arithmetic::divide);
            case "./" -> a.zip(b, arithmetic::divide);
            case "^" -> Value.of(arithmetic.pow(a.single(), b.single()));
            case ".^" -> a.zip(b, arithmetic::pow);
            case "and" -> a.zip(b, (x, y) -> Term.truth(graph.multiply(arithmetic.truth(x), arithmetic.truth(y))));
            case "or" ->
                a.zip(
                        b,
                        (x, y) ->
                                Term.truth(graph.select(arithmetic.truth(x), graph.constant(1), arithmetic.truth(y))));
            default -> Value.of(arithmetic.compare(operator, a.single(), b.single()));
        };
    }

    /** As in Modelica, the product of two arrays is that of linear algebra. */
    private Value product(Value a, Value b) {
        elaboration.spend(b.items().size());
        if (a.isSingle() || b.isSingle()) {
            return a.zip(b, arithmetic::multiply);
        }
        if (a.shape().length > 1) {
            return Value.stack(a.rows().stream().map(row -> product(row, b)).toList());
        }
        if (b.shape().length > 1) {
            return product(b.transposed(), a);
        }
        return Value.of(arithmetic.sum(a.zip(b, arithmetic::multiply).items()));
    }

    private Value choice(Expression.Choice choice, Scope scope) {
        Node outer = guard;
        Node remaining = outer;
        List<Node> conditions = new ArrayList<>();
        List<Value> values = new ArrayList<>();
        // A branch that parameters rule out is not translated, since it may hold an index out of range.
        for (int i = 0; conditions.size() == values.size(); i++) {
            guard = remaining;
            Node condition =
                    i < choice.conditions().size() ? truth(choice.conditions().get(i), scope) : graph.constant(1);
            if (!condition.is(0)) {
                guard = graph.multiply(remaining, condition);
                values.add(value(choice.values().get(i), scope));
                remaining = graph.multiply(remaining, graph.not(condition));
            }
            if (!condition.isConstant()) {
                conditions.add(condition);
            }
        }
        guard = outer;
        check.at(choice.location());
        Value result = values.get(conditions.size());
        for (int i = conditions.size() - 1; i >= 0; i--) {
            Node condition = conditions.get(i);
            result = values.get(i)
                    .zip(result, (x, y) -> arithmetic.alike(x, y, (a, b) -> graph.select(condition, a, b)));
        }
        return result;
    }

    private Node truth(Expression expression, Scope scope) {
        Value value = value(expression, scope);
        return InputException.at(expression.location(), () -> arithmetic.truth(value.single()));
    }

    private Value steps(Expression.Range range, Scope scope) {
        double[] ends = Stream.of(range.from(), range.step(), range.to())
                .mapToDouble(end -> next().bound(end, scope, Unit.ONE, false).numbers(new int[0], end.location())[0])
                .toArray();
        if (ends[1] == 0) {
            throw new InputException("The step of this range is zero. Give another.");
        }
        int count = Value.count(new int[] {(int) Math.max(0, Math.floor((ends[2] - ends[0]) / ends[1] + 1e-9) + 1)});
        return Value.stack(IntStream.range(0, count)
                .mapToObj(i -> number(ends[0] + i * ends[1]))
                .toList());
    }
}
