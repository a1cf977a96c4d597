package org.loopwright.numerics.special;

/** Modified Bessel functions of the first kind, scaled by {@code exp(-|x|)} so that they never overflow. */
public final class Bessel {
    /** From here on the asymptotic series reaches machine precision before it diverges. */
    private static final double ASYMPTOTIC_FROM = 20;

    private static final double NEGLIGIBLE = 1e-17;
    private static final int MAX_TERMS = 60;

    private Bessel() {}

    /** {@code exp(-|x|) I0(x)}. */
    public static double i0e(double x) {
        return scaled(0, Math.abs(x));
    }

    /** {@code exp(-|x|) I1(x)}. */
    public static double i1e(double x) {
        return Math.copySign(scaled(1, Math.abs(x)), x);
    }

    private static double scaled(int order, double x) {
        return x < ASYMPTOTIC_FROM ? powerSeries(order, x) * StrictMath.exp(-x) : asymptoticSeries(order, x);
    }

    /** Abramowitz and Stegun 9.6.10. All terms are positive, so nothing cancels. */
    private static double powerSeries(int order, double x) {
        double half = x / 2;
        double term = order == 0 ? 1 : half;
        double sum = term;
        for (int k = 1; k < MAX_TERMS && term > NEGLIGIBLE * sum; k++) {
            term = term * half / (k * (k + order)) * half;
            sum += term;
        }
        return sum;
    }

    /** Abramowitz and Stegun 9.7.1. */
    private static double asymptoticSeries(int order, double x) {
        double term = 1;
        double tail = 0;
        for (int k = 1; k < MAX_TERMS && Math.abs(term) > NEGLIGIBLE; k++) {
            term *= ((2 * k - 1) * (2 * k - 1) - 4 * order * order) / (8 * k * x);
            tail += term;
        }
        return (1 + tail) / (Math.sqrt(2 * Math.PI) * Math.sqrt(x));
    }
}
