package org.loopwright.equations.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.graph.Substitution;

/**
 * Finds the comparisons and roundings that depend linearly on time alone, so that the integrator can stop exactly where
 * they switch. Between two stops they read a frozen copy of the time, and so never switch within a step.
 */
final class TimeSwitches {
    /** The switch happens when the argument passes zero or, for a rounding, a whole number. */
    private record Switch(Node argument, Node slope, boolean rounding) {}

    private final Graph graph;
    private final Node frozenTime;
    private final Dependence onTime;
    private final Substitution freeze;
    private final Substitution rewrite;
    private final List<Switch> switches = new ArrayList<>();

    /** @param continuous the symbols, beside time, that change within a step */
    TimeSwitches(Graph graph, List<Node> continuous) {
        this.graph = graph;
        Node frozen = graph.symbol();
        frozenTime = frozen;
        onTime = new Dependence(List.of(graph.time()), continuous);
        freeze = new Substitution(graph).define(graph.time(), frozen);
        rewrite = new Substitution(graph, this::frozen);
    }

    Node frozenTime() {
        return frozenTime;
    }

    Substitution rewrite() {
        return rewrite;
    }

    /** What {@link #next} needs: the argument and the slope of each switch found so far. */
    List<Node> probes() {
        return switches.stream()
                .flatMap(each -> Stream.of(each.argument, each.slope))
                .toList();
    }

    /** The first switch at or after {@code now}, from the probes at that frozen time. */
    double next(double now, double[] probes) {
        double first = Double.POSITIVE_INFINITY;
        for (int i = 0; i < switches.size(); i++) {
            double argument = probes[2 * i];
            double slope = probes[2 * i + 1];
            double target = switches.get(i).rounding ? Math.floor(argument) + (slope > 0 ? 1 : 0) : 0;
            double wait = (target - argument) / slope;
            if (wait >= 0) {
                first = Math.min(first, now + wait);
            }
        }
        return first;
    }

    private Node frozen(Node node) {
        Node zero = graph.constant(0);
        return switch (node.op()) {
            case LESS, AT_MOST -> watch(node, graph.subtract(node.operand(0), node.operand(1)));
            case FLOOR -> watch(node, node.operand(0));
            case MIN -> corner(node, node.operand(0), node.operand(1), node.operand(0), node.operand(1));
            case MAX -> corner(node, node.operand(0), node.operand(1), node.operand(1), node.operand(0));
            case ABS -> corner(node, node.operand(0), zero, graph.negate(node.operand(0)), node.operand(0));
            case SIGN -> watch(node, node.operand(0));
            default -> node;
        };
    }

    /** A ramp's corner is a switch too: between corners it is linear again. */
    private Node corner(Node node, Node a, Node b, Node ifBelow, Node otherwise) {
        Node below = graph.apply(Op.LESS, a, b);
        Node watched = watch(below, graph.subtract(a, b));
        return watched == below ? node : graph.select(watched, ifBelow, otherwise);
    }

    private Node watch(Node node, Node argument) {
        if (onTime.of(argument) != Dependence.Degree.LINEAR) {
            return node;
        }
        Node slope = Derivatives.of(graph, argument, graph.time());
        switches.add(new Switch(freeze.apply(argument), slope, node.op() == Op.FLOOR));
        return freeze.apply(node);
    }
}
