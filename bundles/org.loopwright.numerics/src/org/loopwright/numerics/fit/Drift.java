package org.loopwright.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * Noise as a white part and a slow part that forgets exponentially. A fit absorbs much of a slow drift, and its residuals
 * then cannot tell how large that was. So every size and slowness on a grid counts, by its restricted likelihood, which
 * allows for what was absorbed. Long series are averaged in blocks, as only slow changes matter here.
 */
final class Drift {
    private static final int MOST_BLOCKS = 600;
    /** The variance of the slow part over that of the white part. */
    private static final double[] RATIOS = {0.1, 0.3, 1, 3, 10, 30, 300, 10_000};

    private static final double SLOWER = 2;

    /** @param memory the share of the slow part that is left a block later */
    private record Candidate(double memory, double ratio, double whiteVariance, double logWeight) {}

    private final int blockSize;
    private final List<Candidate> candidates = new ArrayList<>();

    Drift(List<double[]> slopes, double[] residuals) {
        int size = (residuals.length - 1) / MOST_BLOCKS + 1;
        blockSize = size;
        List<double[]> columns = Basis.of(
                        slopes.stream().map(slope -> sums(slope, size)).toList())
                .columns();
        double[] means = Basis.times(1.0 / size, sums(residuals, size));
        for (double blocks = 1; blocks < means.length; blocks *= SLOWER) {
            for (double ratio : RATIOS) {
                candidates.add(judge(StrictMath.exp(-1 / blocks), ratio, columns, means));
            }
        }

        candidates.removeIf(candidate -> !Double.isFinite(candidate.logWeight));
    }

    private static double[] sums(double[] values, int size) {
        double[] sums = new double[values.length / size];
        for (int i = 0; i < sums.length * size; i++) {
            sums[i / size] += values[i];
        }
        return sums;
    }

    private static Candidate judge(double memory, double ratio, List<double[]> columns, double[] series) {
        // The variances of a Kalman filter's innovations.
        double[] variances = new double[series.length];
        double predicted = ratio;
        double logDeterminant = 0;
        for (int i = 0; i < variances.length; i++) {
            variances[i] = predicted + 1;
            logDeterminant += StrictMath.log(variances[i]);
            predicted = memory * memory * predicted / variances[i] + ratio * (1 - memory * memory);
        }
        var basis = new Basis();
        for (double[] column : columns) {
            double[] rest = basis.rest(whiten(column, memory, variances));
            logDeterminant += StrictMath.log(Basis.dot(rest, rest));
            basis.add(rest);
        }
        double[] rest = basis.rest(whiten(series, memory, variances));
        int freedom = series.length - columns.size();
        double variance = Basis.dot(rest, rest) / freedom;
        return new Candidate(memory, ratio, variance, -(logDeterminant + freedom * StrictMath.log(variance)) / 2);
    }

    private static double[] whiten(double[] series, double memory, double[] variances) {
        double[] white = new double[series.length];
        double expected = 0;
        for (int i = 0; i < white.length; i++) {
            double surprise = series[i] - expected;
            white[i] = surprise / Math.sqrt(variances[i]);
            expected = memory * (series[i] - surprise / variances[i]);
        }
        return white;
    }

    /** The distance from 0 within which a weighted sum of the noise stays with this probability. */
    double reach(double[] weights, double probability) {
        double[] blocks = sums(weights, blockSize);
        double best =
                candidates.stream().mapToDouble(Candidate::logWeight).max().orElse(0);
        double[] chances = candidates.stream()
                .mapToDouble(candidate -> StrictMath.exp(candidate.logWeight - best))
                .toArray();
        double[] deviations = candidates.stream()
                .mapToDouble(candidate -> deviation(candidate, blocks))
                .toArray();
        double wanted = probability * Arrays.stream(chances).sum();
        double low = 0;
        double high = 4 * Arrays.stream(deviations).max().orElse(0);
        while (high - low > 1e-4 * high) {
            double middle = (low + high) / 2;
            double within = IntStream.range(0, chances.length)
                    .filter(i -> chances[i] > 1e-6)
                    .mapToDouble(i -> chances[i] * Erf.erf(middle / (Math.sqrt(2) * deviations[i])))
                    .sum();
            low = within < wanted ? middle : low;
            high = within < wanted ? high : middle;
        }
        return high;
    }

    private static double deviation(Candidate candidate, double[] weights) {
        double slow = 0;
        double earlier = 0;
        for (double weight : weights) {
            slow += weight * (weight + 2 * earlier);
            earlier = candidate.memory * (earlier + weight);
        }
        return Math.sqrt(candidate.whiteVariance * (Basis.dot(weights, weights) + candidate.ratio * Math.max(0, slow)));
    }
}
