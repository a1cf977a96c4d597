package org.loopwright.numerics.ode;

/** Sparse LU in loops over index arrays, which need no more memory than the factors do. */
final class LoopKernel implements LuKernel {
    private final LuLayout layout;
    private final double[] work;

    LoopKernel(LuLayout layout) {
        this.layout = layout;
        work = new double[layout.order.length];
    }

    @Override
    public void factor(double[] factors, double[] jacobian, double shift) {
        int[] column = layout.column;
        for (int row = 0; row < work.length; row++) {
            int first = layout.start[row];
            int end = layout.start[row + 1];
            for (int entry = first; entry < end; entry++) {
                int source = layout.source[entry];
                work[column[entry]] = source == LuLayout.FILL ? 0 : -jacobian[source];
            }
            work[row] += shift;
            for (int entry = first; entry < layout.diagonal[row]; entry++) {
                int pivot = column[entry];
                work[pivot] *= factors[layout.diagonal[pivot]];
                subtractUpperRow(factors, pivot, work[pivot]);
            }
            work[row] = 1 / work[row];
            for (int entry = first; entry < end; entry++) {
                factors[entry] = work[column[entry]];
            }
        }
    }

    private void subtractUpperRow(double[] factors, int row, double multiplier) {
        int[] column = layout.column;
        int end = layout.start[row + 1];
        for (int entry = layout.diagonal[row] + 1; entry < end; entry++) {
            work[column[entry]] -= multiplier * factors[entry];
        }
    }

    @Override
    public void solve(double[] factors, double[] vector) {
        int[] column = layout.column;
        for (int row = 0; row < work.length; row++) {
            double sum = vector[layout.order[row]];
            for (int entry = layout.start[row]; entry < layout.diagonal[row]; entry++) {
                sum -= factors[entry] * work[column[entry]];
            }
            work[row] = sum;
        }
        for (int row = work.length - 1; row >= 0; row--) {
            double sum = work[row];
            int diagonal = layout.diagonal[row];
            // The newest unknown comes last, so that the processor need not wait for it.
            for (int entry = layout.start[row + 1] - 1; entry > diagonal; entry--) {
                sum -= factors[entry] * work[column[entry]];
            }
            work[row] = sum * factors[diagonal];
            vector[layout.order[row]] = work[row];
        }
    }
}
