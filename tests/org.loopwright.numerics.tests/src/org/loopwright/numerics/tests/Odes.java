package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.loopwright.numerics.ode.OdeSystem;
import org.loopwright.numerics.ode.Rodas4;
import org.loopwright.numerics.ode.SparsePattern;

/** Small dense systems whose derivatives come from Hipparchus, and a driver for the integrator. */
final class Odes {
    interface Rates {
        Gradient[] at(Gradient time, Gradient[] state);
    }

    private Odes() {}

    static Gradient[] of(Gradient... values) {
        return values;
    }

    static OdeSystem system(int size, Rates model) {
        int[] rows = IntStream.range(0, size * size).map(k -> k / size).toArray();
        int[] columns = IntStream.range(0, size * size).map(k -> k % size).toArray();
        return new OdeSystem() {
            @Override
            public SparsePattern pattern() {
                return new SparsePattern(size, rows, columns);
            }

            @Override
            public void rates(double time, double[] state, double[] rates) {
                linearize(time, state, rates, new double[size * size], new double[size]);
            }

            @Override
            public void linearize(double time, double[] state, double[] rates, double[] jacobian, double[] byTime) {
                var variables = new Gradient[size];
                Arrays.setAll(variables, i -> Gradient.variable(size + 1, i, state[i]));
                Gradient[] result = model.at(Gradient.variable(size + 1, size, time), variables);
                for (int i = 0; i < size; i++) {
                    rates[i] = result[i].getValue();
                    System.arraycopy(result[i].getGradient(), 0, jacobian, i * size, size);
                    byTime[i] = result[i].getPartialDerivative(size);
                }
            }
        };
    }

    static Rodas4 integrator(OdeSystem system, double tolerance, double scale) {
        double[] scales = new double[system.pattern().size()];
        Arrays.fill(scales, scale);
        return new Rodas4(system, tolerance, scales);
    }

    /** Steps until the end or a failure. */
    static Rodas4.Status run(Rodas4 integrator, double from, double[] state, double until) {
        double time = from;
        for (int count = 0; time < until; count++) {
            assertTrue(count < 100_000, "the integrator crawls");
            Rodas4.Status status = integrator.step(time, state, until);
            if (status != Rodas4.Status.OK) {
                return status;
            }
            assertTrue(integrator.time() > time && integrator.time() <= until);
            time = integrator.time();
        }
        return Rodas4.Status.OK;
    }

    static void reach(Rodas4 integrator, double from, double[] state, double until) {
        assertEquals(Rodas4.Status.OK, run(integrator, from, state, until));
    }
}
