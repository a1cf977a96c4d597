package org.loopwright.numerics.ode;

/**
 * Solves with {@code shift * I - J}, pivoting on the diagonal in a fixed order. As the shift grows, every pivot tends
 * to it, so a shorter step always cures a small pivot and rows never need to be exchanged.
 */
final class IterationMatrix {
    /** The factorisations after which a run is long enough to repay generating and compiling code. */
    private static final int COMPILE_AFTER = 300;

    /** A pivot of a dissipative system is at least the shift; one below this share of it has been cancelled. */
    private static final double SMALL_PIVOT = 0.01;

    private final LuLayout layout;
    private final double[] factors;
    private final int[] growing;
    private LuKernel kernel;
    private long factorisations;
    private int growingCount;
    private boolean negativeDeterminant;

    IterationMatrix(SparsePattern pattern) {
        layout = new LuLayout(pattern);
        factors = new double[layout.column.length];
        growing = new int[pattern.size()];
        kernel = new LoopKernel(layout);
    }

    /** Returns a state whose pivot is too small to use, or -1 when the factors are sound. */
    int factor(double[] jacobian, double shift) {
        if (++factorisations == COMPILE_AFTER && layout.operations() <= KernelCompiler.MAX_OPERATIONS) {
            kernel = KernelCompiler.compile(layout);
        }
        kernel.factor(factors, jacobian, shift);
        growingCount = 0;
        negativeDeterminant = false;
        for (int row = 0; row < growing.length; row++) {
            int entry = layout.diagonal[row];
            double reciprocal = factors[entry];
            if (!(Math.abs(reciprocal) * shift < 1 / SMALL_PIVOT)) {
                return layout.order[row];
            }
            int source = layout.source[entry];
            if (reciprocal < 0 || source != LuLayout.FILL && jacobian[source] > shift) {
                growing[growingCount++] = layout.order[row];
                negativeDeterminant ^= reciprocal < 0;
            }
        }
        return -1;
    }

    void solve(double[] vector) {
        kernel.solve(factors, vector);
    }

    /** If so, J has a real eigenvalue above the shift. */
    boolean hasNegativeDeterminant() {
        return negativeDeterminant;
    }

    /** How many states would grow faster than the shift, alone or with others, if the rest were held still. */
    int growingCount() {
        return growingCount;
    }

    int growingState(int index) {
        return growing[index];
    }
}
