package org.loopwright.equations.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loopwright.equations.syntax.Definition;

/** The names that an expression can see. */
interface Scope {
    Scope EMPTY = new Scope() {
        @Override
        public Optional<Value> value(String name) {
            return Optional.empty();
        }

        @Override
        public Optional<Found> definition(String name) {
            return Optional.empty();
        }

        @Override
        public List<String> names(String near) {
            return List.of();
        }
    };

    /** A definition, and the package or model that it stands in. */
    record Found(Definition definition, Instance home) {}

    Optional<Value> value(String name);

    Optional<Found> definition(String name);

    /** Names to suggest for one that is unknown. */
    List<String> names(String near);

    /** This scope with one more name, which hides an earlier one. */
    default Scope with(String added, Value value) {
        return new Layered(this, name -> name.equals(added) ? Optional.of(value) : value(name), near -> List.of(added));
    }

    /** A scope that finds values in its own way, and definitions in the scope below. */
    record Layered(Scope below, Function<String, Optional<Value>> values, Function<String, List<String>> added)
            implements Scope {
        @Override
        public Optional<Value> value(String name) {
            return values.apply(name);
        }

        @Override
        public Optional<Found> definition(String name) {
            return below.definition(name);
        }

        @Override
        public List<String> names(String near) {
            return Stream.concat(added.apply(near).stream(), below.names(near).stream())
                    .toList();
        }
    }
}
