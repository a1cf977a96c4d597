package org.loopwright.equations.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.equations.Language;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Definition;
import org.loopwright.equations.syntax.Expression;
import org.loopwright.equations.syntax.Modification;

/**
 * Real, Integer or Boolean, with the attributes that a declaration and its type give it.
 *
 * @param attributes by name; the value after the equals sign has the empty name
 */
record Type(String base, Unit unit, Map<String, Attribute> attributes) {
    private static final int MAX_ALIASES = 20;

    /** An attribute, and the scope in which it was written. */
    record Attribute(Modification written, Scope scope) {
        Expression value() {
            return written.value()
                    .orElseThrow(
                            () -> new InputException(written.location(), written.name() + " has no value. Give one."));
        }
    }

    static Type of(Declaration declaration, Scope scope) {
        return of(declaration, scope, 0);
    }

    private static Type of(Declaration declaration, Scope scope, int aliases) {
        String name = declaration.type();
        if (Language.TYPES.contains(name)) {
            Type bare = new Type(name, name.equals("Real") ? Unit.ABSENT : Unit.ONE, Map.of());
            return bare.modified(declaration.modification(), scope);
        }
        Scope.Found found = scope.definition(name)
                .orElseThrow(() -> new InputException(
                        declaration.location(),
                        "The type " + Names.quote(name) + " is unknown or not supported. "
                                + Names.nearest(name, Language.TYPES)
                                        .map(near -> "Did you mean " + near + "?")
                                        .orElse("Use Real, Integer, Boolean, or a type or connector of your own.")));
        if (found.definition().kind() != Definition.Kind.TYPE || aliases > MAX_ALIASES) {
            throw new InputException(
                    declaration.location(),
                    "A component of the type " + name + " is not supported here. Wire compartments in a loop file.");
        }
        return of(found.definition().declarations().get(0), found.home(), aliases + 1)
                .modified(declaration.modification(), scope);
    }

    Type modified(Modification modification, Scope scope) {
        Map<String, Attribute> merged = new HashMap<>(attributes);
        Unit declared = unit;
        for (Modification attribute : modification.nested()) {
            if (!Language.ATTRIBUTES.contains(attribute.name())) {
                throw new InputException(
                        attribute.location(),
                        "There is no attribute " + Names.quote(attribute.name()) + ". "
                                + Names.suggest(attribute.name(), Language.ATTRIBUTES));
            }
            if (attribute.name().equals("unit")) {
                declared = InputException.at(attribute.location(), () -> Unit.parse(attribute.text()));
            }
            merged.put(attribute.name(), new Attribute(attribute, scope));
        }
        if (modification.value().isPresent()) {
            merged.put("", new Attribute(modification, scope));
        }
        return new Type(base, declared, merged);
    }

    Optional<Attribute> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    boolean isTruth() {
        return base.equals("Boolean");
    }

    Term term(Node node) {
        return isTruth() ? Term.truth(node) : Term.of(node, unit);
    }

    /** The term as a variable of this type holds it. */
    Term accept(Term term, String name, Arithmetic arithmetic) {
        arithmetic.check().saw(name, unit);
        return term(
                isTruth()
                        ? arithmetic.truth(term)
                        : arithmetic.in(term, unit, name + " is in %s, but its value is %s."));
    }
}
