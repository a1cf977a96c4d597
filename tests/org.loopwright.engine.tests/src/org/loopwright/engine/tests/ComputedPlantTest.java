package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loopwright.base.InputException;

/** Compartments that are computed by code, against the same ones as equations. */
class ComputedPlantTest {
    private static final String LAG = """
            Lag parameter Real tau(unit = "s") = 10; parameter Real direct(unit = "1") = 0;
              input Real u(unit = "m") = 1; output Real y(unit = "m"); Real x(unit = "m", start = 0);
            equation der(x) = (u - x) / tau; y = x + direct * u;""";
    private static final String SUM = """
            Sum input Real e(unit = "cm"); input Real r(unit = "cm") = 100; output Real z(unit = "mm", start = 0);
              parameter Real k(unit = "1/s") = 0.4;
            equation der(z) = k * (r - e);""";
    private static final String CODE = "type='coded-lag'";

    private final CodedLag type = new CodedLag();

    private static String lag(String name, String how, String... sets) {
        return "<compartment name='" + name + "' " + how + ">" + settings(sets) + "</compartment>";
    }

    private Runs alone() {
        return Runs.loop(lag("a", CODE)).with(type);
    }

    private void assertLikeEquations(String loop, double tolerance, String names, String... sets) {
        Runs.Result[] both = List.of(CODE, "model='Lag.mo'").stream()
                .map(how -> Runs.loop(loop.replace(CODE, how), LAG, SUM)
                        .with(type)
                        .set(sets)
                        .record(names)
                        .tolerance(how.equals(CODE) ? 1e-6 : 1e-11)
                        .every("1s")
                        .run("100s"))
                .toArray(Runs.Result[]::new);
        for (String name : names.split(",")) {
            assertEquals(both[1].last(name), both[0].last(name), tolerance);
            assertArrayEquals(both[1].series(name), both[0].series(name), tolerance, name);
        }
    }

    @Test
    void followsItsClosedFormWithSettingsInOtherUnits() {
        Runs.Result run =
                alone().set("a.tau=0.5 min", "a.x.start=20 cm").record("a.x").run("60s");
        assertEquals(1 - 0.8 * Math.exp(-2), run.last("a.x"), 1e-12);
        assertEquals(List.of("open", "close"), type.calls);
        assertContains(run.report().warnings().toString(), "a", "At time 0 s: Opened.");
    }

    @Test
    void isNotOpenedByCheckingOrPreparing() {
        assertEquals(4, alone().outline().blocks().get("a").settings().size());
        alone().prepare();
        assertEquals(List.of(), type.calls);
    }

    @Test
    void givesAControllerTheSamplesThatEquationsWould() {
        assertLikeEquations(
                lag("a", CODE, "direct=0.2") + Runs.source("r", "m", "1, 50s: 2")
                        + "<controller name='pi' type='pid' level='1' period='2s'>"
                        + settings("gain=2", "integralTime=8", "output.min=-9", "output.max=9") + "</controller>"
                        + signals("r.value>pi.setpoint", "a.y>pi.measurement", "pi.output>a.u"),
                1e-9,
                "a.y,a.u");
    }

    /** A signal may leave its line by ten tolerances in a step, and the loop swings by about 2 m. */
    @Test
    void closesASwingingLoopWithEquationsAndAnotherPlant() {
        assertLikeEquations(
                lag("b", CODE, "tau=1", "direct=0.1")
                        + lag("a", CODE, "tau=3")
                        + lag("s", "model='Sum.mo'")
                        + signals("s.z>a.u", "a.y>b.u", "b.y>s.e"),
                1e-4,
                "a.y,b.y,a.u",
                "s.r=0, 30s: 100");
    }

    @Test
    void solvesACircleOfDirectOutputsOrSaysThatItCannot() {
        String loop = lag("a", CODE, "direct=0.5", "x.start=1")
                + lag("b", CODE, "direct=-0.5")
                + signals("a.y>b.u", "b.y>a.u");
        assertLikeEquations(loop, 1e-4, "a.y,b.y");
        assertContains(Runs.loop(loop).with(type).set("a.direct=3").run("1s").failure(), "do not come to agree");
    }

    @Test
    void mayEndTheRunBetweenTwoRows() {
        Runs.Result run = alone().set("a.then=end").every("1s").run("10s");
        assertArrayEquals(new double[] {0, 1, 2, 2.5}, run.series("time"));
        assertEquals(-Math.expm1(-0.25), run.last("a.y"), 1e-12);
        assertContains(run.report().warnings().toString(), "At time 2.5 s: The plant's code ended the run");
    }

    @Test
    void failsTheRunByNameAndIsClosedWhenItBreaksItsContract() {
        assertContains(alone().set("a.then=throw").run("10s").failure(), "a:", "At time 2.5 s", "broken");
        assertContains(alone().set("a.then=stall").run("10s").failure(), "a:", "went to 2.5 s");
        assertEquals(List.of("open", "close", "open", "close"), type.calls);
    }

    @Test
    void checksSettingsAndIsRefusedWhereEquationsAreNeeded() {
        assertContains(alone().set("a.tau=0").refusal(), "tau", "out of range");
        assertContains(alone().set("a.taw=1").refusal(), "a.tau");
        assertContains(
                assertThrows(InputException.class, () -> alone().subsystem("a")).getMessage(), "a is computed by code");
    }
}
