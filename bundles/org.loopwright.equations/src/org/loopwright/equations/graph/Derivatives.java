package org.loopwright.equations.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Exact, sparse first derivatives by a list of symbols, as new nodes of the same graph. */
public final class Derivatives {
    /** The derivative by the symbol at {@code index}. */
    public record Entry(int index, Node value) {}

    private final Graph graph;
    private final Map<Node, List<Entry>> gradients = new HashMap<>();

    public Derivatives(Graph graph, List<Node> symbols) {
        this.graph = graph;
        for (int i = 0; i < symbols.size(); i++) {
            gradients.put(symbols.get(i), List.of(new Entry(i, graph.constant(1))));
        }
    }

    public static Node of(Graph graph, Node node, Node symbol) {
        List<Entry> gradient = new Derivatives(graph, List.of(symbol)).gradient(node);
        return gradient.isEmpty() ? graph.constant(0) : gradient.get(0).value();
    }

    /** The derivatives that are not always zero, by rising index. */
    public List<Entry> gradient(Node root) {
        for (Node node : Node.order(List.of(root), gradients::containsKey)) {
            gradients.put(node, derive(node));
        }
        return known(root);
    }

    private List<Entry> known(Node node) {
        return gradients.getOrDefault(node, List.of());
    }

    private List<Entry> derive(Node node) {
        List<Node> in = node.operands();
        if (in.stream().allMatch(operand -> known(operand).isEmpty())) {
            return List.of();
        }
        return switch (node.op()) {
            case SIGN, FLOOR, LESS, AT_MOST, EQUAL -> List.of();
            case ADD -> merge(known(in.get(0)), known(in.get(1)), graph::add);
            case SUBTRACT -> merge(known(in.get(0)), known(in.get(1)), graph::subtract);
            case SELECT -> choose(in.get(0), in.get(1), in.get(2));
            case MIN -> choose(graph.apply(Op.AT_MOST, in.get(0), in.get(1)), in.get(0), in.get(1));
            case MAX -> choose(graph.apply(Op.AT_MOST, in.get(1), in.get(0)), in.get(0), in.get(1));
            default -> chain(node);
        };
    }

    /** Selecting, rather than multiplying by 0 or 1, keeps a NaN in the branch not taken out of the result. */
    private List<Entry> choose(Node condition, Node ifTrue, Node ifFalse) {
        return merge(known(ifTrue), known(ifFalse), (a, b) -> graph.select(condition, a, b));
    }

    private List<Entry> chain(Node node) {
        List<Entry> sum = List.of();
        for (int i = 0; i < node.operands().size(); i++) {
            List<Entry> inner = known(node.operand(i));
            if (!inner.isEmpty()) {
                Node outer = partial(node, i);
                sum = merge(sum, inner, (before, d) -> graph.add(before, graph.multiply(outer, d)));
            }
        }
        return sum;
    }

    private Node partial(Node node, int index) {
        Node a = node.operand(0);
        Node one = graph.constant(1);
        return switch (node.op()) {
            case NEGATE -> graph.constant(-1);
            case MULTIPLY -> node.operand(1 - index);
            case DIVIDE -> graph.multiply(index == 0 ? one : graph.negate(node), graph.divide(one, node.operand(1)));
            case POW ->
                finite(
                        index == 0
                                ? graph.multiply(node.operand(1), graph.pow(a, graph.subtract(node.operand(1), one)))
                                : graph.multiply(node, graph.apply(Op.LOG, a)));
            case SQRT -> finite(graph.divide(graph.constant(0.5), node));
            case EXP -> node;
            case LOG -> graph.divide(one, a);
            case LOG10 -> graph.divide(graph.constant(1 / StrictMath.log(10)), a);
            case SIN -> graph.apply(Op.COS, a);
            case COS -> graph.negate(graph.apply(Op.SIN, a));
            case TAN -> graph.add(one, square(node));
            case ASIN, ACOS ->
                finite(graph.divide(
                        graph.constant(node.op() == Op.ASIN ? 1 : -1),
                        graph.apply(Op.SQRT, graph.subtract(one, square(a)))));
            case ATAN -> graph.divide(one, graph.add(one, square(a)));
            case ATAN2 ->
                finite(graph.divide(
                        index == 0 ? node.operand(1) : graph.negate(a), graph.add(square(a), square(node.operand(1)))));
            case SINH -> graph.apply(Op.COSH, a);
            case COSH -> graph.apply(Op.SINH, a);
            case TANH -> graph.subtract(one, square(node));
            case FINITE -> one;
            case ABS -> graph.apply(Op.SIGN, a);
            case CALL -> graph.partial(node, index);
            default -> throw new IllegalStateException("No derivative of " + node.op());
        };
    }

    /** A root has an infinite slope at 0, where an empty tank starts. Taken as 0, it does not spoil the other terms. */
    private Node finite(Node slope) {
        return graph.apply(Op.FINITE, slope);
    }

    private Node square(Node node) {
        return graph.multiply(node, node);
    }

    private List<Entry> merge(List<Entry> left, List<Entry> right, BinaryOperator<Node> combine) {
        List<Entry> merged = new ArrayList<>(Math.max(left.size(), right.size()));
        Node zero = graph.constant(0);
        int l = 0;
        int r = 0;
        while (l < left.size() || r < right.size()) {
            int index = Math.min(indexAt(left, l), indexAt(right, r));
            Node a = indexAt(left, l) == index ? left.get(l++).value() : zero;
            Node b = indexAt(right, r) == index ? right.get(r++).value() : zero;
            Node value = combine.apply(a, b);
            if (!value.is(0)) {
                merged.add(new Entry(index, value));
            }
        }
        return merged;
    }

    private static int indexAt(List<Entry> entries, int at) {
        return at < entries.size() ? entries.get(at).index() : Integer.MAX_VALUE;
    }
}
