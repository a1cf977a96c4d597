package org.loopwright.fmi.internal.file;

import java.util.List;
import java.util.Map;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.fmi.internal.host.Type;

/**
 * A variable of the model description.
 *
 * @param names its own, then its aliases; without white space
 * @param key what the model structure calls it: its index in FMI 2, and its value reference in FMI 3
 * @param settable whether the user may give it a value before the start
 * @param start as written, element by element; Booleans as 0 and 1
 * @param items of an enumeration, by their values
 * @param derivativeOf the key of its state, or -1
 */
public record Variable(
        List<String> names,
        long key,
        int reference,
        Type type,
        Role role,
        boolean continuous,
        boolean settable,
        List<String> start,
        List<Dimension> dimensions,
        Unit unit,
        Range range,
        Map<Long, String> items,
        long derivativeOf,
        String help) {
    public enum Role {
        STRUCTURAL,
        PARAMETER,
        INPUT,
        OUTPUT,
        LOCAL,
        /** The time, a clock, or a variable that has a value only when a clock ticks. */
        UNUSED
    }

    /** @param value a size, or the key of the variable that holds one */
    public record Dimension(long value, boolean isKey) {}

    public String name() {
        return names.get(0);
    }
}
