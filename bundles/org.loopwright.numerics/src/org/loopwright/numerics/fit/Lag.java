package org.loopwright.numerics.fit;

/**
 * The transfer function 1 / (shape sum^2 s^2 + sum s + 1). This form passes smoothly from first order (shape 0) through
 * two equal lags (1/4) to oscillation, where the two time constants would not.
 *
 * @param sum of the time constants, in seconds
 */
public record Lag(double sum, double shape) {
    private static final double EQUAL_LAGS = 0.25;
    /** Below this the second lag is lost in rounding. */
    private static final double LEAST_SHAPE = 1e-12;

    /** After this many time constants less than a rounding error is left. */
    private static final double SETTLED = 40;

    public boolean oscillates() {
        return shape > EQUAL_LAGS;
    }

    /** The longer time constant; half the sum if it oscillates. */
    public double slow() {
        return sum / 2 * (1 + Math.sqrt(Math.max(0, 1 - 4 * shape)));
    }

    public double fast() {
        return sum - slow();
    }

    /** One over the natural frequency in rad/s. */
    public double natural() {
        return sum * Math.sqrt(shape);
    }

    public double damping() {
        return 0.5 / Math.sqrt(shape);
    }

    /** Moves on by a time, exactly. The state is the distance from the input, and its rate. */
    void advance(double[] state, double time) {
        if (time > SETTLED * sum * Math.max(1, 2 * shape)) {
            state[0] = 0;
            state[1] = 0;
            return;
        }
        if (shape < LEAST_SHAPE) {
            state[0] *= StrictMath.exp(-time / sum);
            state[1] = 0;
            return;
        }
        double decay = 1 / (2 * shape * sum);
        double spread = decay * Math.sqrt(Math.abs(1 - 4 * shape));
        double even;
        double odd;
        if (oscillates()) {
            double envelope = StrictMath.exp(-decay * time);
            even = envelope * StrictMath.cos(spread * time);
            odd = envelope * StrictMath.sin(spread * time) / spread;
        } else {
            double envelope = StrictMath.exp(-time / slow());
            double gone = 2 * spread * time < 0.1
                    ? -StrictMath.expm1(-2 * spread * time)
                    : 1 - StrictMath.exp(-2 * spread * time);
            even = envelope * (1 - gone / 2);
            odd = envelope * (spread == 0 ? time : gone / (2 * spread));
        }
        double distance = state[0];
        state[0] = even * distance + odd * (state[1] + decay * distance);
        state[1] = even * state[1] - odd * (decay * state[1] + 2 * decay / sum * distance);
    }

    /** The way to rest from a distance and a rate, at each time after {@code start}; {@code before} until then. */
    double[] settling(double distance, double rate, double start, double before, double[] times) {
        double[] path = new double[times.length];
        double[] state = new double[2];
        for (int i = 0; i < times.length; i++) {
            state[0] = distance;
            state[1] = rate / sum;
            if (times[i] >= start) {
                advance(state, times[i] - start);
            }
            path[i] = times[i] < start ? before : state[0];
        }
        return path;
    }
}
