package org.loopwright.equations.internal;

/** One generated method, and the operations that bytecode without branches needs. */
public abstract class Chunk {
    /** Read by code that several kernels share. */
    protected final double[] constants;

    private final CallSite[] sites;

    protected Chunk(CallSite[] sites, double[] constants) {
        this.sites = sites;
        this.constants = constants;
    }

    public abstract void run(double[] memory);

    public final CallSite site(int index) {
        return sites[index];
    }

    public static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    public static double atMost(double a, double b) {
        return a <= b ? 1 : 0;
    }

    public static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    public static double select(double condition, double ifTrue, double ifFalse) {
        return condition != 0 ? ifTrue : ifFalse;
    }

    public static double finite(double a) {
        return Double.isFinite(a) ? a : 0;
    }
}
