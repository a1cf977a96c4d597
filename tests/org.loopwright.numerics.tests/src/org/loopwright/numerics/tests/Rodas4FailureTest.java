package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.numerics.tests.Odes.integrator;
import static org.loopwright.numerics.tests.Odes.of;
import static org.loopwright.numerics.tests.Odes.reach;
import static org.loopwright.numerics.tests.Odes.run;
import static org.loopwright.numerics.tests.Odes.system;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.numerics.ode.OdeSystem;
import org.loopwright.numerics.ode.Rodas4;
import org.loopwright.numerics.ode.Rodas4.Status;

class Rodas4FailureTest {
    /** Switches a model on. */
    private double gain;

    /** An integrator that has rested for so long that it would cross the next 1e9 s in one step. */
    private Rodas4 rested(OdeSystem system, double[] state, double scale) {
        Rodas4 integrator = integrator(system, 1e-4, scale);
        for (int k = 0; k < 20; k++) {
            reach(integrator, -1e9, state, 0);
            integrator.restart();
        }
        gain = 1;
        return integrator;
    }

    @Test
    void stopsAtABlowUpEvenAfterHugeSteps() {
        double[] y = {1, 1};
        Rodas4 integrator = rested(
                system(2, (t, x) -> of(x[0].multiply(-gain), x[1].square().multiply(gain))), y, 1);
        assertEquals(Status.STEP_TOO_SMALL, run(integrator, 0, y, 1e9));
        assertEquals(1, integrator.time(), 1e-3);
        assertEquals(1, integrator.worstState());
        assertTrue(y[1] > 1e10 && Double.isFinite(y[1]));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "1, 1e-12", "2, 1e-12"})
    void doesNotDampUnstableModes(int modes, double start) {
        double[] y = new double[modes];
        Arrays.fill(y, start);
        OdeSystem system = system(modes, (t, x) -> {
            Arrays.setAll(x, i -> x[i].multiply(1000 * gain));
            return x;
        });
        Rodas4 integrator = rested(system, y, 1);
        assertNotEquals(Status.OK, run(integrator, 0, y, 1e9));
        assertTrue(y[0] > 1e290, "the state grows until it overflows, but is " + y[0]);
    }

    @Test
    void doesNotDampAGrowingOscillation() {
        double[] y = {1, 0};
        OdeSystem system =
                system(2, (t, x) -> of(x[1].multiply(gain), x[1].subtract(x[0]).multiply(gain)));
        assertNotEquals(Status.OK, run(rested(system, y, 1), 0, y, 1e9));
        assertTrue(Math.hypot(y[0], y[1]) > 1e290);
    }

    @Test
    void anUnstableModeAtRestDoesNotLimitTheStep() {
        Rodas4 integrator = integrator(system(2, (t, x) -> of(x[0].multiply(1000), x[0].subtract(x[1]))), 1e-6, 1);
        double[] y = {0, 1};
        reach(integrator, 0, y, 1e7);
        assertArrayEquals(new double[2], y, 1e-6);
        assertTrue(integrator.steps() < 100, integrator.steps() + " steps");
    }

    @Test
    void aStabilisedUnstablePlantDoesNotLimitTheStep() {
        // The first state alone grows at 1000/s; the loop has a double eigenvalue of -1000/s and settles at 1, 1.
        OdeSystem system = system(
                2,
                (t, x) -> of(
                        x[0].subtract(x[1]).multiply(1000),
                        x[0].multiply(4).subtract(x[1].multiply(3)).subtract(1).multiply(1000)));
        Rodas4 integrator = integrator(system, 1e-6, 1);
        double[] y = {0, 0};
        reach(integrator, 0, y, 1e7);
        assertArrayEquals(new double[] {1, 1}, y, 1e-6);
        assertTrue(integrator.steps() < 100, integrator.steps() + " steps");
    }

    @Test
    void shortensAStepWhosePivotIsZero() {
        double[] y = {1};
        Rodas4 integrator = rested(system(1, (t, x) -> of(x[0].multiply(gain))), y, 1);
        reach(integrator, 0, y, 4); // 1 / (h / 4) - 1 is exactly 0.
        assertEquals(Math.exp(4), y[0], 1e-3 * Math.exp(4));
    }

    @Test
    void reportsWhereTheRatesAreNotFiniteAndRecovers() {
        Rodas4 integrator = integrator(system(2, (t, x) -> of(x[0].negate(), x[1].log())), 1e-6, 1);
        double[] y = {1, -1};
        assertEquals(Status.NOT_FINITE, integrator.step(3, y, 4));
        assertArrayEquals(new double[] {1, -1}, y);
        assertArrayEquals(y, integrator.failedState());
        assertEquals(3, integrator.failedTime());
        assertEquals(1, integrator.worstState());
        y[1] = 1;
        reach(integrator, 3, y, 4);
        assertEquals(Math.exp(-1), y[0], 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "1, 2, 1", "1, 1, 1", "1e6, 1000001, 1", "1, 1.000000001, 1e-9"})
    void stopsWhereTheSolutionLeavesTheDomain(double edge, double start, double speed) {
        OdeSystem system =
                system(1, (t, x) -> of(x[0].subtract(edge).sqrt().multiply(0).subtract(speed)));
        Rodas4 integrator = integrator(system, 1e-6, 1);
        double[] y = {start};
        assertEquals(Status.NOT_FINITE, run(integrator, 0, y, 10));
        assertEquals((start - edge) / speed, integrator.time(), 1e-5);
        assertTrue(y[0] >= edge && integrator.failedState()[0] < edge);
    }

    @Test
    void stopsWhereTheTimeLeavesTheDomain() {
        Rodas4 integrator = integrator(system(1, (t, x) -> of(t.negate().add(2).sqrt())), 1e-6, 1);
        assertEquals(Status.NOT_FINITE, run(integrator, 0, new double[1], 10));
        assertEquals(2, integrator.time(), 1e-12);
        assertTrue(integrator.failedTime() > 2);
    }

    @Test
    void shortensStepsThatOvershootTheDomain() {
        Rodas4 integrator = integrator(system(2, (t, x) -> of(x[0].negate(), x[0].sqrt())), 1e-5, 1);
        double[] y = {1, 0};
        reach(integrator, 0, y, 200);
        assertEquals(2, y[1], 1e-4);
        assertTrue(integrator.rejected() > 0);
    }

    @Test
    void fillsAnEmptyTankAlthoughTheJacobianIsInfinite() {
        Rodas4 integrator =
                integrator(system(1, (t, x) -> of(x[0].sqrt().negate().add(1))), 1e-7, 1e-3);
        double[] level = {0};
        reach(integrator, 0, level, 2 * Math.log(2) - 1); // t = -2 (sqrt h + ln(1 - sqrt h))
        assertEquals(0.25, level[0], 1e-6);
    }

    @Test
    void crossesAJumpInTheRates() {
        OdeSystem system = system(1, (t, x) -> of(t.newInstance(t.getValue() < 1e7 ? 0 : 1)));
        double[] y = {0};
        reach(integrator(system, 1e-6, 1e-6), 0, y, 1e7 + 1);
        assertEquals(1, y[0], 1e-5);
    }

    @Test
    void aSystemWithoutStatesArrivesAtOnce() {
        Rodas4 integrator = integrator(system(0, (t, x) -> x), 1e-6, 1);
        assertEquals(Status.OK, integrator.step(1, new double[0], 7));
        assertEquals(7, integrator.time());
    }

    @Test
    void refusesWhatIsNotANumber() {
        OdeSystem system = system(1, (t, x) -> of(t));
        assertEquals(Status.NOT_FINITE, integrator(system, 1e-6, 1).step(0, new double[] {Double.NaN}, 1));
        assertEquals(Status.NOT_FINITE, integrator(system, 1e-6, 1).step(0, new double[1], Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> integrator(system, 0, 1));
        assertThrows(IllegalArgumentException.class, () -> integrator(system, 1e-6, Double.NaN));
    }
}
