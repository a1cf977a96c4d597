package org.loopwright.equations.solve;

import org.loopwright.base.Location;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;

/** {@code left = right}, both sides in one unit. */
public record Equation(Node left, Node right, Location location) {
    public Node residual(Graph graph) {
        return graph.subtract(left, right);
    }
}
