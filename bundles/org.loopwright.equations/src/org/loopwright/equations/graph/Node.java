package org.loopwright.equations.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.equations.EquationFunction;

/** One value in a {@link Graph}. Nodes never change, and equal expressions are one node. */
public final class Node {
    private final int id;
    private final Op op;
    private final List<Node> operands;
    private final double value;
    private final @Nullable EquationFunction function;

    Node(int id, Op op, List<Node> operands, double value, @Nullable EquationFunction function) {
        this.id = id;
        this.op = op;
        this.operands = operands;
        this.value = value;
        this.function = function;
    }

    int id() {
        return id;
    }

    public Op op() {
        return op;
    }

    public List<Node> operands() {
        return operands;
    }

    public Node operand(int index) {
        return operands.get(index);
    }

    /** A constant's value, or the argument that a partial derivative is taken by. */
    public double value() {
        return value;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    public boolean is(double constant) {
        return op == Op.CONSTANT && value == constant;
    }

    EquationFunction function() {
        return Objects.requireNonNull(function, "Only a call has a function");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Not the identity hash, so that hash tables of nodes have the same order in every run. */
    @Override
    public int hashCode() {
        return id;
    }

    /**
     * All nodes that the roots need, each after its operands. It does not recurse, since chains can be very long.
     *
     * @param done nodes to leave out, with all that only they need
     */
    public static List<Node> order(Collection<Node> roots, Predicate<Node> done) {
        List<Node> order = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Deque<Node> path = new ArrayDeque<>();
        for (Node root : roots) {
            if (!done.test(root) && seen.add(root)) {
                path.push(root);
            }
            while (!path.isEmpty()) {
                int depth = path.size();
                List<Node> operands = path.element().operands;
                for (int i = 0; i < operands.size() && path.size() == depth; i++) {
                    if (!done.test(operands.get(i)) && seen.add(operands.get(i))) {
                        path.push(operands.get(i));
                    }
                }
                if (path.size() == depth) {
                    order.add(path.pop());
                }
            }
        }
        return order;
    }

    /** The symbols that this depends on. */
    public List<Node> symbols() {
        return order(List.of(this), Node::isConstant).stream()
                .filter(node -> node.op == Op.SYMBOL)
                .toList();
    }
}
