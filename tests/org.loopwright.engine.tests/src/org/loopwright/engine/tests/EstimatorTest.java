package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;
import static org.loopwright.engine.tests.Runs.source;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
    private static Runs filter(String method, String model, String rows, String more) {
        return Runs.loop(
                        "<compartment name='p' model='P.mo'/><controller name='f' type='estimator' period='1s'>"
                                + settings("plant=p", "method=" + method) + rows + "</controller>" + more,
                        "P " + model)
                .every("1s");
    }

    /** A random walk with variance 1 a sample, measured with variance 2 as 3, 6 and (missing), then 0. */
    @ParameterizedTest
    @CsvSource({
        "varying, 2 4.153846 4.153846 1.636364",
        "extended, 2 4.153846 4.153846 1.636364",
        "unscented, 2 4.153846 4.153846 1.636364",
        "steady, 1.5 3.75 3.75 1.875"
    })
    void followsTheTextbookRecursion(String method, String expected) {
        var result = filter(
                        method,
                        "output Real x; equation der(x) = 0;",
                        "<row table='measurement' name='y' signal='p.x' noise='2^0.5'/><row table='state' name='x' signal='p.x' noise='1' doubt='2'/>",
                        "")
                .set("f.y=3, 1s: 6, 3s: 0", "f.y.fault.bad=0, 2s: 1, 3s: 0")
                .run("3s");
        assertArrayEquals(Runs.numbers(expected), result.series("f.p_x"), 1e-5);
        assertArrayEquals(new double[] {0, 0, 1, 0}, result.series("f.missing"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"steady", "varying", "extended", "unscented"})
    void pairsEachMeasurementWithTheInputThatCausedIt(String method) {
        var result = filter(
                        method,
                        "input Real u = 0; output Real x; equation der(x) = u;",
                        "<row table='input' name='u' signal='p.u'/><row table='measurement' name='y' signal='p.x' noise='10'/>",
                        source("s", "", "0, 1s: 1, 3s: -4") + signals("s.value>p.u", "s.value>f.u", "p.x>f.y"))
                .run("5s");
        assertArrayEquals(new double[] {0, 0, 1, 2, -2, -6}, result.series("f.yEstimate"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"steady, 0.35", "varying, 0.35", "extended, 0.001", "unscented, 0.01"})
    void findsTheLeakAndTheUpperLevelOfTheFourTanks(String method, double band) {
        // The linear filters are off by what the square roots bend over 2.7 cm.
        var result = Runs.example("four-tank").set("filter.method=" + method).run();
        assertEquals(2, result.last("filter.leak"), band);
        assertEquals(result.last("rig.h3"), result.last("filter.rig_h3"), band);
        assertEquals(15, result.last("rig.h1"), 0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"extended", "unscented"})
    void learnsAHiddenStateFromANoisyNonlinearMeasurement(String method) {
        var result = filter(
                        method,
                        "output Real x(start = 1), v(start = 0.5); output Real seen = sin(x); equation der(x) = 0.2 * v; der(v) = -0.2 * sin(x);",
                        "<row table='measurement' name='y' signal='p.seen' noise='0.05'/><row table='state' name='v' signal='p.v' noise='1e-4' doubt='0.5'/>",
                        "<compartment name='s' type='sensor'>" + settings("noise=0.05") + "</compartment>"
                                + signals("p.seen>s.u", "s.y>f.y"))
                .set("p.v.start=0")
                .run("200s");
        double[] truth = result.series("p.v");
        double[] estimate = result.series("f.p_v");
        assertEquals(0.5, estimate[0] - truth[0], 1e-9);
        assertTrue(
                IntStream.range(100, 200).allMatch(k -> Math.abs(estimate[k] - truth[k]) < 0.025),
                "Better than half the sensor's noise");
    }

    @Test
    void aPredictionThatBreaksDownIsAFailureAndTheFilterStartsAgain() {
        var result = filter(
                        "extended",
                        "input Real u = 1; output Real x(start = 1); equation der(x) = sqrt(u) - x;",
                        "<row table='input' name='u' signal='p.u'/><row table='measurement' name='y' signal='p.x' noise='1'/>",
                        signals("p.x>f.y"))
                .set("f.u=1, 2s: -1, 3s: 1")
                .record("f.failing, f.p_x")
                .run("5s");
        assertArrayEquals(new double[] {0, 0, 0, 1, 0, 0}, result.series("f.failing"));
        assertContains(result.report().warnings().toString(), "sqrt of -1");
    }

    @Test
    void aSteadyFilterIsRefusedWhereNoneExists() {
        assertContains(
                filter(
                                "steady",
                                "output Real x, hidden; equation der(x) = -x; der(hidden) = 0;",
                                "<row table='measurement' name='y' signal='p.x' noise='1'/>",
                                signals("p.x>f.y"))
                        .refusal(),
                "no steady filter");
    }
}
