package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Definition;
import org.loopwright.equations.syntax.Expression;
import org.loopwright.equations.syntax.Statement;

/** One call of a function that is written in a .mo file. Its algorithm is written out in place. */
final class FunctionBody {
    private static final Term UNSET = Term.plain(new Graph().time());

    private final Map<String, Value> locals = new LinkedHashMap<>();
    private final Map<String, Type> types = new HashMap<>();
    private final Set<String> inputs = new HashSet<>();
    private final Scope scope;

    private FunctionBody(Instance home) {
        scope = new Scope.Layered(
                home,
                name -> Optional.ofNullable(locals.get(name)).or(() -> home.value(name)),
                near -> List.copyOf(locals.keySet()));
    }

    static boolean isUnset(Term term) {
        return term == UNSET;
    }

    static Value call(Scope.Found found, Expression.Call call, Translator caller, Scope callerScope) {
        Definition function = found.definition();
        List<Declaration> outputs = having(function, Declaration.Prefix.OUTPUT);
        if (function.kind() != Definition.Kind.FUNCTION || outputs.isEmpty()) {
            throw new InputException(function.name() + " is not a function with an output. Declare it as one.");
        }
        Map<String, Expression> arguments = arguments(function, call);
        Translator translator = caller.inside(function.name());
        FunctionBody body = new FunctionBody(found.home().importsOf(function));
        for (Declaration declaration : function.declarations()) {
            Type type = Type.of(declaration, body.scope);
            body.types.put(declaration.name(), type);
            Expression argument = arguments.get(declaration.name());
            if (argument == null) {
                body.declare(declaration, type, translator);
            } else {
                Value given = caller.value(argument, callerScope);
                caller.arithmetic().check().at(argument.location());
                body.receive(declaration, InputException.at(argument.location(), () -> {
                    given.shaped(Sizes.of(declaration, translator, body.scope, () -> given));
                    return given.map(term -> type.accept(term, declaration.name(), caller.arithmetic()));
                }));
            }
        }
        body.run(function.body(), translator, body.scope);
        Declaration output = outputs.get(0);
        Value result = translator
                .next()
                .value(new Expression.Reference(output.location(), output.name(), List.of()), body.scope);
        caller.arithmetic()
                .check()
                .saw(
                        "the result of " + function.name(),
                        Type.of(output, body.scope).unit());
        return result;
    }

    private static List<Declaration> having(Definition function, Declaration.Prefix prefix) {
        return function.declarations().stream()
                .filter(d -> d.prefix() == prefix)
                .toList();
    }

    private static Map<String, Expression> arguments(Definition function, Expression.Call call) {
        List<Declaration> inputs = having(function, Declaration.Prefix.INPUT);
        List<String> names = inputs.stream().map(Declaration::name).toList();
        Map<String, Expression> arguments = new HashMap<>(call.named());
        boolean fits = call.arguments().size() <= names.size() && names.containsAll(arguments.keySet());
        for (int i = 0; fits && i < call.arguments().size(); i++) {
            fits = arguments.put(names.get(i), call.arguments().get(i)) == null;
        }
        if (!fits
                || inputs.stream()
                        .anyMatch(input -> !arguments.containsKey(input.name())
                                && input.modification().value().isEmpty())) {
            throw new InputException(function.name() + " takes (" + String.join(", ", names) + "). Give each once.");
        }
        return arguments;
    }

    private void receive(Declaration declaration, Value value) {
        inputs.add(declaration.name());
        locals.put(declaration.name(), value);
    }

    private void declare(Declaration declaration, Type type, Translator translator) {
        Optional<Value> bound = declaration
                .modification()
                .value()
                .map(value -> translator.next().bound(value, scope, type.unit(), type.isTruth()));
        int[] shape = Sizes.of(declaration, translator, scope, () -> bound.orElse(Value.of(UNSET)));
        locals.put(
                declaration.name(),
                InputException.at(
                        declaration.location(),
                        () -> bound.orElse(Value.of(UNSET)).spread(shape)));
    }

    private void run(List<Statement> statements, Translator translator, Scope visible) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Equality assignment) {
                assign(assignment, translator.next(), visible);
            } else if (statement instanceof Statement.Repetition loop) {
                for (Value counter : translator.range(loop.range(), visible)) {
                    run(loop.body(), translator, visible.with(loop.counter(), counter));
                }
            } else if (statement instanceof Statement.Branches branches) {
                branch(branches, 0, translator, visible);
            } else if (statement instanceof Statement.Assertion assertion) {
                translator.assertion(assertion, visible);
            }
        }
    }

    private void assign(Statement.Equality assignment, Translator translator, Scope visible) {
        Location location = assignment.location();
        if (!(assignment.left() instanceof Expression.Reference target)
                || !types.containsKey(target.name())
                || inputs.contains(target.name())) {
            throw new InputException(location, "Only an output or a protected variable can be assigned. Declare one.");
        }
        Type type = Objects.requireNonNull(types.get(target.name()));
        Value before = Objects.requireNonNull(locals.get(target.name()));
        Selection selection = Selection.of(target, before.shape(), translator.next(), visible);
        Value value = translator.value(assignment.right(), visible);
        translator.arithmetic().check().at(location);
        List<Term> given = InputException.at(
                location,
                () -> value.shaped(selection.shape())
                        .map(term -> type.accept(term, target.name(), translator.arithmetic()))
                        .items());
        List<Term> items = new ArrayList<>(before.items());
        for (int i = 0; i < given.size(); i++) {
            items.set(selection.items()[i], given.get(i));
        }
        translator.elaboration().spend(items.size() / 64);
        translator.finish(location);
        locals.put(target.name(), new Value(before.shape(), items));
    }

    private void branch(Statement.Branches branches, int index, Translator translator, Scope visible) {
        Graph graph = translator.elaboration().graph();
        Node condition = index < branches.conditions().size()
                ? translator.condition(branches.conditions().get(index), visible)
                : graph.constant(1);
        if (condition.is(0)) {
            branch(branches, index + 1, translator, visible);
            return;
        }
        Map<String, Value> before = new HashMap<>(locals);
        run(branches.bodies().get(index), translator.under(condition), visible);
        if (!condition.isConstant()) {
            Map<String, Value> taken = new HashMap<>(locals);
            locals.putAll(before);
            branch(branches, index + 1, translator.under(graph.not(condition)), visible);
            locals.replaceAll((name, other) -> taken.getOrDefault(name, other)
                    .zip(
                            other,
                            (a, b) -> a == UNSET || b == UNSET
                                    ? UNSET
                                    : a.with(graph.select(condition, a.node(), b.node()))));
        }
    }
}
