package org.loopwright.numerics.ode;

/** dy/dt = f(t, y). A value that cannot be computed is NaN or infinite, never an exception. */
public interface OdeSystem {
    /** Where df/dy can be non-zero. Its size is the number of states, which may be 0. */
    SparsePattern pattern();

    void rates(double time, double[] state, double[] rates);

    /** Computes f, the entries of df/dy in the order of {@link #pattern()}, and df/dt, all at one point. */
    void linearize(double time, double[] state, double[] rates, double[] jacobian, double[] timeDerivative);
}
