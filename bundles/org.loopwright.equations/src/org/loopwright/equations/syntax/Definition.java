package org.loopwright.equations.syntax;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.base.Location;

/**
 * A model, function, connector, package or type. A whole file is a package without a name.
 *
 * @param bases the models that a model extends, each with its changes
 * @param body the equations of a model, or the algorithm of a function
 * @param declarations for a type, the one that it stands for
 */
public record Definition(
        Location location,
        Kind kind,
        String name,
        String description,
        List<Import> imports,
        List<Modification> bases,
        List<Definition> definitions,
        List<Declaration> declarations,
        List<Statement> body,
        List<Statement> initial,
        List<Modification> annotations) {
    public enum Kind {
        MODEL,
        FUNCTION,
        CONNECTOR,
        PACKAGE,
        TYPE
    }

    public record Import(Location location, String name) {}

    /** One for the parser to fill. */
    public static Definition empty(Location location, Kind kind, String name, String description) {
        return new Definition(
                location,
                kind,
                name,
                description,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }
}
