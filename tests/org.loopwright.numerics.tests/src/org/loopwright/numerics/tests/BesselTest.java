package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import org.junit.jupiter.api.Test;
import org.loopwright.numerics.special.Bessel;

class BesselTest {
    private static final MathContext DIGITS = new MathContext(40);

    @Test
    void matchesTabulatedValues() {
        assertEquals(0.4657596076, Bessel.i0e(1), 1e-10);
        assertEquals(0.2079104154, Bessel.i1e(1), 1e-10);
        assertEquals(0.1278333372, Bessel.i0e(10), 1e-10);
        assertEquals(0.1212626814, Bessel.i1e(10), 1e-10);
    }

    @Test
    void agreesWithFortyDigitArithmeticToAFewRoundings() {
        for (double x = 1e-3; x < 500; x *= x < 1 ? 2 : 1.03) {
            double i0e = exact(0, x);
            double i1e = exact(1, x);
            assertEquals(i0e, Bessel.i0e(x), 2e-15 * i0e, "at " + x);
            assertEquals(i1e, Bessel.i1e(x), 2e-15 * i1e, "at " + x);
            assertEquals(Bessel.i0e(x), Bessel.i0e(-x));
            assertEquals(-Bessel.i1e(x), Bessel.i1e(-x));
        }
    }

    @Test
    void hasTheRightLimits() {
        assertEquals(1, Bessel.i0e(0));
        assertEquals(0, Bessel.i1e(0));
        assertEquals(1e-154 / Math.sqrt(2 * Math.PI), Bessel.i0e(1e308), 1e-169);
        assertEquals(0, Bessel.i1e(Double.POSITIVE_INFINITY));
        assertEquals(Double.NaN, Bessel.i0e(Double.NaN));
    }

    /** The power series of the Bessel function over that of the exponential. */
    private static double exact(int order, double argument) {
        var x = new BigDecimal(argument);
        BigDecimal half = x.divide(BigDecimal.valueOf(2));
        BigDecimal term = half.pow(order);
        BigDecimal sum = term;
        BigDecimal power = BigDecimal.ONE;
        BigDecimal exponential = power;
        for (int k = 1; k < 50 + 3 * argument; k++) {
            term = term.multiply(half.pow(2)).divide(BigDecimal.valueOf(k * (k + order)), DIGITS);
            sum = sum.add(term, DIGITS);
            power = power.multiply(x).divide(BigDecimal.valueOf(k), DIGITS);
            exponential = exponential.add(power, DIGITS);
        }
        return sum.divide(exponential, DIGITS).doubleValue();
    }
}
