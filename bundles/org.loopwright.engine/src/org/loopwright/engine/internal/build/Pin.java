package org.loopwright.engine.internal.build;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Port;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.model.Variable;

/**
 * One number of a block that can be wired, forced or recorded.
 *
 * @param name within the block, such as {@code outlet.c[2]}
 * @param port what a wire to all of it would name, such as {@code outlet}
 * @param variable present for a compartment
 * @param start that of a controller's port
 */
public record Pin(
        String block,
        String name,
        String port,
        Direction direction,
        Unit unit,
        Range range,
        String help,
        Optional<Variable> variable,
        OptionalDouble start) {
    private static final Pattern MEMBER = Pattern.compile("[\\[.].*");

    public enum Direction {
        IN,
        OUT,
        /** A compartment's variable that is no port. It can only be recorded. */
        INTERNAL
    }

    static Pin of(String block, Port port, Direction direction) {
        return new Pin(
                block,
                port.name(),
                MEMBER.matcher(port.name()).replaceFirst(""),
                direction,
                port.unit(),
                port.range(),
                port.help(),
                Optional.empty(),
                port.start());
    }

    /** What tells the pins of one port apart, such as "flow" and "c[1]". */
    static List<String> members(List<Pin> pins) {
        return pins.stream()
                .map(pin ->
                        pin.name.substring(pin.port.length() + (pin.name.startsWith(".", pin.port.length()) ? 1 : 0)))
                .toList();
    }

    /** Whether it is an input that need not be wired. */
    boolean isOptional() {
        return direction == Direction.IN
                && (start.isPresent() || variable.flatMap(Variable::fallback).isPresent());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pin pin && block.equals(pin.block) && name.equals(pin.name);
    }

    @Override
    public int hashCode() {
        return block.hashCode() * 31 + name.hashCode();
    }

    @Override
    public String toString() {
        return block + "." + name;
    }
}
