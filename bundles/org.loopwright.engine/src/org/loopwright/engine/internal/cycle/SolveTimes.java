package org.loopwright.engine.internal.cycle;

import org.loopwright.base.Numbers;

/** The median and the worst of any number of wall-clock times, in bounded memory. */
final class SolveTimes {
    /** Bins that are 2 % wide, from 1 ns to some ten minutes. */
    private static final double BIN = Math.log(1.02);

    private final long[] counts = new long[1400];
    private long total;
    private long worst;

    void add(long nanos) {
        counts[Math.min(counts.length - 1, (int) (Math.log(Math.max(nanos, 1)) / BIN))]++;
        total++;
        worst = Math.max(worst, nanos);
    }

    @Override
    public String toString() {
        int bin = 0;
        for (long below = counts[0]; 2 * below < total; below += counts[bin]) {
            bin++;
        }
        double median = Math.min(worst, Math.exp((bin + 0.5) * BIN));
        return "median " + Numbers.format(median / 1e6, 2) + " ms, worst " + Numbers.format(worst / 1e6, 2) + " ms";
    }
}
