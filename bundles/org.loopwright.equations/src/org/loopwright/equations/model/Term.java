package org.loopwright.equations.model;

import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;

/**
 * One number in an expression, with its unit.
 *
 * @param temperatures how many temperatures on a shifted scale it sums: 1 for a value in degC, 0 for a difference of
 *     two, NaN where that cannot be told
 */
record Term(Node node, Unit unit, Kind kind, double temperatures) {
    enum Kind {
        NUMBER,
        /** A written 0, which fits any unit. */
        ZERO,
        TRUTH
    }

    static Term of(Node node, Unit unit) {
        return new Term(node, unit, Kind.NUMBER, unit.offset() == 0 ? Double.NaN : 1);
    }

    static Term plain(Node node) {
        return of(node, Unit.ONE);
    }

    static Term truth(Node node) {
        return new Term(node, Unit.ONE, Kind.TRUTH, Double.NaN);
    }

    static Term zero(Graph graph) {
        return new Term(graph.constant(0), Unit.ONE, Kind.ZERO, 0);
    }

    /** Whether it is a number without a unit that is known before the run. */
    boolean isBare() {
        return node.isConstant() && unit == Unit.ONE;
    }

    Term with(Node other) {
        return new Term(other, unit, kind, temperatures);
    }
}
