package org.loopwright.equations.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.guard.Contributed;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.internal.CallSite;

/** Makes nodes. It folds constants, drops zeros and ones, and returns the same node for the same expression. */
public final class Graph {
    /** @hidden */
    public static final int MAX_NODES = 2_000_000;

    private record Key(
            Op op,
            List<Node> operands,
            double value,
            @Nullable EquationFunction function) {
        @Override
        public int hashCode() {
            long hash = op.ordinal() + Double.doubleToLongBits(value);
            for (int i = 0; i < operands.size(); i++) {
                hash = hash * 0x9E3779B97F4A7C15L + operands.get(i).id();
            }
            return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && op == key.op
                    && Double.compare(value, key.value) == 0
                    && function == key.function
                    && operands.equals(key.operands);
        }
    }

    private final Map<Key, Node> nodes = new HashMap<>();
    private final Map<Double, Node> constants = new HashMap<>();
    private int count;
    private final Node time = symbol();

    /** Loop time in seconds. */
    public Node time() {
        return time;
    }

    /** A new unknown, different from every other. */
    public Node symbol() {
        return new Node(nextId(), Op.SYMBOL, List.of(), 0, null);
    }

    public Node constant(double value) {
        Double plain = value + 0.0; // Adding 0 turns -0 into 0.
        Node known = constants.get(plain);
        if (known == null) {
            known = new Node(nextId(), Op.CONSTANT, List.of(), plain, null);
            constants.put(plain, known);
        }
        return known;
    }

    public Node add(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (b.op() == Op.NEGATE) {
            return subtract(a, b.operand(0));
        }
        return a.id() <= b.id() ? plain(Op.ADD, a, b) : plain(Op.ADD, b, a);
    }

    public Node subtract(Node a, Node b) {
        if (a == b && !a.isConstant()) {
            return constant(0);
        }
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : negate(b);
        }
        return b.op() == Op.NEGATE ? add(a, b.operand(0)) : plain(Op.SUBTRACT, a, b);
    }

    public Node negate(Node a) {
        if (a.op() == Op.MULTIPLY && a.operand(0).isConstant()) {
            return multiply(-1, a);
        }
        return a.op() == Op.NEGATE ? a.operand(0) : plain(Op.NEGATE, a);
    }

    public Node multiply(Node a, Node b) {
        if (a.isConstant() || b.isConstant()) {
            return a.isConstant() ? multiply(a.value(), b) : multiply(b.value(), a);
        }
        return a.id() <= b.id() ? plain(Op.MULTIPLY, a, b) : plain(Op.MULTIPLY, b, a);
    }

    public Node multiply(double factor, Node a) {
        if (a.isConstant()) {
            return constant(factor * a.value());
        }
        if (factor == 0 || factor == 1) {
            return factor == 0 ? constant(0) : a;
        }
        if (a.op() == Op.MULTIPLY && a.operand(0).isConstant()) {
            return multiply(factor * a.operand(0).value(), a.operand(1));
        }
        if (a.op() == Op.NEGATE) {
            return multiply(-factor, a.operand(0));
        }
        return factor == -1 ? plain(Op.NEGATE, a) : plain(Op.MULTIPLY, constant(factor), a);
    }

    public Node divide(Node a, Node b) {
        if (b.is(1) || a.is(0) && !b.isConstant()) {
            return a;
        }
        return b.is(-1) ? negate(a) : plain(Op.DIVIDE, a, b);
    }

    public Node pow(Node a, Node b) {
        if (!b.isConstant() || a.isConstant()) {
            return plain(Op.POW, a, b);
        }
        double power = b.value();
        if (power == 0.5) {
            return plain(Op.SQRT, a);
        }
        if (power != Math.rint(power) || Math.abs(power) > 4) {
            return plain(Op.POW, a, b);
        }
        Node product = constant(1);
        for (int i = 0; i < Math.abs(power); i++) {
            product = multiply(product, a);
        }
        return power < 0 ? divide(constant(1), product) : product;
    }

    public Node select(Node condition, Node ifTrue, Node ifFalse) {
        if (condition.isConstant()) {
            return condition.is(0) ? ifFalse : ifTrue;
        }
        return ifTrue == ifFalse ? ifTrue : plain(Op.SELECT, condition, ifTrue, ifFalse);
    }

    public Node not(Node condition) {
        return subtract(constant(1), condition);
    }

    /** Adds in pairs, which keeps both rounding and the derivatives of a long sum small. */
    public Node sum(List<Node> terms) {
        if (terms.size() < 2) {
            return terms.isEmpty() ? constant(0) : terms.get(0);
        }
        int half = terms.size() / 2;
        return add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }

    public Node call(EquationFunction function, List<Node> arguments) {
        if (arguments.stream().allMatch(Node::isConstant)) {
            double[] values = arguments.stream().mapToDouble(Node::value).toArray();
            return constant(Contributed.ask(
                    "The function " + function.name(),
                    List.of(function, Arrays.toString(values)),
                    () -> new CallSite(function).value(values)));
        }
        return intern(Op.CALL, List.copyOf(arguments), 0, function);
    }

    Node partial(Node call, int argument) {
        return intern(Op.PARTIAL, List.of(call), argument, null);
    }

    /** Any operation but a leaf or a call. */
    public Node apply(Op op, Node... operands) {
        return switch (op) {
            case ADD -> add(operands[0], operands[1]);
            case SUBTRACT -> subtract(operands[0], operands[1]);
            case MULTIPLY -> multiply(operands[0], operands[1]);
            case DIVIDE -> divide(operands[0], operands[1]);
            case NEGATE -> negate(operands[0]);
            case POW -> pow(operands[0], operands[1]);
            case SELECT -> select(operands[0], operands[1], operands[2]);
            default -> plain(op, operands);
        };
    }

    /** The same operation on other operands. */
    Node rebuild(Node node, List<Node> operands) {
        if (operands.equals(node.operands())) {
            return node;
        }
        return switch (node.op()) {
            case CALL -> call(node.function(), operands);
            case PARTIAL -> throw new IllegalStateException("Substitute before taking derivatives");
            default -> apply(node.op(), operands.toArray(Node[]::new));
        };
    }

    private Node plain(Op op, Node... operands) {
        double[] values = new double[3];
        for (int i = 0; i < operands.length; i++) {
            if (!operands[i].isConstant()) {
                return intern(op, List.of(operands), 0, null);
            }
            values[i] = operands[i].value();
        }
        return constant(op.apply(values[0], values[1], values[2]));
    }

    private Node intern(Op op, List<Node> operands, double value, @Nullable EquationFunction function) {
        return nodes.computeIfAbsent(
                new Key(op, operands, value, function), key -> new Node(nextId(), op, operands, value, function));
    }

    private int nextId() {
        if (count >= MAX_NODES) {
            throw new InputException("The equations and their derivatives need more than " + MAX_NODES
                    + " operations. Use fewer cells, or let each state depend on fewer others.");
        }
        return count++;
    }
}
