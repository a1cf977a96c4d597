package org.loopwright.equations.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.graph.Substitution;

/** Gaussian elimination on expressions. Where the best pivot is not known beforehand, the result chooses it as it runs. */
final class Elimination {
    /** A difference of constants this much smaller than its terms is a zero that rounding hid. */
    private static final double CANCELLATION = 1e-13;

    private final Graph graph;
    private final int size;

    /** Coefficients by column; column {@code size} is the constant term, and each row sums to zero. */
    private final List<Map<Integer, Node>> rows = new ArrayList<>();

    Elimination(Graph graph, List<Node> residuals, List<Node> unknowns) {
        this.graph = graph;
        size = unknowns.size();
        Derivatives coefficients = new Derivatives(graph, unknowns);
        Substitution atZero = new Substitution(graph);
        unknowns.forEach(unknown -> atZero.define(unknown, graph.constant(0)));
        for (Node residual : residuals) {
            Map<Integer, Node> row = new TreeMap<>();
            coefficients.gradient(residual).forEach(entry -> row.put(entry.index(), entry.value()));
            row.put(size, atZero.apply(residual));
            rows.add(row);
        }
    }

    /** Empty if the equations are singular. */
    Optional<List<Node>> solve() {
        for (int k = 0; k < size; k++) {
            for (int i = k + 1; i < size; i++) {
                if (rows.get(i).containsKey(k)) {
                    preferLarger(k, i);
                }
            }
            if (!rows.get(k).containsKey(k)) {
                return Optional.empty();
            }
            for (int i = k + 1; i < size; i++) {
                if (rows.get(i).containsKey(k)) {
                    clear(i, k);
                }
            }
        }
        Node[] values = new Node[size + 1];
        values[size] = graph.constant(1);
        for (int k = size - 1; k >= 0; k--) {
            List<Node> terms = new ArrayList<>();
            for (int column : rows.get(k).keySet()) {
                if (column > k) {
                    terms.add(graph.multiply(at(k, column), values[column]));
                }
            }
            values[k] = graph.divide(graph.negate(graph.sum(terms)), at(k, k));
        }
        return Optional.of(Arrays.asList(values).subList(0, size));
    }

    private void preferLarger(int k, int other) {
        Node swap = at(k, k).is(0)
                ? graph.constant(1)
                : graph.apply(Op.LESS, graph.apply(Op.ABS, at(k, k)), graph.apply(Op.ABS, at(other, k)));
        Set<Integer> columns = new TreeSet<>(rows.get(k).keySet());
        columns.addAll(rows.get(other).keySet());
        for (int column : columns) {
            Node upper = at(k, column);
            Node lower = at(other, column);
            put(k, column, graph.select(swap, lower, upper));
            put(other, column, graph.select(swap, upper, lower));
        }
    }

    private void clear(int row, int k) {
        Node factor = graph.divide(at(row, k), at(k, k));
        for (int column : rows.get(k).keySet()) {
            Node before = at(row, column);
            Node after = graph.subtract(before, graph.multiply(factor, at(k, column)));
            boolean cancelled = column < size
                    && after.isConstant()
                    && Math.abs(after.value()) <= CANCELLATION * Math.abs(before.value());
            put(row, column, column == k || cancelled ? graph.constant(0) : after);
        }
    }

    private Node at(int row, int column) {
        return rows.get(row).getOrDefault(column, graph.constant(0));
    }

    private void put(int row, int column, Node value) {
        if (value.is(0)) {
            rows.get(row).remove(column);
        } else {
            rows.get(row).put(column, value);
        }
    }
}
