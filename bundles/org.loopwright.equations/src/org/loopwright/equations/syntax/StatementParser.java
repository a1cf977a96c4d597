package org.loopwright.equations.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;

/** Equations, and the steps of algorithms. */
final class StatementParser {
    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final Runnable comment;

    /** @param comment skips the description and annotation that may follow a statement */
    StatementParser(Tokens tokens, ExpressionParser expressions, Runnable comment) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.comment = comment;
    }

    /** @param equals "=" for equations, ":=" for an algorithm */
    List<Statement> statements(String equals) {
        List<Statement> statements = new ArrayList<>();
        while (!tokens.at(
                        "end",
                        "else",
                        "elseif",
                        "equation",
                        "initial",
                        "algorithm",
                        "public",
                        "protected",
                        "annotation")
                && !tokens.at(Token.Kind.END)) {
            statements.add(tokens.nested(() -> statement(equals)));
            comment.run();
            tokens.expect(";");
        }
        return statements;
    }

    private Statement statement(String equals) {
        Location location = tokens.peek().location();
        if (tokens.skip("for")) {
            return repetition(location, equals);
        }
        if (tokens.skip("if")) {
            return branches(location, equals);
        }
        if (tokens.at("parameter", "constant", "input", "output", "Real", "Integer", "Boolean")) {
            throw new InputException(location, "A declaration cannot stand here. Move it above the equations.");
        }
        Expression left = expressions.expression();
        if (left instanceof Expression.Call call && tokens.at(";", "annotation")) {
            return assertion(call);
        }
        tokens.expect(equals);
        return new Statement.Equality(location, left, expressions.expression());
    }

    private Statement repetition(Location location, String equals) {
        String counter = tokens.name();
        tokens.expect("in");
        Expression range = expressions.expression();
        if (tokens.skip(",")) {
            Statement inner = tokens.nested(() -> repetition(location, equals));
            return new Statement.Repetition(location, counter, range, List.of(inner));
        }
        tokens.expect("loop");
        List<Statement> body = statements(equals);
        tokens.expect("end");
        tokens.expect("for");
        return new Statement.Repetition(location, counter, range, body);
    }

    private Statement branches(Location location, String equals) {
        List<Expression> conditions = new ArrayList<>();
        List<List<Statement>> bodies = new ArrayList<>();
        do {
            conditions.add(expressions.expression());
            tokens.expect("then");
            bodies.add(statements(equals));
        } while (tokens.skip("elseif"));
        bodies.add(tokens.skip("else") ? statements(equals) : List.of());
        tokens.expect("end");
        tokens.expect("if");
        return new Statement.Branches(location, conditions, bodies);
    }

    private static Statement assertion(Expression.Call call) {
        if (!call.name().equals("assert")) {
            throw new InputException(
                    call.location(),
                    Names.quote(call.name()) + " is not supported as a statement. Write an equation, or use assert.");
        }
        List<Expression> arguments = new ArrayList<>(call.arguments());
        Stream.of("message", "level")
                .forEach(key -> Optional.ofNullable(call.named().get(key)).ifPresent(arguments::add));
        if (arguments.size() < 2 || arguments.size() > 3) {
            throw new InputException(call.location(), "assert takes a condition and a message. Give both.");
        }
        boolean warns = arguments.size() == 3
                && arguments.get(2) instanceof Expression.Reference level
                && level.name().equals("AssertionLevel.warning");
        return new Statement.Assertion(call.location(), arguments.get(0), message(arguments.get(1)), !warns);
    }

    private static String message(Expression expression) {
        if (expression instanceof Expression.Text text) {
            return text.value();
        }
        if (expression instanceof Expression.Chain chain) {
            return message(chain.first())
                    + chain.links().stream()
                            .map(link -> message(link.operand()))
                            .collect(Collectors.joining());
        }
        throw new InputException(expression.location(), "A computed message is not supported. Use plain text.");
    }
}
