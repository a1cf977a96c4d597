package org.loopwright.equations.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.loopwright.equations.internal.CallSite;

/** Evaluates nodes at one point without compiling them: for work that is done once, such as starting or explaining. */
public final class Evaluator {
    private final ToDoubleFunction<Node> symbols;
    private final Map<Node, Double> values = new HashMap<>();

    public Evaluator(ToDoubleFunction<Node> symbols) {
        this.symbols = symbols;
    }

    public double value(Node root) {
        for (Node node : Node.order(List.of(root), values::containsKey)) {
            values.put(node, compute(node));
        }
        return known(root);
    }

    private double compute(Node node) {
        return switch (node.op()) {
            case CONSTANT -> node.value();
            case SYMBOL -> symbols.applyAsDouble(node);
            case CALL -> new CallSite(node.function()).value(operands(node));
            case PARTIAL -> {
                CallSite site = new CallSite(node.operand(0).function());
                site.value(operands(node.operand(0)));
                yield site.partial((int) node.value());
            }
            default -> {
                double[] in = Arrays.copyOf(operands(node), 3);
                yield node.op().apply(in[0], in[1], in[2]);
            }
        };
    }

    private double[] operands(Node node) {
        return node.operands().stream().mapToDouble(this::known).toArray();
    }

    private double known(Node node) {
        return values.getOrDefault(node, Double.NaN);
    }
}
