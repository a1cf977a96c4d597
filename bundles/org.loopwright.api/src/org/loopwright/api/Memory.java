package org.loopwright.api;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Reads what {@link Controller#recall} is given, which may be damaged or meant for another controller. */
public final class Memory {
    private Memory() {}

    /** A copy of the entry, if it has this many values and all are finite. */
    public static Optional<double[]> values(Map<String, double[]> memory, String key, int length) {
        return Optional.ofNullable(memory.get(key))
                .filter(values ->
                        values.length == length && Arrays.stream(values).allMatch(Double::isFinite))
                .map(double[]::clone);
    }

    /** The entry if it is one finite value, and otherwise NaN. */
    public static double number(Map<String, double[]> memory, String key) {
        return values(memory, key, 1).map(values -> values[0]).orElse(Double.NaN);
    }

    /** Stores the values unless one is not finite, as before a first sample. */
    public static void put(Map<String, double[]> memory, String key, double... values) {
        if (Arrays.stream(values).allMatch(Double::isFinite)) {
            memory.put(key, values.clone());
        }
    }
}
