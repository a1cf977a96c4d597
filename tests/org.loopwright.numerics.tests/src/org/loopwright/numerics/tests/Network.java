package org.loopwright.numerics.tests;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.numerics.ode.OdeSystem;
import org.loopwright.numerics.ode.SparsePattern;

/** Tanks that pass their contents to each other at first-order rates, so their total is constant. */
final class Network implements OdeSystem {
    interface Links {
        void add(int from, int to, double rate);
    }

    /** A constant flow from the first tank to the last. */
    double pumped;

    private final SparsePattern pattern;
    private final double[] values;

    /** No pair of tanks may be linked twice in one direction. */
    Network(int size, Consumer<Links> wiring) {
        var rows = IntStream.builder();
        var columns = IntStream.builder();
        var entries = DoubleStream.builder();
        double[] outflow = new double[size];
        Links entry = (from, to, rate) -> {
            rows.add(to);
            columns.add(from);
            entries.add(rate);
        };
        wiring.accept((from, to, rate) -> {
            entry.add(from, to, rate);
            outflow[from] += rate;
        });
        for (int i = 0; i < size; i++) {
            entry.add(i, i, -outflow[i]);
        }
        pattern =
                new SparsePattern(size, rows.build().toArray(), columns.build().toArray());
        values = entries.build().toArray();
    }

    @Override
    public SparsePattern pattern() {
        return pattern;
    }

    @Override
    public void rates(double time, double[] state, double[] rates) {
        Arrays.fill(rates, 0);
        for (int k = 0; k < values.length; k++) {
            rates[pattern.rows()[k]] += values[k] * state[pattern.columns()[k]];
        }
        rates[0] -= pumped;
        rates[rates.length - 1] += pumped;
    }

    @Override
    public void linearize(double time, double[] state, double[] rates, double[] jacobian, double[] timeDerivative) {
        rates(time, state, rates);
        System.arraycopy(values, 0, jacobian, 0, values.length);
        Arrays.fill(timeDerivative, 0);
    }
}
