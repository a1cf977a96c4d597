package org.loopwright.equations.model;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.loopwright.base.Location;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Node;

/**
 * One number of a model: a scalar variable, or an element of an array or a stream.
 *
 * @param name within its block, such as {@code inlet.c[2]}
 * @param port the name it was declared under, such as {@code inlet}
 * @param node its value in its unit; a symbol for a state, and for an input that is not wired yet
 * @param location its equation if it has one, else its declaration
 * @param fallback what an input is when nothing is wired to it
 */
public record Variable(
        String block,
        String name,
        String port,
        Role role,
        boolean output,
        Unit unit,
        Node node,
        Location location,
        Attributes attributes,
        Optional<Node> fallback) {
    public enum Role {
        INPUT,
        STATE,
        ALGEBRAIC
    }

    /**
     * @param preview whether a controller should look ahead along this input
     * @param setpoint whether this input says what is wanted, unlike a measurement
     */
    public record Attributes(
            OptionalDouble start,
            Range range,
            OptionalDouble nominal,
            boolean preview,
            boolean setpoint,
            String description) {}

    /** One that no model declares. */
    public static Variable input(String name, Unit unit, Node symbol, double nominal, String description) {
        Attributes attributes = new Attributes(
                OptionalDouble.empty(), Range.ALL, OptionalDouble.of(nominal), false, false, description);
        return new Variable(
                "", name, name, Role.INPUT, false, unit, symbol, Location.NONE, attributes, Optional.empty());
    }

    public Variable named(String otherName, String otherPort) {
        return new Variable(block, otherName, otherPort, role, output, unit, node, location, attributes, fallback);
    }

    /** The same, but no output. */
    public Variable hidden() {
        return new Variable(block, name, port, role, false, unit, node, location, attributes, fallback);
    }

    public Variable asSetpoint() {
        Attributes marked = new Attributes(
                attributes.start,
                attributes.range,
                attributes.nominal,
                attributes.preview,
                true,
                attributes.description);
        return new Variable(block, name, port, role, output, unit, node, location, marked, fallback);
    }

    public Variable as(Role other) {
        return new Variable(block, name, port, other, output, unit, node, location, attributes, fallback);
    }

    Variable map(UnaryOperator<Node> substitute, Location place) {
        return new Variable(block, name, port, role, output, unit, substitute.apply(node), place, attributes, fallback);
    }
}
