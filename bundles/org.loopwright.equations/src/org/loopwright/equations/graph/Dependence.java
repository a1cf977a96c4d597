package org.loopwright.equations.graph;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How expressions depend on a set of symbols.
 *
 * @hidden
 */
public final class Dependence {
    public enum Degree {
        NONE,
        LINEAR,
        NONLINEAR
    }

    private final Map<Node, Degree> degrees = new HashMap<>();

    public Dependence(Collection<Node> symbols) {
        this(symbols, List.of());
    }

    /** @param spoilers symbols that make any expression they occur in count as nonlinear */
    public Dependence(Collection<Node> symbols, Collection<Node> spoilers) {
        symbols.forEach(symbol -> degrees.put(symbol, Degree.LINEAR));
        spoilers.forEach(symbol -> degrees.put(symbol, Degree.NONLINEAR));
    }

    public Degree of(Node root) {
        Degree degree = degrees.get(root);
        if (degree != null) {
            return degree;
        }
        for (Node node : Node.order(List.of(root), degrees::containsKey)) {
            degrees.put(node, combine(node));
        }
        return known(root);
    }

    public boolean occursIn(Node node) {
        return of(node) != Degree.NONE;
    }

    private Degree combine(Node node) {
        Degree highest = Degree.NONE;
        for (Node operand : node.operands()) {
            highest = known(operand).compareTo(highest) > 0 ? known(operand) : highest;
        }
        boolean keepsDegree = switch (node.op()) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> known(node.operand(0)) == Degree.NONE || known(node.operand(1)) == Degree.NONE;
            case DIVIDE -> known(node.operand(1)) == Degree.NONE;
            case SELECT -> known(node.operand(0)) == Degree.NONE;
            default -> false;
        };
        return keepsDegree || highest == Degree.NONE ? highest : Degree.NONLINEAR;
    }

    private Degree known(Node node) {
        return degrees.getOrDefault(node, Degree.NONE);
    }
}
