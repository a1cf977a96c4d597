package org.loopwright.numerics.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The uncertainty of a least-squares fit, to first order: (J'J)^-1 J' S J (J'J)^-1, where S is the covariance of the noise.
 * A plant's disturbances last for many samples, and taking them for independent would make intervals several times too
 * narrow. So S is that of an autoregression on the residuals, raised by the share of the noise that the fit itself has
 * absorbed, and the degrees of freedom count independent values, not samples. Where a {@link Drift} could have done more
 * harm than that, it widens the interval.
 */
public final class Confidence {
    /** The most of the noise that a fit is believed to have absorbed. */
    private static final double MOST_ABSORBED = 0.8;

    private static final double LEVEL = 0.95;

    private final List<double[]> slopes;
    private final Noise noise;
    private final Drift drift;
    private final double factor;

    /** @param slopes the derivative of the residuals, in order of time, by every value that was fitted */
    public Confidence(List<double[]> slopes, double[] residuals) {
        this.slopes = slopes;
        Noise found = new Noise(residuals);
        noise = found;
        drift = new Drift(slopes, residuals);
        List<double[]> basis = Basis.of(slopes).columns();
        double absorbed = basis.stream()
                .map(found::exposure)
                .mapToDouble(exposure -> Basis.dot(exposure, exposure))
                .sum();
        double share =
                found.variance() > 0 ? Math.min(MOST_ABSORBED, absorbed / (residuals.length * found.variance())) : 0;
        double freedom = Math.max(1, Math.min(1000, basis.size() * (1 - share) / Math.max(share, 1e-9)));
        factor = new TDistribution(freedom).inverseCumulativeProbability((1 + LEVEL) / 2) / Math.sqrt(1 - share);
    }

    /** For the value that belongs to one of the slopes. */
    public Estimate of(int which, double value) {
        double reach = Math.sqrt(product(which, which));
        return new Estimate(value, value - reach, value + reach);
    }

    /** The covariance of two values, scaled so that the root of a variance is half an interval. Infinite if either is unbounded. */
    double product(int first, int second) {
        Optional<double[]> a = Basis.weights(slopes, first).map(this::exposure);
        Optional<double[]> b =
                first == second ? a : Basis.weights(slopes, second).map(this::exposure);
        return a.isPresent() && b.isPresent() ? Basis.dot(a.get(), b.get()) : Double.POSITIVE_INFINITY;
    }

    /** As long as half the interval. */
    private double[] exposure(double[] weights) {
        double[] exposure = noise.exposure(weights);
        double deviation = Math.sqrt(Basis.dot(exposure, exposure));
        return deviation == 0
                ? exposure
                : Basis.times(Math.max(factor, drift.reach(weights, LEVEL) / deviation), exposure);
    }

    /** The share of a series' variation that a model explains, in per cent: 100 (1 - |residuals| / |series - mean|). */
    public static double fit(double[] series, double[] residuals) {
        double mean = Arrays.stream(series).average().orElse(0);
        double spread = Arrays.stream(series)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return 100 * (1 - Math.sqrt(Basis.dot(residuals, residuals) / spread));
    }
}
