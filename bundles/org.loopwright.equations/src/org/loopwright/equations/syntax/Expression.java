package org.loopwright.equations.syntax;

import java.util.List;
import java.util.Map;
import org.loopwright.base.Location;

/** An expression as it was written. */
public sealed interface Expression {
    Location location();

    /** @param unit empty for a bare number */
    record Literal(Location location, double value, String unit) implements Expression {}

    record Truth(Location location, boolean value) implements Expression {}

    record Text(Location location, String value) implements Expression {}

    /** A dotted name. The indices of all its parts are joined, so {@code x[1].start} is {@code x.start[1]}. */
    record Reference(Location location, String name, List<Expression> indices) implements Expression {}

    record Unary(Location location, String operator, Expression operand) implements Expression {}

    /** Operators of one rank, applied from the left. It is a list since a sum can have thousands of terms. */
    record Chain(Location location, Expression first, List<Link> links) implements Expression {}

    record Link(Location location, String operator, Expression operand) {}

    /** There is one more value than there are conditions. */
    record Choice(Location location, List<Expression> conditions, List<Expression> values) implements Expression {}

    record Call(Location location, String name, List<Expression> arguments, Map<String, Expression> named)
            implements Expression {}

    record Array(Location location, List<Expression> items) implements Expression {}

    record Comprehension(Location location, Expression item, String counter, Expression range) implements Expression {}

    record Range(Location location, Expression from, Expression step, Expression to) implements Expression {}

    /** A colon as an index or a size. */
    record All(Location location) implements Expression {}

    /** The word {@code end} in an index. */
    record Last(Location location) implements Expression {}
}
