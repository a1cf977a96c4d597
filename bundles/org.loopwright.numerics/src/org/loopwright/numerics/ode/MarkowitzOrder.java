package org.loopwright.numerics.ode;

import java.util.Arrays;
import java.util.TreeSet;

/**
 * An order of diagonal pivots that keeps the fill-in low: always the one with the least product of entries left in
 * its row and its column (Markowitz, 1957).
 */
final class MarkowitzOrder {
    private final int[][] rows;
    private final int[][] columns;
    private final boolean[] marked;
    private final int[] merged;
    private final long[] keys;
    private final TreeSet<Long> candidates = new TreeSet<>();

    private MarkowitzOrder(SparsePattern pattern, boolean[] crowded) {
        int size = pattern.size();
        rows = neighbours(pattern.rows(), pattern.columns(), crowded);
        columns = neighbours(pattern.columns(), pattern.rows(), crowded);
        marked = new boolean[size];
        merged = new int[size];
        keys = new long[size];
        Arrays.fill(keys, -1);
    }

    /** The states in the order of their elimination. */
    static int[] of(SparsePattern pattern) {
        boolean[] crowded = crowded(pattern);
        var graph = new MarkowitzOrder(pattern, crowded);
        int[] order = new int[pattern.size()];
        for (int state = 0; state < order.length; state++) {
            if (!crowded[state]) {
                graph.rank(state);
            }
        }
        int count = 0;
        while (!graph.candidates.isEmpty()) {
            order[count++] = graph.eliminateCheapest();
        }
        for (int state = 0; state < order.length; state++) {
            if (crowded[state]) {
                order[count++] = state;
            }
        }
        return order;
    }

    /** States tied to very many others go last unexamined; updating them at each pivot would take quadratic time. */
    private static boolean[] crowded(SparsePattern pattern) {
        int[] ties = new int[pattern.size()];
        for (int k = 0; k < pattern.entries(); k++) {
            ties[pattern.rows()[k]]++;
            ties[pattern.columns()[k]]++;
        }
        double limit = Math.max(200, 10 * Math.sqrt(ties.length));
        boolean[] crowded = new boolean[ties.length];
        for (int state = 0; state < ties.length; state++) {
            crowded[state] = ties[state] > limit;
        }
        return crowded;
    }

    private static int[][] neighbours(int[] from, int[] to, boolean[] crowded) {
        int[] counts = new int[crowded.length];
        for (int state : from) {
            counts[state]++;
        }
        int[][] lists = new int[crowded.length][];
        Arrays.setAll(lists, state -> new int[crowded[state] ? 0 : counts[state]]);
        Arrays.fill(counts, 0);
        for (int k = 0; k < from.length; k++) {
            if (from[k] != to[k] && !crowded[from[k]] && !crowded[to[k]]) {
                lists[from[k]][counts[from[k]]++] = to[k];
            }
        }
        Arrays.setAll(lists, state -> Arrays.copyOf(lists[state], counts[state]));
        return lists;
    }

    /** A key holds the cost in its upper half and the state, which breaks ties, in its lower half. */
    private void rank(int state) {
        candidates.remove(keys[state]);
        long cost = Math.min(Integer.MAX_VALUE, (long) rows[state].length * columns[state].length);
        keys[state] = cost << Integer.SIZE | state;
        candidates.add(keys[state]);
    }

    private int eliminateCheapest() {
        int pivot = candidates.first().intValue();
        candidates.remove(keys[pivot]);
        for (int row : columns[pivot]) {
            rows[row] = union(rows[row], rows[pivot], row, pivot);
            rank(row);
        }
        for (int column : rows[pivot]) {
            columns[column] = union(columns[column], columns[pivot], column, pivot);
            rank(column);
        }
        rows[pivot] = new int[0];
        columns[pivot] = new int[0];
        return pivot;
    }

    private int[] union(int[] first, int[] second, int owner, int pivot) {
        marked[owner] = true;
        marked[pivot] = true;
        int[] union = Arrays.copyOf(merged, appendUnmarked(second, appendUnmarked(first, 0)));
        for (int state : union) {
            marked[state] = false;
        }
        marked[owner] = false;
        marked[pivot] = false;
        return union;
    }

    private int appendUnmarked(int[] states, int start) {
        int count = start;
        for (int state : states) {
            if (!marked[state]) {
                marked[state] = true;
                merged[count++] = state;
            }
        }
        return count;
    }
}
