package org.loopwright.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One sampled block in a loop. It is called by one thread at a time, does no I/O and reads no clock. */
public interface Controller {
    List<Port> inputs();

    List<Port> outputs();

    /**
     * Computes one sample, also when an input is bad. On {@link Outcome#OK} every output must have been written, within
     * its limits. Otherwise, or if this throws, none is sent and the block's fallback applies.
     */
    Outcome step(Cycle cycle);

    /** For a controller that optimises: its last sample. It is asked for seldom, so it may do work of its own. */
    default Optional<Explanation> explanation() {
        return Optional.empty();
    }

    /** The constant limits, soft or hard, that it steers a port's signal within, by the port's name. Trends draw them. */
    default Map<String, List<Double>> limits() {
        return Map.of();
    }

    /** For each output that selects a mode, the names of its values in their order. The workbench draws them as a timeline. */
    default Map<String, List<Mode>> modes() {
        return Map.of();
    }

    /** Called before the first sample if this replaces a running controller with the same ports, to carry memory over. */
    default void takeOver(Controller previous) {
        if (previous.getClass() == getClass()) {
            recall(previous.memory());
        }
    }

    /** What it must remember to carry on after a restart. Its outputs are no part of it. */
    default Map<String, double[]> memory() {
        return Map.of();
    }

    /**
     * Called before the first sample with the {@link #memory()} of a controller of the same type and ports, perhaps of an
     * earlier release or with other settings. What does not fit must be ignored. Loop time may have moved on by any amount.
     */
    default void recall(Map<String, double[]> memory) {}

    /** What the run's summary should say about the work done so far, such as solver iterations. */
    default String statistics() {
        return "";
    }
}
