package org.loopwright.equations.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.solve.Equation;
import org.loopwright.equations.syntax.Expression;
import org.loopwright.equations.syntax.Statement;

/** Writes out arrays, for loops and if equations as equations between single numbers. */
record EquationWriter(Instance model) {
    List<Equation> write(List<Statement> statements) {
        return write(statements, new Translator(model.elaboration()), model);
    }

    private List<Equation> write(List<Statement> statements, Translator translator, Scope scope) {
        List<Equation> equations = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Equality equality) {
                members(equality).forEach(each -> equations.addAll(equality(each, translator.next(), scope)));
            } else if (statement instanceof Statement.Repetition loop) {
                for (Value counter : translator.range(loop.range(), scope)) {
                    equations.addAll(write(loop.body(), translator, scope.with(loop.counter(), counter)));
                }
            } else if (statement instanceof Statement.Branches branches) {
                equations.addAll(branches(branches, 0, translator, scope));
            } else if (statement instanceof Statement.Assertion assertion) {
                translator.assertion(assertion, scope);
            }
            if (equations.size() > Value.MAX_ITEMS) {
                throw new InputException(
                        statement.location(),
                        "The model has more than " + Value.MAX_ITEMS + " equations. Use fewer cells.");
            }
        }
        return equations;
    }

    /** An equation between two streams is one for each member. */
    private List<Statement.Equality> members(Statement.Equality equality) {
        if (equality.left() instanceof Expression.Reference left
                && equality.right() instanceof Expression.Reference right
                && model.streams().containsKey(left.name())) {
            return model.declared().values().stream()
                    .filter(member -> member.outer().name().equals(left.name()) && !member.isFixed())
                    .map(member ->
                            new Statement.Equality(equality.location(), member(left, member), member(right, member)))
                    .toList();
        }
        return List.of(equality);
    }

    private static Expression member(Expression.Reference stream, Declared member) {
        return new Expression.Reference(
                stream.location(), stream.name() + "." + member.declaration().name(), List.of());
    }

    private static List<Equation> equality(Statement.Equality equality, Translator translator, Scope scope) {
        Location location = equality.location();
        Value left = translator.value(equality.left(), scope);
        Value right = translator.value(equality.right(), scope);
        translator.arithmetic().check().at(location);
        Value sides = InputException.at(
                location,
                () -> left.zip(
                        right.shaped(left.shape()),
                        (a, b) -> a.with(translator.arithmetic().equate(a, b))));
        translator.finish(location);
        return pairs(left, sides, location);
    }

    static List<Equation> pairs(Value left, Value right, Location location) {
        return IntStream.range(0, left.items().size())
                .mapToObj(i -> new Equation(
                        left.items().get(i).node(), right.items().get(i).node(), location))
                .toList();
    }

    private List<Equation> branches(Statement.Branches branches, int index, Translator translator, Scope scope) {
        Graph graph = model.elaboration().graph();
        Node condition = index < branches.conditions().size()
                ? translator.condition(branches.conditions().get(index), scope)
                : graph.constant(1);
        if (condition.is(0)) {
            return branches(branches, index + 1, translator, scope);
        }
        List<Equation> taken = write(branches.bodies().get(index), translator.under(condition), scope);
        if (condition.isConstant()) {
            return taken;
        }
        List<Equation> others = branches(branches, index + 1, translator.under(graph.not(condition)), scope);
        if (taken.size() != others.size()) {
            throw new InputException(
                    branches.location(),
                    "The branches of this if have " + taken.size() + " and " + Numbers.count(others.size(), "equation")
                            + ". Give every branch, and the else, the same number.");
        }
        return merge(condition, taken, others);
    }

    /** Equations with the same left side go together, whatever their order; the rest are paired as they stand. */
    private List<Equation> merge(Node condition, List<Equation> taken, List<Equation> others) {
        Graph graph = model.elaboration().graph();
        Map<Node, Deque<Equation>> byLeft = new LinkedHashMap<>();
        others.forEach(other ->
                byLeft.computeIfAbsent(other.left(), left -> new ArrayDeque<>()).add(other));
        List<Equation> merged = new ArrayList<>();
        Deque<Equation> unpaired = new ArrayDeque<>();
        for (Equation equation : taken) {
            Deque<Equation> partners = byLeft.get(equation.left());
            if (partners == null || partners.isEmpty()) {
                unpaired.add(equation);
            } else {
                Node right = graph.select(
                        condition, equation.right(), partners.remove().right());
                merged.add(new Equation(equation.left(), right, equation.location()));
            }
        }
        byLeft.values().stream().flatMap(Deque::stream).forEach(other -> {
            Equation equation = unpaired.remove();
            Node residual = graph.select(condition, equation.residual(graph), other.residual(graph));
            merged.add(new Equation(residual, graph.constant(0), equation.location()));
        });
        return merged;
    }
}
