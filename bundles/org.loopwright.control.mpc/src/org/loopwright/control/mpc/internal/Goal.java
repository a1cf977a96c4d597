package org.loopwright.control.mpc.internal;

import org.loopwright.equations.graph.Node;

/**
 * A cost, or one side of a limit, as one expression.
 *
 * @param node what a cost weighs, or what a limit keeps at zero or above
 * @param slack for a soft limit, its place among the slacks; otherwise -1
 */
record Goal(String name, Kind kind, When when, Node node, double weight, int slack) {
    enum Kind {
        SQUARE,
        LINEAR,
        LIMIT
    }

    enum When {
        /** With the states at the step's start. */
        STEP,
        END,
        /** At every point that the stepping method computes within the step. */
        PATH,
        LAST
    }

    boolean appliesAt(int step, Grid grid) {
        return when != When.LAST || step == grid.steps() - 1;
    }
}
