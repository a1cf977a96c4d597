package org.loopwright.numerics.fit;

import java.util.Arrays;

/** A series as an autoregression, by Levinson's recursion, of the order that Akaike's criterion chooses. */
final class Noise {
    private static final int MOST_LAGS = 30;

    private final double variance;
    private double[] coefficients = {};
    private double innovation;

    Noise(double[] series) {
        int n = series.length;
        double[] covariances = new double[1 + Math.min(MOST_LAGS, n / 10)];
        for (int lag = 0; lag < covariances.length; lag++) {
            for (int i = lag; i < n; i++) {
                covariances[lag] += series[i] * series[i - lag] / n;
            }
        }
        variance = covariances[0];
        innovation = variance;
        double[] last = {};
        double error = variance;
        for (int order = 1; order < covariances.length && error > 0; order++) {
            double reflection = covariances[order];
            for (int j = 1; j < order; j++) {
                reflection -= last[j - 1] * covariances[order - j];
            }
            reflection /= error;
            double[] next = Arrays.copyOf(last, order);
            for (int j = 1; j < order; j++) {
                next[j - 1] -= reflection * last[order - j - 1];
            }
            next[order - 1] = reflection;
            last = next;
            error *= 1 - reflection * reflection;
            if (n * StrictMath.log(error / innovation) + 2 * (order - coefficients.length) < 0) {
                coefficients = next;
                innovation = error;
            }
        }
    }

    double variance() {
        return variance;
    }

    /** The variance that independent values would need, for their mean to scatter as much. */
    double slowVariance() {
        double gain = 1 - Arrays.stream(coefficients).sum();
        return innovation / (gain * gain);
    }

    /**
     * How much of each independent innovation gets into a weighted sum of the series. The product of two of these is the
     * covariance of their sums. Innovations before the first value are included.
     */
    double[] exposure(double[] weights) {
        int before = coefficients.length == 0 ? 0 : weights.length;
        double[] exposure = new double[before + weights.length];
        double size = Math.sqrt(innovation);
        for (int i = exposure.length - 1; i >= 0; i--) {
            double sum = i < before ? 0 : size * weights[i - before];
            for (int j = 0; j < coefficients.length && i + j + 1 < exposure.length; j++) {
                sum += coefficients[j] * exposure[i + j + 1];
            }
            exposure[i] = Math.abs(sum) < 1e-150 ? 0 : sum; // Subnormal numbers are slow.
        }
        return exposure;
    }
}
