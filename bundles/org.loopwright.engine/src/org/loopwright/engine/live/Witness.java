package org.loopwright.engine.live;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;

/** Takes one controller's samples on its behalf, and so sees all that it sees. It is called as the controller would be. */
public interface Witness {
    /**
     * @param inherited the memory that the controller was handed before its first sample
     * @param tookOver whether it got that from its predecessor itself, and not from a copy such as a checkpoint
     */
    Outcome step(Cycle cycle, Optional<Map<String, double[]>> inherited, boolean tookOver);

    /** Of a controller's memory, which it may go on changing. */
    static Map<String, double[]> copy(Map<String, double[]> memory) {
        Map<String, double[]> copy = new TreeMap<>();
        memory.forEach((name, values) -> copy.put(name, values.clone()));
        return copy;
    }
}
