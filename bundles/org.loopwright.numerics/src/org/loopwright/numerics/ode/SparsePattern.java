package org.loopwright.numerics.ode;

/** Where a square matrix can be non-zero: entry {@code k} is at {@code rows[k], columns[k]}. No place occurs twice. */
public record SparsePattern(int size, int[] rows, int[] columns) {
    public int entries() {
        return rows.length;
    }
}
