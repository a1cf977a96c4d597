package org.loopwright.engine.internal.simulate;

/** One signal that crosses between code and equations: where it is heading, and how well that was foreseen. */
final class Course {
    /** Below this share of its largest size, a signal's error counts absolutely. */
    private static final double FLOOR = 0.1;

    private double last;
    private double earlier;
    private double peak;

    /** Per second. It is the gentler of the last two, so that a jump is not taken for a slope. */
    double slope() {
        return last * earlier <= 0 ? 0 : Math.abs(last) < Math.abs(earlier) ? last : earlier;
    }

    /** Notes a step, and returns how far its end lies from the foreseen line, relative to the signal's size. */
    double note(double from, double to, double seconds) {
        if (!Double.isFinite(to - from)) {
            return 0;
        }
        double miss = Math.abs(to - from - slope() * seconds);
        earlier = last;
        last = (to - from) / seconds;
        peak = Math.max(peak, Math.max(Math.abs(from), Math.abs(to)));
        return miss == 0 ? 0 : miss / (Math.abs(to) + FLOOR * peak);
    }

    /** The size of a jump, relative to the signal's. */
    double jump(double from, double to) {
        return from == to || !Double.isFinite(to - from)
                ? 0
                : Math.abs(to - from) / Math.max(peak, Math.max(Math.abs(from), Math.abs(to)));
    }
}
