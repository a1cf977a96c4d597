package org.loopwright.base;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    /** A decimal number, with a sign and an exponent if need be. */
    public static final String PATTERN = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";

    private Numbers() {}

    /** Six significant digits, for messages. */
    public static String brief(double value) {
        return format(value, 6);
    }

    public static String format(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < Math.max(digits, 9)) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** "1 overrun" or "2 overruns", for a noun whose plural adds an s. */
    public static String count(long number, String noun) {
        return count(Long.toString(number), noun);
    }

    /** The same for a number that is already text, such as a rounded mean. */
    public static String count(String number, String noun) {
        return number + " " + noun + (number.equals("1") ? "" : "s");
    }

    public static String count(long number, String singular, String plural) {
        return number + " " + (number == 1 ? singular : plural);
    }

    /** Removes the rounding error that arithmetic on decimal factors leaves: 0.9999999999999999 becomes 1. */
    public static double tidy(double value) {
        if (!Double.isFinite(value) || value == Math.rint(value)) {
            return value;
        }
        double rounded = new BigDecimal(value).round(new MathContext(12)).doubleValue();
        return Math.abs(rounded - value) <= 16 * Math.ulp(value) ? rounded : value;
    }
}
