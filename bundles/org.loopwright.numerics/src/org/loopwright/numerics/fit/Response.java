package org.loopwright.numerics.fit;

import java.util.Arrays;

/** What a lag makes of a held input, from rest at the input's first value and counted from that value. */
final class Response {
    private final Lag lag;
    private final Samples input;
    private final double[] distances;
    private final double[] rates;

    Response(Lag lag, Samples input) {
        this.lag = lag;
        this.input = input;
        distances = new double[input.size()];
        rates = new double[input.size()];
        double[] state = new double[2];
        for (int i = 1; i < input.size(); i++) {
            lag.advance(state, input.seconds()[i] - input.seconds()[i - 1]);
            state[0] -= input.values()[i] - input.values()[i - 1];
            distances[i] = state[0];
            rates[i] = state[1];
        }
    }

    Lag lag() {
        return lag;
    }

    double[] at(double[] times, double deadTime) {
        double[] values = new double[times.length];
        double[] state = new double[2];
        for (int i = 0, last = 0; i < times.length; i++) {
            double time = times[i] - deadTime;
            if (last + 1 < input.size() && input.seconds()[last + 1] <= time) {
                int found = Arrays.binarySearch(input.seconds(), last, input.size(), time);
                last = found >= 0 ? found : -found - 2;
            }
            if (last > 0) {
                state[0] = distances[last];
                state[1] = rates[last];
                lag.advance(state, time - input.seconds()[last]);
                values[i] = input.values()[last] - input.values()[0] + state[0];
            }
        }
        return values;
    }
}
