package org.loopwright.charts.internal;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;

/** The range of a value axis. */
public record Scale(double low, double high) {
    /** Relative variation below this is an integrator's noise, and is drawn as a constant. */
    private static final double NOISE = 1e-6;
    /** A narrower relative range would need tick labels of more than six digits. */
    private static final double NARROWEST = 1e-4;
    /** Taking in limits may stretch the range by this factor. */
    private static final double STRETCH = 4;

    private static final double MARGIN = 0.07;

    /** Without data, {@code min} is above {@code max}. */
    public static Scale around(double min, double max, List<Double> limits) {
        List<Double> usable =
                limits.stream().filter(limit -> Math.abs(limit) <= 1e300).toList();
        if (min > max) {
            var range = usable.stream().mapToDouble(Double::doubleValue).summaryStatistics();
            return usable.isEmpty() ? new Scale(0, 1) : around(range.getMin(), range.getMax(), List.of());
        }
        double size = Math.max(Math.abs(min), Math.abs(max));
        double middle = (min + max) / 2;
        if (size < 1e-290) {
            return new Scale(-1, 1).including(usable, 2 * STRETCH).padded();
        }
        if (max - min <= NOISE * size) {
            return new Scale(middle - size / 20, middle + size / 20)
                    .including(usable, 2 * size)
                    .padded();
        }
        double half = Math.max(max - min, NARROWEST * size) / 2;
        return new Scale(middle - half, middle + half)
                .including(usable, 2 * half * STRETCH)
                .padded();
    }

    double shareFromTop(double value) {
        return (high - value) / (high - low);
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** The distance between round ticks, at least two of which lie in the range. */
    public Step step(int wanted) {
        Step step = Step.atLeast((high - low) / Math.max(2, wanted));
        while (Math.floor(high / step.size()) - Math.ceil(low / step.size()) < 1) {
            step = Step.atLeast(step.size() / 2.6);
        }
        return step;
    }

    /** Ticks of one axis share their number of decimals, or else their power of ten. */
    public String label(double value, Step step) {
        BigDecimal tick = step.nearest(value);
        int exponent = (int) Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
        if (exponent >= -3 && exponent < 6) {
            return tick.toPlainString();
        }
        return tick.signum() == 0 ? "0" : tick.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private Scale including(List<Double> limits, double widest) {
        Scale scale = this;
        for (double limit : limits.stream()
                .sorted(Comparator.comparingDouble(value -> Math.abs(value - (low + high) / 2)))
                .toList()) {
            Scale wider = new Scale(Math.min(scale.low, limit), Math.max(scale.high, limit));
            scale = wider.high - wider.low <= widest ? wider : scale;
        }
        return scale;
    }

    private Scale padded() {
        return new Scale(low - MARGIN * (high - low), high + MARGIN * (high - low));
    }
}
