package org.loopwright.equations.run;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;

/**
 * Keeps a step from passing over a stretch in which a condition on the states holds. A single switch needs no help: the
 * step then ends beyond it, where the integrator sees the new rates and narrows it down by error control. So it is enough
 * that no step holds two.
 */
final class Crossings {
    private static final int SAMPLES = 8;
    private static final int BISECTIONS = 45;

    /** Switches closer than this share of a step are one. */
    private static final double TOGETHER = 1e-9;

    /** A corner this near to either end of a step, as a share of it, is at that end. */
    private static final double AT_END = 1e-7;

    enum Kind {
        /** The switch happens when the argument passes zero. */
        ZERO,
        /** It happens at each whole number. */
        WHOLE,
        /** At zero another indicator turns round, as abs(x - 1) does, where no cubic can follow it. A step ends there. */
        CORNER
    }

    record Indicator(Node argument, Kind kind) {}

    private final List<Indicator> indicators;
    private double corner;
    private double first = 2;
    private double second;

    /** @param moving the symbols that change within a step */
    Crossings(Graph graph, List<Node> roots, Dependence moving) {
        Set<Indicator> found = new LinkedHashSet<>();
        Predicate<Node> still = node -> !moving.occursIn(node);
        for (Node node : Node.order(roots, still)) {
            if (node.op() == Op.LESS || node.op() == Op.AT_MOST) {
                found.add(new Indicator(graph.subtract(node.operand(0), node.operand(1)), Kind.ZERO));
            } else if (node.op() == Op.SIGN || node.op() == Op.FLOOR) {
                found.add(new Indicator(node.operand(0), node.op() == Op.FLOOR ? Kind.WHOLE : Kind.ZERO));
            }
        }
        for (Node node : Node.order(found.stream().map(Indicator::argument).toList(), still)) {
            if (node.op() == Op.ABS) {
                found.add(new Indicator(node.operand(0), Kind.CORNER));
            } else if (node.op() == Op.MIN || node.op() == Op.MAX) {
                found.add(new Indicator(graph.subtract(node.operand(0), node.operand(1)), Kind.CORNER));
            }
        }
        indicators = List.copyOf(found);
    }

    List<Indicator> indicators() {
        return indicators;
    }

    /**
     * The share of a step that ends between its first two switches, or 1 if it has fewer.
     *
     * @param before the value and the slope of each indicator at the step's start, and {@code after} at its end
     */
    double safeShare(double[] before, double[] after, double step) {
        corner = 1;
        first = 2;
        second = 2;
        for (int i = 0; i < indicators.size(); i++) {
            double a = before[2 * i];
            double b = after[2 * i];
            double startSlope = step * before[2 * i + 1];
            double endSlope = step * after[2 * i + 1];
            Kind kind = indicators.get(i).kind;
            if (kind != Kind.WHOLE) {
                scan(a, b, startSlope, endSlope, kind);
            }
            for (int whole = -1; kind == Kind.WHOLE && whole <= 2; whole++) {
                scan(a - Math.floor(a) - whole, b - Math.floor(a) - whole, startSlope, endSlope, kind);
            }
        }
        return Math.min(corner, second > 1 ? 1 : (first + second) / 2);
    }

    /** Whether the step last given to {@link #safeShare} held a switch. */
    boolean switched() {
        return first <= 1;
    }

    /** Notes the zeros of the cubic with these ends. */
    private void scan(double a, double b, double startSlope, double endSlope, Kind kind) {
        // The cubic strays from the range of its ends by at most 4/27 of each slope.
        if (!(Math.min(a, b) * Math.max(a, b) <= 0
                || Math.min(Math.abs(a), Math.abs(b)) < 0.15 * (Math.abs(startSlope) + Math.abs(endSlope)))) {
            return;
        }
        double square = 3 * (b - a) - 2 * startSlope - endSlope;
        double cube = startSlope + endSlope - 2 * (b - a);
        DoubleUnaryOperator cubic = s -> a + s * (startSlope + s * (square + s * cube));
        double root = Math.sqrt(square * square - 3 * cube * startSlope);
        double turn = -(square + Math.copySign(root, square));
        double[] marks = DoubleStream.concat(
                        IntStream.rangeClosed(0, SAMPLES).mapToDouble(k -> k / (double) SAMPLES),
                        DoubleStream.of(turn / (3 * cube), startSlope / turn))
                .filter(s -> s >= 0 && s <= 1)
                .sorted()
                .toArray();
        for (int k = 1; k < marks.length; k++) {
            if (cubic.applyAsDouble(marks[k - 1]) * cubic.applyAsDouble(marks[k]) < 0) {
                note(zero(cubic, marks[k - 1], marks[k]), kind);
            }
        }
    }

    private static double zero(DoubleUnaryOperator cubic, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (cubic.applyAsDouble(middle) < 0 == cubic.applyAsDouble(from) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private void note(double share, Kind kind) {
        if (kind == Kind.CORNER) {
            corner = share > AT_END && share < 1 - AT_END ? Math.min(corner, share) : corner;
        } else if (Math.abs(share - first) > TOGETHER) {
            second = Math.min(second, Math.max(first, share));
            first = Math.min(first, share);
        }
    }
}
