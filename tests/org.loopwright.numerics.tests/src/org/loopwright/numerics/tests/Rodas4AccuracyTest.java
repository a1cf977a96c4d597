package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.numerics.tests.Odes.integrator;
import static org.loopwright.numerics.tests.Odes.of;
import static org.loopwright.numerics.tests.Odes.reach;
import static org.loopwright.numerics.tests.Odes.system;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.ode.OdeSystem;
import org.loopwright.numerics.ode.Rodas4;

/** Local errors add up, so a global error of ten times the tolerance is allowed unless a test says otherwise. */
class Rodas4AccuracyTest {
    @Test
    void halvingTheStepDividesTheErrorBySixteen() {
        // Nonlinear and time-dependent, so every coefficient takes part: y = 1 / (2 - sin t).
        OdeSystem system = system(1, (t, y) -> of(y[0].square().multiply(t.cos())));
        double[] errors = new double[3];
        for (int level = 0; level < errors.length; level++) {
            int count = 40 << level;
            Rodas4 fixed = integrator(system, 1, Double.POSITIVE_INFINITY);
            reach(fixed, 0, new double[] {0.5}, 1); // Lets the step grow beyond those that follow.
            long before = fixed.steps();
            double[] y = {0.5};
            for (int k = 0; k < count; k++) {
                reach(fixed, 2.0 * k / count, y, 2.0 * (k + 1) / count);
                errors[level] = Math.max(errors[level], Math.abs(y[0] - 1 / (2 - Math.sin(fixed.time()))));
            }
            assertEquals(count, fixed.steps() - before);
        }
        assertEquals(4, Math.log(errors[0] / errors[1]) / Math.log(2), 0.2);
        assertEquals(4, Math.log(errors[1] / errors[2]) / Math.log(2), 0.1);
    }

    @Test
    void followsRobertsonsReactionsOverFifteenDecadesAndKeepsTheirMass() {
        OdeSystem system = system(3, (t, y) -> {
            Gradient first = y[0].multiply(0.04).subtract(y[1].multiply(y[2]).multiply(1e4));
            Gradient second = y[1].square().multiply(3e7);
            return of(first.negate(), first.subtract(second), second);
        });
        Rodas4 integrator = integrator(system, 1e-7, 1e-10);
        double[] y = {1, 0, 0};
        reach(integrator, 0, y, 40);
        assertRelative(new double[] {0.7158270687, 9.185534765e-6, 0.2841637457}, y, 1e-6);
        reach(integrator, 40, y, 1e11);
        assertEquals(2.083340149701255e-8, y[0], 1e-7 * 1e-3); // Far below its peak, the error counts absolutely.
        assertEquals(1, y[0] + y[1] + y[2], 1e-13);
        assertTrue(integrator.steps() < 1000, integrator.steps() + " steps");
    }

    @Test
    void followsVanDerPolsRelaxationOscillation() {
        OdeSystem system = system(
                2,
                (t, y) -> of(
                        y[1],
                        y[0].square()
                                .negate()
                                .add(1)
                                .multiply(y[1])
                                .subtract(y[0])
                                .multiply(1e6)));
        Rodas4 integrator = integrator(system, 1e-7, 1);
        double[] y = {2, 0};
        reach(integrator, 0, y, 2);
        assertRelative(new double[] {1.706167732170483, -0.8928097010247975}, y, 1e-6);
        assertTrue(integrator.steps() < 2500, integrator.steps() + " steps");
        assertTrue(integrator.rejected() < 50, integrator.rejected() + " rejected");
    }

