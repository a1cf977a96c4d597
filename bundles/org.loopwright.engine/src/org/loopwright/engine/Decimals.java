package org.loopwright.engine;

import java.math.BigInteger;

/**
 * Writes a double with the fewest digits that read back as it, by R. Giulietti's method Schubfach. Java 17's own conversion
 * computes with big numbers, and sometimes gives a digit more than later versions do. It serves one thread.
 */
final class Decimals {
    /** The most bytes that a number takes. */
    static final int LONGEST = 24;

    private static final int FRACTION_BITS = 52;
    private static final long HIDDEN_BIT = 1L << FRACTION_BITS;
    private static final int LEAST_BINARY = -1074;
    private static final int LEAST_DECIMAL = -324;
    private static final int MOST_DECIMAL = 292;

    /** The digits of 00 to 99. */
    private static final byte[] PAIRS = new byte[200];

    /** The leading 126 bits of each power of ten that has been needed, rounded up, in two halves. */
    private final long[] powers = new long[2 * (MOST_DECIMAL - LEAST_DECIMAL + 1)];

    private final byte[] digits = new byte[20];

    static {
        for (int pair = 0; pair < 100; pair++) {
            PAIRS[2 * pair] = (byte) ('0' + pair / 10);
            PAIRS[2 * pair + 1] = (byte) ('0' + pair % 10);
        }
    }

    /** Writes plainly from 0.001 to ten million, and whole numbers up to 1e15. Returns the place after the last byte. */
    int write(double value, byte[] into, int start) {
        if (!Double.isFinite(value)) {
            String word = Double.toString(value);
            for (int i = 0; i < word.length(); i++) {
                into[start + i] = (byte) word.charAt(i);
            }
            return start + word.length();
        }
        int at = start;
        if (value < 0) {
            into[at++] = '-';
        }
        double size = Math.abs(value);
        if (size < 1e15 && size == (long) size) {
            return whole((long) size, into, at);
        }
        long bits = Double.doubleToRawLongBits(size);
        int biased = (int) (bits >>> FRACTION_BITS);
        long significand = bits & HIDDEN_BIT - 1 | (biased > 0 ? HIDDEN_BIT : 0);
        int binary = LEAST_BINARY + Math.max(biased - 1, 0);
        // Below a power of two the doubles lie twice as close.
        boolean lopsided = significand == HIDDEN_BIT && biased > 1;
        // The floor of log10 of the distance between the midpoints to its neighbours; the factors are logarithms times
        // 2^41.
        int decimal = (int) (binary * 661_971_961_083L - (lopsided ? 274_743_187_321L : 0) >> 41);
        return place(shortest(significand, binary, decimal, lopsided), decimal, into, at);
    }

    /** The number in units of 10^decimal. A multiple of ten is chosen if one reads back rightly, and else the nearest. */
    private long shortest(long significand, int binary, int decimal, boolean lopsided) {
        int log2 = (int) (-decimal * 913_124_641_741L >> 38);
        int power = power(decimal, log2);
        int shift = binary + log2 + 2;
        // All three are in quarters. A midpoint reads back as the neighbour that is even.
        long odd = significand & 1;
        long exact = scale(power, 4 * significand << shift);
        long lowest = scale(power, 4 * significand - (lopsided ? 1 : 2) << shift) + odd;
        long highest = scale(power, 4 * significand + 2 << shift) - odd;
        long below = exact >> 2;
        long round = below / 10 * 10;
        if (lowest <= 4 * round != 4 * (round + 10) <= highest) {
            return lowest <= 4 * round ? round : round + 10;
        }
        if (lowest <= 4 * below != 4 * (below + 1) <= highest) {
            return lowest <= 4 * below ? below : below + 1;
        }
        return (exact & 3) + (below & 1) > 2 ? below + 1 : below;
    }

    /** The place in {@link #powers} of 10^-decimal, whose leading bit is worth 2^log2. */
    private int power(int decimal, int log2) {
        int place = 2 * (decimal - LEAST_DECIMAL);
        if (powers[place] == 0) {
            BigInteger leading = BigInteger.TEN
                    .pow(Math.max(-decimal, 0))
                    .shiftLeft(125 - log2)
                    .divide(BigInteger.TEN.pow(Math.max(decimal, 0)))
                    .add(BigInteger.ONE);
            powers[place] = leading.shiftRight(63).longValue();
            powers[place + 1] = leading.longValue() & Long.MAX_VALUE;
        }
        return place;
    }

    /** The product over 2^127, rounded to odd, which keeps every comparison with an even number exact. */
    private long scale(int power, long factor) {
        long middle = (powers[power] * factor >>> 1) + Math.multiplyHigh(powers[power + 1], factor);
        long product = Math.multiplyHigh(powers[power], factor) + (middle >>> 63);
        return product | Long.signum(middle & Long.MAX_VALUE);
    }

    private int place(long units, int decimal, byte[] into, int start) {
        int first = spell(units);
        int exponent = decimal + digits.length - first - 1;
        int end = digits.length;
        while (digits[end - 1] == '0') {
            end--;
        }
        boolean plain = exponent >= -3 && exponent < 7;
        int leading = plain ? Math.max(exponent + 1, 0) : 1;
        int at = copy(first, first + leading, into, start);
        if (leading == 0) {
            into[at++] = '0';
        }
        if (first + leading < end) {
            into[at++] = '.';
            for (int zero = exponent + 1; plain && zero < 0; zero++) {
                into[at++] = '0';
            }
            at = copy(first + leading, end, into, at);
        }
        if (plain) {
            return at;
        }
        into[at++] = 'e';
        if (exponent < 0) {
            into[at++] = '-';
        }
        return whole(Math.abs(exponent), into, at);
    }

    private int whole(long number, byte[] into, int at) {
        return copy(spell(number), digits.length, into, at);
    }

    /** Fills {@link #digits} from the end, and returns the place of the first. */
    private int spell(long number) {
        int first = digits.length;
        long rest = number;
        do {
            long hundreds = rest / 100;
            int pair = 2 * (int) (rest - 100 * hundreds);
            first -= 2;
            digits[first] = PAIRS[pair];
            digits[first + 1] = PAIRS[pair + 1];
            rest = hundreds;
        } while (rest > 0);
        return digits[first] == '0' ? first + 1 : first;
    }

    private int copy(int from, int to, byte[] into, int at) {
        System.arraycopy(digits, from, into, at, to - from);
        return at + to - from;
    }
}
