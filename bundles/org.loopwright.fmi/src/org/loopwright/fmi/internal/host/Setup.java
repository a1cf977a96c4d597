package org.loopwright.fmi.internal.host;

import java.io.Serializable;
import java.util.List;

/**
 * All that the host needs to know to run an FMU.
 *
 * @param version 2 or 3
 * @param library the path of the binary
 * @param resources the path of that folder
 * @param token the GUID, or the instantiation token
 * @param readable all that can be asked for, the outputs first
 * @param outputs how many of those are outputs
 */
public record Setup(
        int version,
        String library,
        String resources,
        String name,
        String token,
        boolean logging,
        List<Assignment> starts,
        List<Slot> inputs,
        List<Slot> readable,
        int outputs,
        Method method)
        implements Serializable {
    /**
     * @param values as text, since a double cannot hold every 64-bit integer
     * @param structural whether it must be given in configuration mode
     * @param input whether it is an input that no signal can carry, such as a string
     */
    public record Assignment(Slot slot, List<String> values, boolean structural, boolean input)
            implements Serializable {}

    /** The FMU's interface, and what is special about it. */
    public sealed interface Method extends Serializable {}

    /**
     * Model exchange.
     *
     * @param step the longest, in seconds
     * @param dependencies for each state's derivative, the states that it depends on
     */
    public record Exchange(double step, int[][] dependencies, int indicators) implements Method {}

    /**
     * Co-simulation.
     *
     * @param step the longest, in seconds, or the only one if it is {@code fixed}; infinite if none is known
     * @param events whether it has an event mode
     * @param direct whether an output may depend directly on an input
     */
    public record Steps(double step, boolean fixed, boolean events, boolean direct) implements Method {}
}
