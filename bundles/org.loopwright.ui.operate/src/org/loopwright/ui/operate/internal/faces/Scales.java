package org.loopwright.ui.operate.internal.faces;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;

/** The span of each bar and gauge. It only grows, so that a pointer that stands still means a value that does. */
public final class Scales {
    private static final double LARGEST = 1e300;

    private final Map<String, Range> known = new HashMap<>();

    void forget() {
        known.clear();
    }

    /**
     * @param whole whether the declared range is the scale wherever it has an end, as for a valve or a tank
     * @param points what should be in sight; NaN is passed over
     */
    public Range of(String key, Range declared, boolean whole, DoubleStream points) {
        double width = declared.max() - declared.min();
        if (whole && width > 0 && width < LARGEST) {
            return declared;
        }
        double[] sighted =
                points.filter(point -> Math.abs(point) < LARGEST).sorted().toArray();
        Range old = known.get(key);
        if (sighted.length == 0) {
            return old == null ? new Range(0, 1) : old;
        }
        Range needed = new Range(sighted[0], sighted[sighted.length - 1]);
        if (old != null && old.contains(needed.min()) && old.contains(needed.max())) {
            return old;
        }
        Range scale = around(needed, declared, whole, Optional.ofNullable(old));
        // Nothing is known of the size of a value that is still 0.
        if (needed.min() != 0 || needed.max() != 0) {
            known.put(key, scale);
        }
        return scale;
    }

    private static Range around(Range needed, Range declared, boolean whole, Optional<Range> old) {
        double low =
                whole && Math.abs(declared.min()) < LARGEST ? Math.min(declared.min(), needed.min()) : needed.min();
        double high =
                whole && Math.abs(declared.max()) < LARGEST ? Math.max(declared.max(), needed.max()) : needed.max();
        double size = Math.max(Math.abs(low), Math.abs(high));
        double margin = size < 1 / LARGEST ? 1 : Math.max((high - low) / 4, size / 10);
        // A quantity that has not been negative is not given room to be.
        low = Math.min(
                low >= 0 ? Math.max(0, low - margin) : low - margin,
                old.map(Range::min).orElse(low));
        high = Math.max(high + margin, old.map(Range::max).orElse(high));
        double step = Math.pow(10, Math.floor(Math.log10((high - low) / 2)));
        Range round = new Range(
                Numbers.tidy(Math.floor(Numbers.tidy(low / step)) * step),
                Numbers.tidy(Math.ceil(Numbers.tidy(high / step)) * step));
        Range kept = hull(needed, old.orElse(needed));
        Range cut = hull(new Range(declared.clamp(round.min()), declared.clamp(round.max())), kept);
        return cut.max() > cut.min() ? cut : round;
    }

    private static Range hull(Range one, Range other) {
        return new Range(Math.min(one.min(), other.min()), Math.max(one.max(), other.max()));
    }
}
