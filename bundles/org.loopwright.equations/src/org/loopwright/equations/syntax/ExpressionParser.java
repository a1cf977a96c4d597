package org.loopwright.equations.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;

/** Modelica's expression grammar, plus a unit in quotes after a number. */
public final class ExpressionParser {
    private final Tokens tokens;
    private int openIndices;

    ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Parses the text of a setting. */
    public static Expression parse(String text, Location location) {
        Tokens tokens = new Tokens(new Lexer(text, location, false));
        Expression expression = new ExpressionParser(tokens).expression();
        if (!tokens.at(Token.Kind.END)) {
            throw tokens.unexpected("an operator");
        }
        return expression;
    }

    Expression expression() {
        return tokens.nested(() -> tokens.at("if") ? choice() : range());
    }

    /** Reads {@code [a, :, b]} if it comes next. */
    List<Expression> indices() {
        List<Expression> indices = new ArrayList<>();
        if (tokens.skip("[")) {
            openIndices++;
            do {
                indices.add(tokens.at(":") ? new Expression.All(tokens.take().location()) : expression());
            } while (tokens.skip(","));
            openIndices--;
            tokens.expect("]");
        }
        return indices;
    }

    private Expression choice() {
        Location location = tokens.take().location();
        List<Expression> conditions = new ArrayList<>();
        List<Expression> values = new ArrayList<>();
        while (true) {
            conditions.add(expression());
            tokens.expect("then");
            values.add(expression());
            if (!tokens.skip("elseif")) {
                tokens.expect("else");
                if (!tokens.skip("if")) {
                    values.add(expression());
                    return new Expression.Choice(location, conditions, values);
                }
            }
        }
    }

    private Expression range() {
        Expression from = disjunction();
        if (!tokens.skip(":")) {
            return from;
        }
        Location location = from.location();
        Expression second = disjunction();
        return tokens.skip(":")
                ? new Expression.Range(location, from, second, disjunction())
                : new Expression.Range(location, from, new Expression.Literal(location, 1, ""), second);
    }

    private Expression disjunction() {
        return chain(() -> chain(this::negation, "and"), "or");
    }

    private Expression negation() {
        if (tokens.at("not")) {
            return new Expression.Unary(tokens.take().location(), "not", tokens.nested(this::negation));
        }
        return chain(this::sum, "<", "<=", ">", ">=", "==", "<>");
    }

    private Expression sum() {
        return chain(() -> chain(this::signed, "*", "/", ".*", "./"), "+", "-", ".+", ".-");
    }

    private Expression signed() {
        if (tokens.at("-", "+")) {
            Token sign = tokens.take();
            return new Expression.Unary(sign.location(), sign.text(), tokens.nested(this::signed));
        }
        Expression base = primary();
        if (!tokens.at("^", ".^")) {
            return base;
        }
        Token operator = tokens.take();
        Expression power = tokens.at("-") ? new Expression.Unary(tokens.take().location(), "-", primary()) : primary();
        if (tokens.at("^", ".^")) {
            throw tokens.refuse("A power of a power without brackets", "Write (a^b)^c or a^(b^c).");
        }
        return new Expression.Chain(
                base.location(), base, List.of(new Expression.Link(operator.location(), operator.text(), power)));
    }

    private Expression chain(Supplier<Expression> operand, String... operators) {
        Expression first = operand.get();
        List<Expression.Link> links = new ArrayList<>();
        while (tokens.at(operators)) {
            Token operator = tokens.take();
            links.add(new Expression.Link(operator.location(), operator.text(), operand.get()));
        }
        return links.isEmpty() ? first : new Expression.Chain(first.location(), first, links);
    }

    private Expression primary() {
        Location location = tokens.peek().location();
        if (tokens.at(Token.Kind.NUMBER)) {
            return literal();
        } else if (tokens.at(Token.Kind.STRING)) {
            return new Expression.Text(location, tokens.take().text());
        } else if (tokens.at("true", "false")) {
            return new Expression.Truth(location, tokens.take().is("true"));
        } else if (openIndices > 0 && tokens.skip("end")) {
            return new Expression.Last(location);
        } else if (tokens.skip("(")) {
            Expression inner = expression();
            tokens.expect(")");
            return inner;
        } else if (tokens.skip("{")) {
            Expression array = braces(location);
            tokens.expect("}");
            return array;
        } else if (tokens.skip("[")) {
            return matrix(location);
        } else if (tokens.at(Token.Kind.NAME)) {
            return tokens.at("if") ? tokens.nested(this::choice) : named(location);
        }
        throw tokens.unexpected("a value");
    }

    private Expression literal() {
        Token number = tokens.take();
        double value = Double.parseDouble(number.text());
        if (Double.isInfinite(value)) {
            throw new InputException(number.location(), number + " is too large. Keep numbers below 1e308.");
        }
        return new Expression.Literal(
                number.location(),
                value,
                tokens.at(Token.Kind.QUOTED) ? tokens.take().text() : "");
    }

    private Expression matrix(Location location) {
        List<Expression> rows = new ArrayList<>();
        do {
            List<Expression> row = new ArrayList<>();
            do {
                row.add(expression());
            } while (tokens.skip(","));
            rows.add(new Expression.Array(location, row));
        } while (tokens.skip(";"));
        tokens.expect("]");
        return new Expression.Array(location, rows);
    }

    private Expression named(Location location) {
        StringBuilder name = new StringBuilder(tokens.dottedName());
        if (tokens.skip("(")) {
            return call(location, name.toString());
        }
        List<Expression> indices = indices();
        while (tokens.skip(".")) {
            name.append('.').append(tokens.dottedName());
            indices.addAll(indices());
        }
        return new Expression.Reference(location, name.toString(), indices);
    }

    private Expression call(Location location, String name) {
        List<Expression> arguments = new ArrayList<>();
        Map<String, Expression> named = new LinkedHashMap<>();
        while (!tokens.skip(")")) {
            if (!arguments.isEmpty() || !named.isEmpty()) {
                if (!tokens.skip(",")) {
                    throw tokens.unexpected("',' or ')'");
                }
            }
            if (tokens.at(Token.Kind.NAME) && tokens.second().is("=")) {
                String key = tokens.name();
                tokens.take();
                named.put(key, expression());
            } else {
                Expression argument = expression();
                arguments.add(tokens.skip("for") ? comprehension(argument) : argument);
            }
        }
        return new Expression.Call(location, name, arguments, named);
    }

    private Expression braces(Location location) {
        Expression first = expression();
        if (tokens.skip("for")) {
            return comprehension(first);
        }
        List<Expression> items = new ArrayList<>(List.of(first));
        while (tokens.skip(",")) {
            items.add(expression());
        }
        return new Expression.Array(location, items);
    }

    private Expression comprehension(Expression item) {
        String counter = tokens.name();
        tokens.expect("in");
        Expression inner = new Expression.Comprehension(item.location(), item, counter, expression());
        return tokens.skip(",") ? tokens.nested(() -> comprehension(inner)) : inner;
    }
}
