package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.numerics.tests.Odes.integrator;
import static org.loopwright.numerics.tests.Odes.reach;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.ode.OdeSystem;
import org.loopwright.numerics.ode.Rodas4;
import org.loopwright.numerics.ode.SparsePattern;

/** The steps of a large system that the caller cuts short. */
class Rodas4LightStepTest {
    private static final int SIZE = 32;

    /** Many copies of one equation, given as f, df/dy and df/dt. */
    private static final class Copies implements OdeSystem {
        private final DoubleBinaryOperator[] parts;
        private int evaluations;

        Copies(DoubleBinaryOperator... parts) {
            this.parts = parts;
        }

        @Override
        public SparsePattern pattern() {
            int[] diagonal = IntStream.range(0, SIZE).toArray();
            return new SparsePattern(SIZE, diagonal, diagonal);
        }

        @Override
        public void rates(double time, double[] state, double[] rates) {
            evaluations++;
            Arrays.setAll(rates, i -> parts[0].applyAsDouble(time, state[i]));
        }

        @Override
        public void linearize(double time, double[] state, double[] rates, double[] jacobian, double[] byTime) {
            rates(time, state, rates);
            Arrays.setAll(jacobian, i -> parts[1].applyAsDouble(time, state[i]));
            Arrays.setAll(byTime, i -> parts[2].applyAsDouble(time, state[i]));
        }
    }

    @Test
    void takeHalfTheEvaluationsAndHaveOrderThree() {
        // Nonlinear and time-dependent, so every coefficient takes part: y = 1 / (2 - sin t).
        var system = new Copies(
                (t, y) -> y * y * Math.cos(t), (t, y) -> 2 * y * Math.cos(t), (t, y) -> -y * y * Math.sin(t));
        double[] errors = new double[2];
        for (int level = 0; level < errors.length; level++) {
            int count = 160 << level;
            Rodas4 fixed = integrator(system, 1, Double.POSITIVE_INFINITY);
            reach(fixed, 0, filled(0.5), 1); // Lets the step grow beyond those that follow.
            system.evaluations = 0;
            double[] y = filled(0.5);
            for (int k = 0; k < count; k++) {
                reach(fixed, 2.0 * k / count, y, 2.0 * (k + 1) / count);
                errors[level] = Math.max(errors[level], Math.abs(y[0] - 1 / (2 - Math.sin(fixed.time()))));
            }
            assertEquals(3 * count, system.evaluations);
        }
        assertEquals(3, Math.log(errors[0] / errors[1]) / Math.log(2), 0.1);
    }

    /** A lag forgets its errors, so each stays within the bound of one step, which is 1e-6 (|y| + 1). */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 10, 1e3, 1e8})
    void followALagThroughJumpsOfAnySizeAtAnyStiffness(double rate) {
        double[] input = {1};
        var system = new Copies((t, y) -> rate * (input[0] - y), (t, y) -> -rate, (t, y) -> 0);
        Rodas4 integrator = integrator(system, 1e-6, 1);
        var random = new Random(1);
        double[] y = filled(1);
        double exact = 1;
        for (int k = 0; k < 600; k++) {
            input[0] += k % 50 == 49 ? 0.05 : 1e-7 * random.nextGaussian();
            integrator.restart();
            reach(integrator, k, y, k + 1);
            exact = input[0] + (exact - input[0]) * Math.exp(-rate);
            assertEquals(exact, y[0], 1e-6 * (exact + 1), "at " + k);
        }
    }

    @Test
    void doNotDampAModeThatBeginsToGrow() {
        double[] rate = {0};
        var system = new Copies((t, y) -> rate[0] * y, (t, y) -> rate[0], (t, y) -> 0);
        Rodas4 integrator = integrator(system, 1e-6, 1);
        double[] y = filled(1e-12);
        reach(integrator, 0, y, 1000);
        rate[0] = 40;
        reach(integrator, 1000, y, 1001);
        assertTrue(y[0] > 1, "it has grown to " + y[0]);
    }

    @Test
    void areSeldomTriedWhereTheyFailAndAResetForgetsThat() {
        var system = new Copies((t, y) -> Math.cos(t), (t, y) -> 0, (t, y) -> -Math.sin(t));
        Rodas4 integrator = integrator(system, 1e-8, 1);
        double[] first = sampled(integrator);
        assertTrue(system.evaluations < 6.2 * integrator.steps(), system.evaluations + " for " + integrator.steps());
        integrator.reset();
        assertArrayEquals(first, sampled(integrator));
    }

    private static double[] sampled(Rodas4 integrator) {
        double[] y = filled(0);
        for (int k = 0; k < 1000; k++) {
            reach(integrator, 0.015 * k, y, 0.015 * (k + 1));
        }
        return y;
    }

    private static double[] filled(double value) {
        double[] state = new double[SIZE];
        Arrays.fill(state, value);
        return state;
    }
}
