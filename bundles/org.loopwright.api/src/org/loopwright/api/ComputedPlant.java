package org.loopwright.api;

import java.util.List;
import java.util.function.Consumer;

/**
 * A compartment that moves itself through time. Time is in seconds from 0, and values are in the units of their ports.
 *
 * <p>A run makes these calls, from one thread at a time, and may ask for a {@link #value} at any point after the first
 * {@code set}:
 *
 * <pre>open  set+  begin  set*  (advance  set+)*  close</pre>
 *
 * The same calls must give the same values. The engine chooses the steps: it stops wherever a controller, a schedule or a row
 * is due, and more often where the plant is wired to other compartments.
 *
 * <p>A plant that cannot go on throws an {@code InputException} that says why. That, or any other exception, ends the run
 * with the block's name and the time. If the user stops a run during a call that has lasted for seconds, the thread is
 * interrupted. Arrays belong to the caller: copy what you keep.
 */
public interface ComputedPlant {
    /** One without a {@linkplain Port#start start} must be wired. An array is one port for each element, as {@code u[1]}. */
    List<Port> inputs();

    List<Port> outputs();

    /** Variables that can be recorded, but not wired. */
    default List<Port> internals() {
        return List.of();
    }

    /**
     * Acquires whatever the run needs. A plant is opened at most once, and never on a runtime node.
     *
     * @param tolerance the relative error that the user accepts
     * @param warnings takes what the user should read after the run, during any later call
     */
    default void open(double tolerance, Consumer<String> warnings) {}

    /**
     * Gives the inputs' values at the present time, in the order of {@link #inputs}. Outputs that depend directly on them
     * follow at once; the engine repeats the call until the loop agrees with itself.
     */
    void set(double[] inputs);

    /** The inputs at time 0 are known. Until now they were guesses, so start values that depend on them are fixed here. */
    default void begin() {}

    /** The present value of a variable, by its place among the {@link #outputs} followed by the {@link #internals}. */
    double value(int variable);

    /**
     * Moves on in time, while each input runs in a straight line from the value last set. A plant may stop early, and should
     * where an output jumps: values are then those before the jump, which the next {@link #set} makes.
     *
     * @param until later than the present time
     * @param slopes of the inputs, per second
     * @return the time reached: later than before unless it {@link #hasEnded}, and at most {@code until}
     */
    double advance(double until, double[] slopes);

    /** Whether the plant asks for the run to end at the present time, as one that is complete. */
    default boolean hasEnded() {
        return false;
    }

    /** Releases what {@link #open} acquired. It is called once after every {@code open}, also after one that failed. */
    default void close() {}
}
