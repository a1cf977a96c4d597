package org.loopwright.engine.internal.cycle;

/** The other side of the cycle: the simulated compartments, or hardware. */
public interface Plant {
    /** Gives the measured signals their present values. */
    void read();

    /** Takes over the present values of the signals that drive it. */
    void write();
}