    @Test
    void agreesWithAnExplicitIntegratorOnHires() {
        OdeSystem system = system(8, (t, y) -> {
            Gradient binding = y[5].multiply(y[7]).multiply(280);
            Gradient bound = binding.subtract(y[6].multiply(1.81));
            return of(
                    sum(y, -1.71, 0.43, 8.32).add(0.0007),
                    sum(y, 1.71, -8.75),
                    sum(y, 0, 0, -10.03, 0.43, 0.035),
                    sum(y, 0, 8.32, 1.71, -1.12),
                    sum(y, 0, 0, 0, 0, -1.745, 0.43, 0.43),
                    sum(y, 0, 0, 0, 0.69, 1.71, -0.43, 0.69).subtract(binding),
                    bound,
                    bound.negate());
        });
        double[] y = {1, 0, 0, 0, 0, 0, 0, 0.0057};
        double[] expected = oracle(system, y, 321.8122);
        reach(integrator(system, 1e-7, 1e-6), 0, y, 321.8122);
        assertRelative(expected, y, 1e-6);
        assertEquals(7.371312573325668e-4, y[0], 7e-4 * 1e-6);
        assertEquals(0.0057, y[6] + y[7], 1e-16);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e3, 1e6, 1e10})
    void followsProtheroAndRobinsonsSineAtAnyStiffness(double stiffness) {
        OdeSystem system = system(
                1, (t, y) -> of(t.sin().subtract(y[0]).multiply(stiffness).add(t.cos())));
        Rodas4 integrator = integrator(system, 1e-6, 1);
        double[] y = {0};
        reach(integrator, 0, y, 10);
        assertEquals(Math.sin(10), y[0], 1e-5);
        assertTrue(integrator.steps() < 500, integrator.steps() + " steps");
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-6", "0, 1", "0, 3e7", "1e7, 1e-3", "-5, 1"})
    void takesTheSameCareAtAnyTimeScale(double start, double timeConstant) {
        Rodas4 integrator = integrator(system(1, (t, y) -> of(y[0].divide(-timeConstant))), 1e-7, 1e-3);
        double[] y = {1};
        double end = start + 3 * timeConstant;
        reach(integrator, start, y, end);
        assertRelative(new double[] {Math.exp((start - end) / timeConstant)}, y, 1e-6);
        assertTrue(integrator.steps() < 60, integrator.steps() + " steps");
    }

    @Test
    void crossesATransientTooFastForTheResolutionOfTheTime() {
        Rodas4 integrator =
                integrator(system(1, (t, y) -> of(y[0].square().subtract(4).multiply(-1e10))), 1e-6, 1);
        double[] y = {0};
        reach(integrator, 1e7, y, 1e7 + 1);
        assertEquals(2, y[0], 1e-5);
    }

    @Test
    void aQuadratureStateCostsNoSteps() {
        Rodas4 alone = integrator(system(1, (t, y) -> of(y[0].negate())), 1e-6, 1);
        reach(alone, 0, new double[] {1}, 5);
        OdeSystem system = system(2, (t, y) -> of(y[0].negate(), y[0].multiply(1e9)));
        var both = new Rodas4(system, 1e-6, new double[] {1, Double.POSITIVE_INFINITY});
        double[] y = {1, 0};
        reach(both, 0, y, 5);
        assertEquals(alone.steps(), both.steps());
        assertEquals(1, y[0] + y[1] / 1e9, 1e-14);
    }

    private static Gradient sum(Gradient[] y, double... weights) {
        return y[0].linearCombination(weights, Arrays.copyOf(y, weights.length));
    }

    private static void assertRelative(double[] expected, double[] actual, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], actual[i], tolerance * Math.abs(expected[i]), "state " + i);
        }
    }

    /** From time 0 by Dormand and Prince's method of order 8. */
    static double[] oracle(OdeSystem system, double[] start, double until) {
        var equation = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return start.length;
            }

            @Override
            public double[] computeDerivatives(double time, double[] state) {
                double[] rates = new double[state.length];
                system.rates(time, state, rates);
                return rates;
            }
        };
        return new DormandPrince853Integrator(0, until, 1e-14, 1e-11)
                .integrate(equation, new ODEState(0, start.clone()), until)
                .getPrimaryState();
    }
}
