package org.loopwright.equations.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;

/** Definitions and declarations. */
public final class FileParser {
    private static final Map<String, Definition.Kind> KINDS = Map.of(
            "model", Definition.Kind.MODEL,
            "block", Definition.Kind.MODEL,
            "class", Definition.Kind.MODEL,
            "function", Definition.Kind.FUNCTION,
            "connector", Definition.Kind.CONNECTOR,
            "package", Definition.Kind.PACKAGE,
            "type", Definition.Kind.TYPE);
    private static final Set<String> KNOWN_ANNOTATIONS =
            Set.of("elements", "boundary", "phase", "preview", "setpoint", "formula", "experiment");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final StatementParser statements;

    private FileParser(Tokens tokens) {
        this.tokens = tokens;
        ExpressionParser parser = new ExpressionParser(tokens);
        expressions = parser;
        statements = new StatementParser(tokens, parser, this::skipComment);
    }

    /** The file as a package without a name. */
    public static Definition parse(String text, String label) {
        return new FileParser(new Tokens(new Lexer(text, Location.of(label), true))).file(label);
    }

    private Definition file(String label) {
        Definition file = Definition.empty(Location.of(label), Definition.Kind.PACKAGE, "", "");
        if (tokens.skip("within")) {
            if (!tokens.at(";")) {
                tokens.dottedName();
            }
            tokens.expect(";");
        }
        while (!tokens.at(Token.Kind.END)) {
            if (!atDefinition() && !tokens.at("import", "constant")) {
                throw tokens.unexpected("'model', 'function', 'connector' or 'package'");
            }
            element(file, false);
        }
        return file;
    }

    private boolean atDefinition() {
        return tokens.at(Token.Kind.NAME) && KINDS.containsKey(tokens.peek().text());
    }

    private Definition definition() {
        Token keyword = tokens.take();
        Definition.Kind kind = KINDS.getOrDefault(keyword.text(), Definition.Kind.MODEL);
        String name = tokens.name();
        Definition definition = Definition.empty(keyword.location(), kind, name, description());
        if (kind == Definition.Kind.TYPE) {
            tokens.expect("=");
            String base = tokens.dottedName();
            definition.declarations().add(component(Declaration.Prefix.NONE, base, List.of(), name, false));
            return definition;
        }
        boolean hidden = false;
        while (!tokens.skip("end")) {
            if (tokens.at("public", "protected")) {
                hidden = tokens.take().is("protected");
            } else if (tokens.at("equation", "initial", "algorithm")) {
                section(definition);
            } else if (tokens.at(Token.Kind.END)) {
                throw tokens.unexpected("'end " + name + ";'");
            } else {
                element(definition, hidden);
            }
        }
        tokens.expect(name);
        return definition;
    }

    private void section(Definition definition) {
        boolean function = definition.kind() == Definition.Kind.FUNCTION;
        boolean initial = tokens.skip("initial");
        if (function && !initial && tokens.skip("algorithm")) {
            definition.body().addAll(statements.statements(":="));
        } else if (definition.kind() == Definition.Kind.MODEL && tokens.skip("equation")) {
            (initial ? definition.initial() : definition.body()).addAll(statements.statements("="));
        } else {
            throw tokens.refuse(
                    tokens.peek() + " in a " + definition.kind().name().toLowerCase(Locale.ROOT),
                    "Models have equations, and functions have an algorithm.");
        }
    }

    private void element(Definition into, boolean hidden) {
        if (tokens.at("import")) {
            into.imports().add(new Definition.Import(tokens.take().location(), tokens.dottedName()));
            if (tokens.at("=")) {
                throw tokens.refuse(
                        "An import under another name",
                        "Import the package by its own name, or declare the types here.");
            }
            tokens.skip(".*");
        } else if (tokens.at("extends")) {
            if (into.kind() != Definition.Kind.MODEL) {
                throw tokens.refuse("'extends' outside a model", "Copy the declarations.");
            }
            into.bases().add(modification(tokens.take().location(), tokens.name()));
            annotations();
        } else if (tokens.at("annotation")) {
            into.annotations().addAll(annotations());
        } else if (atDefinition()) {
            into.definitions().add(tokens.nested(this::definition));
        } else {
            declarations(into, hidden);
        }
        tokens.expect(";");
    }

