package org.loopwright.numerics.ode;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Where the entries of the factors L and U lie, row by row in pivot order. Rows and columns are ranks in that order.
 * The unit diagonal of L is not stored, and the diagonal of U is stored as its reciprocal.
 */
final class LuLayout {
    /** The source of an entry that is zero before elimination. */
    static final int FILL = -1;

    /** The state at each rank. */
    final int[] order;

    /** The first entry of each row, and after them the number of entries. */
    final int[] start;

    /** The diagonal entry of each row. */
    final int[] diagonal;

    /** The column of each entry, ascending within a row. */
    final int[] column;

    /** For each entry, its index in the Jacobian or {@link #FILL}. */
    final int[] source;

    LuLayout(SparsePattern pattern) {
        int size = pattern.size();
        order = MarkowitzOrder.of(pattern);
        int[] rank = new int[size];
        for (int row = 0; row < size; row++) {
            rank[order[row]] = row;
        }
        start = new int[size + 1];
        diagonal = new int[size];
        column = fillIn(pattern, rank);
        source = new int[column.length];
        Arrays.fill(source, FILL);
        for (int k = 0; k < pattern.entries(); k++) {
            source[find(rank[pattern.rows()[k]], rank[pattern.columns()[k]])] = k;
        }
    }

    /** The entry at a place, or a negative number if the factors are zero there. */
    int find(int row, int wantedColumn) {
        return Arrays.binarySearch(column, start[row], start[row + 1], wantedColumn);
    }

    /** The multiplications of one factorisation and one solution. */
    long operations() {
        long count = column.length;
        for (int row = 0; row < order.length; row++) {
            for (int entry = start[row]; entry < diagonal[row]; entry++) {
                count += start[column[entry] + 1] - diagonal[column[entry]];
            }
        }
        return count;
    }

    private int[] fillIn(SparsePattern pattern, int[] rank) {
        long[] places = new long[pattern.entries()];
        Arrays.setAll(places, k -> (long) rank[pattern.rows()[k]] << Integer.SIZE | rank[pattern.columns()[k]]);
        Arrays.sort(places);
        int[] columns = new int[places.length];
        var present = new BitSet();
        int next = 0;
        int count = 0;
        for (int row = 0; row < order.length; row++) {
            present.set(row);
            while (next < places.length && places[next] >> Integer.SIZE == row) {
                present.set((int) places[next++]);
            }
            if (columns.length < count + order.length) {
                columns = Arrays.copyOf(columns, count + count / 2 + order.length);
            }
            int missing = order.length - present.cardinality();
            for (int k = present.nextSetBit(0); k >= 0; k = present.nextSetBit(k + 1)) {
                if (k < row && missing > 0) {
                    missing -= include(present, columns, diagonal[k] + 1, start[k + 1]);
                } else if (k == row) {
                    diagonal[row] = count;
                }
                columns[count++] = k;
            }
            start[row + 1] = count;
            present.clear();
        }
        return Arrays.copyOf(columns, count);
    }

    private static int include(BitSet present, int[] columns, int from, int to) {
        int added = 0;
        for (int entry = from; entry < to; entry++) {
            if (!present.get(columns[entry])) {
                present.set(columns[entry]);
                added++;
            }
        }
        return added;
    }
}
