package org.loopwright.engine.internal.build;

import java.util.Optional;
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
 */
public record Pin(
        String block,
        String name,
        String port,
        Direction direction,
        Unit unit,
        Range range,
        String help,
        Optional<Variable> variable) {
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
                port.name().replaceFirst("[\\[.].*", ""),
                direction,
                port.unit(),
                port.range(),
                port.help(),
                Optional.empty());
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
