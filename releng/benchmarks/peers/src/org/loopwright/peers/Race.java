package org.loopwright.peers;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** The CPU seconds that each side takes for one item of the same work, as medians over rounds in which the sides take turns. */
record Race(double ours, double theirs, double ratio, double leastRatio, double mostRatio) {
    private static final int ROUNDS = 5;
    private static final double WARMING_SECONDS = 1.5;
    private static final double TURN_SECONDS = 0.1;

    /** Each supplier makes one pass over all items, and returns its seconds. */
    static Race of(int items, DoubleSupplier ourPass, DoubleSupplier theirPass) {
        mean(ourPass, WARMING_SECONDS);
        double[] ours = new double[ROUNDS];
        double[] theirs = new double[ROUNDS];
        double[] ratios = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ours[round] = mean(ourPass, TURN_SECONDS);
            theirs[round] = mean(theirPass, TURN_SECONDS);
            ratios[round] = theirs[round] / ours[round];
        }
        Stream.of(ours, theirs, ratios).forEach(Arrays::sort);
        return new Race(
                ours[ROUNDS / 2] / items,
                theirs[ROUNDS / 2] / items,
                ratios[ROUNDS / 2],
                ratios[0],
                ratios[ROUNDS - 1]);
    }

    static double threadSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    private static double mean(DoubleSupplier pass, double atLeast) {
        double seconds = 0;
        int passes = 0;
        for (; seconds < atLeast; passes++) {
            seconds += pass.getAsDouble();
        }
        return seconds / passes;
    }
}
