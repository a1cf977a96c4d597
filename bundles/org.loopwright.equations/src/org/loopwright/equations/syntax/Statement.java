package org.loopwright.equations.syntax;

import java.util.List;
import org.loopwright.base.Location;

/** An equation, or a step of a function's algorithm. */
public sealed interface Statement {
    Location location();

    /** {@code left = right} among equations, {@code left := right} in an algorithm. */
    record Equality(Location location, Expression left, Expression right) implements Statement {}

    record Repetition(Location location, String counter, Expression range, List<Statement> body) implements Statement {}

    /** There is one more body than there are conditions; the last is empty if there is no else. */
    record Branches(Location location, List<Expression> conditions, List<List<Statement>> bodies)
            implements Statement {}

    record Assertion(Location location, Expression condition, String message, boolean fatal) implements Statement {}
}