    private void declarations(Definition into, boolean hidden) {
        if (tokens.at("inner", "outer", "stream")) {
            throw tokens.refuse(tokens.peek().toString(), "Use plain inputs, outputs and members.");
        }
        tokens.skip("final");
        tokens.skip("flow"); // Streams are causal here, so the prefix changes nothing.
        Declaration.Prefix prefix = tokens.at("constant", "parameter", "input", "output")
                ? Declaration.Prefix.valueOf(tokens.take().text().toUpperCase(Locale.ROOT))
                : Declaration.Prefix.NONE;
        String type = tokens.dottedName();
        if (tokens.at("=", "(")) {
            throw new InputException(
                    tokens.peek().location(),
                    "This is no declaration. Put a type such as Real before it, or the word 'equation' above it.");
        }
        List<Expression> sizes = expressions.indices();
        do {
            into.declarations().add(component(prefix, type, sizes, "", hidden));
        } while (tokens.skip(","));
    }

    /** @param given the name, if it has been read already */
    private Declaration component(
            Declaration.Prefix prefix, String type, List<Expression> typeSizes, String given, boolean hidden) {
        Location location = tokens.peek().location();
        String name = given.isEmpty() ? tokens.name() : given;
        List<Expression> sizes = expressions.indices();
        sizes.addAll(typeSizes);
        Modification modification = modification(location, name);
        if (tokens.at("if")) {
            throw tokens.refuse("A conditional declaration", "Use an if equation.");
        }
        return new Declaration(prefix, type, sizes, modification, description(), annotations(), hidden);
    }

    private Modification modification(Location location, String name) {
        List<Modification> nested = new ArrayList<>();
        if (tokens.skip("(") && !tokens.skip(")")) {
            do {
                tokens.skip("each");
                tokens.skip("final");
                Modification next =
                        tokens.nested(() -> modification(tokens.peek().location(), tokens.name()));
                if (Modification.find(nested, next.name()).isPresent()) {
                    throw new InputException(next.location(), next.name() + " is given twice. Remove one.");
                }
                nested.add(next);
            } while (tokens.skip(","));
            tokens.expect(")");
        }
        if (!tokens.skip("=") && !tokens.skip(":=")) {
            return new Modification(location, name, nested, Optional.empty(), "");
        }
        tokens.record();
        Expression value = expressions.expression();
        return new Modification(location, name, nested, Optional.of(value), tokens.recorded());
    }

    private void skipComment() {
        description();
        annotations();
    }

    private String description() {
        StringBuilder text = new StringBuilder();
        while (tokens.at(Token.Kind.STRING)) {
            text.append(tokens.take().text());
            tokens.skip("+");
        }
        return text.toString();
    }

    private List<Modification> annotations() {
        List<Modification> known = new ArrayList<>();
        if (tokens.skip("annotation")) {
            tokens.expect("(");
            do {
                if (tokens.at(Token.Kind.NAME)
                        && KNOWN_ANNOTATIONS.contains(tokens.peek().text())) {
                    known.add(modification(tokens.peek().location(), tokens.name()));
                } else {
                    skipAnnotation();
                }
            } while (tokens.skip(","));
            tokens.expect(")");
        }
        return known;
    }

    /** Another tool's annotation may hold any Modelica, so only its brackets are read. */
    private void skipAnnotation() {
        int open = 0;
        while ((open > 0 || !tokens.at(",", ")")) && !tokens.at(Token.Kind.END)) {
            open += tokens.at("(", "[", "{") ? 1 : tokens.at(")", "]", "}") ? -1 : 0;
            tokens.take();
        }
    }
}
