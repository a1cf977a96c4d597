package org.loopwright.control.mpc.internal;

/** Carries the states, and their derivatives by the optimiser's variables, over one part of a step. */
interface Stepper {
    /** The points that a part shows. */
    int points();

    /** Parts are short enough when twice as many change no state by more than this share. */
    double agreement();

    /**
     * @param place counts the parts along the horizon
     * @param carried how many derivatives to carry: all or none
     * @param atPoint run while the arrays stand at each point; the last is the part's end
     */
    void advance(int place, double start, double length, int carried, Runnable atPoint);

    /** A new sample begins. */
    default void forget() {}
}
