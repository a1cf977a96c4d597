package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;
import static org.loopwright.engine.tests.Runs.source;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;

class CycleTest {
    @Test
    void controllersRunFromTheTopDownAndThenInWiringOrder() {
        String loop = Scripted.block("low", 1, "1s", "")
                + Scripted.block("second", 2, "1s", "")
                + Scripted.block("first", 2, "1s", "")
                + Scripted.block("top", 3, "1s", "")
                + signals("top.y>first.u", "first.y>second.u", "second.y>low.u", "low.y>top.u");
        var result = Runs.loop(loop)
                .with(Scripted.writing(cycle -> cycle.input(0).value() + 1))
                .every("1s")
                .run("1s");
        assertArrayEquals(new double[] {4, 8}, result.series("low.y"));
    }

    @Test
    void periodsNeverDriftAndRowsComeAfterTheControllers() {
        String loop = Scripted.block("a", 1, "0.1s", "") + Scripted.block("b", 1, "0.7s", "");
        var result = Runs.loop(loop)
                .with(Scripted.writing(Cycle::time))
                .every("0.3s")
                .run("70.05s");
        assertEquals(6.3, result.at(6.3, "b.y"));
        assertEquals(69.3, result.at(69.9, "b.y"));
        assertEquals(69.9, result.at(69.9, "a.y"));
        assertEquals(70, result.at(70.05, "b.y"));
    }

    @Test
    void aScheduleCanBePreviewedAndRepeats() {
        String loop =
                source("s", "", "10, 2s: 40, repeat 3s") + Scripted.block("c", 1, "1s", "") + signals("s.value>c.u");
        var result = Runs.loop(loop)
                .with(Scripted.writing(cycle -> cycle.preview(0).mean(cycle.time(), cycle.time() + 2)))
                .every("1s")
                .run("4s");
        assertArrayEquals(new double[] {10, 10, 40, 10, 10}, result.series("s.value"));
        assertArrayEquals(new double[] {10, 25, 25, 10, 25}, result.series("c.y"));
    }

    @ParameterizedTest
    @CsvSource({
        "fails, no luck",
        "throws, it threw java.lang.IllegalStateException",
        "nan, no finite value",
        "outside, y would be 101"
    })
    void aFailingControllerHoldsThenGoesSafeThenRecovers(String fault, String reason) {
        var type = new Scripted(cycle -> {
            boolean bad = cycle.time() >= 1 && cycle.time() < 5;
            if (bad && fault.equals("throws")) {
                throw new IllegalStateException();
            }
            cycle.write(0, bad ? fault.equals("nan") ? Double.NaN : 101 : cycle.applied(0) + 50);
            return bad && fault.equals("fails") ? Outcome.failed("no luck") : Outcome.OK;
        });
        var result = Runs.loop(Scripted.block("c", 1, "1s", "hold='2s'>" + settings("y.safe=7")))
                .with(type)
                .every("1s")
                .run("5s");
        assertArrayEquals(new double[] {50, 50, 50, 7, 7, 57}, result.series("c.y"));
        assertEquals(1, result.report().warnings().size());
        assertContains(result.report().warnings().toString(), "c: At time 1 s", reason, "within 2 s");
        assertContains(result.report().statistics().toString(), "6 samples, 4 failed");
    }

    @Test
    void wiresConvertUnits() {
        String loop = source("s", "degF", "212") + "<compartment name='p' model='P.mo'/>" + signals("s.value>p.T");
        assertEquals(
                100,
                Runs.loop(loop, "P input Real T(unit = \"degC\");")
                        .record("p.T")
                        .run("1s")
                        .last("p.T"),
                1e-10);
    }

    @Test
    void setWinsOverTheScenarioAndThatOverTheDrawing() {
        String loop = "<compartment name='a' model='P.mo'>" + settings("k=2")
                + "</compartment><compartment name='b' model='P.mo'>"
                + settings("k=10 * a.k + a.x.start") + "</compartment><scenario name='plain'/><scenario name='more'>"
                + settings("a.k=3", "a.x.start=1") + "</scenario>";
        String model = "P parameter Real k = 1; Real x(start = 0); output Real y = k; equation der(x) = 0;";
        assertEquals(20, Runs.loop(loop, model).run("1s").last("b.y"));
        assertEquals(31, Runs.loop(loop, model).scenario("more").run("1s").last("b.y"));
        assertEquals(
                51,
                Runs.loop(loop, model)
                        .scenario("more")
                        .set("a.k=4", "a.k=5")
                        .run("1s")
                        .last("b.y"));
    }

    @Test
    void aChangedPlantDoesNotReachAControllersModel() {
        String loop = "<compartment name='p' model='P.mo'>" + settings("k=2") + "</compartment>"
                + "<controller name='c' type='calculation' model='P.mo' period='1s'>" + settings("k=p.k")
                + "</controller>";
        String model = "P parameter Real k = 1; output Real y = k;";
        var mismatched = Runs.loop(loop, model).set("p.k=9").run("1s");
        assertEquals(9, mismatched.last("p.y"));
        assertEquals(2, mismatched.last("c.y"));
        assertEquals(4, Runs.loop(loop, model).set("c.k=4").run("1s").last("c.y"));
    }

    @Test
    void forcingAMeasurementMisleadsItsReadersAndIsPointedOut() {
        var result = Runs.example("heater").set("heater.T=60").run("1min");
        assertEquals(0, result.last("heater.Q"));
        assertContains(result.warnings().toString(), "heater.T is forced", "heater.T.start");
    }

    @Test
    void aCompartmentCanComeFromABundle() {
        var result = Runs.loop(
                        "<compartment name='h' type='heater'>" + settings("Q=100", "deadTime=0") + "</compartment>")
                .run("150s");
        assertEquals(21 + 60 * (1 - 1 / Math.E), result.last("h.T"), 1e-5);
    }
}
