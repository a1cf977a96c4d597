package org.loopwright.cli.internal;

/** A command whose arguments have been parsed into its fields. */
interface Action {
    /**
     * Gives the exit status.
     *
     * @throws InputException if the input is bad
     */
    int run();
}
