package org.loopwright.numerics.ode;

/** The arithmetic for one {@link LuLayout}. All kernels do the same operations in the same order, so agree to the bit. */
interface LuKernel {
    /** Writes the factors of {@code shift * I - J}. */
    void factor(double[] factors, double[] jacobian, double shift);

    /** Replaces a right-hand side, indexed by state, with the solution. */
    void solve(double[] factors, double[] vector);
}
