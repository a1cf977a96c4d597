package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;
import static org.loopwright.engine.tests.Runs.source;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Folder;

class SingleLoopTest {
    private static final String LAG = "Lag parameter Real K = 2, T = 10, D = 0; input Real u; output Real y;"
            + " equation T * der(y) = K * (if time < D then 0 else delay(u, D)) - y;";

    /** A controller on its own, with its inputs forced, and a row at each of its samples. */
    private static double[] outputs(String type, String period, String span, String... sets) {
        return Runs.loop("<controller name='c' type='" + type + "' period='" + period + "'/>")
                .set(Arrays.stream(sets).map(set -> "c." + set).toArray(String[]::new))
                .every(period)
                .run(span)
                .series("c.output");
    }

    @Test
    void heaterFollowsItsStepResponse() {
        var result = Runs.example("heater").set("heater.Q=50").run("165s");
        assertEquals(21, result.at(15, "heater.T"));
        assertEquals(21 + 30 * (1 - 1 / Math.E), result.last("heater.T"), 1e-6);
    }

    @Test
    void heaterSettlesAtItsSetPoint() {
        var result = Runs.example("heater").run();
        assertEquals(1200, result.last("time"));
        assertEquals(50, result.last("heater.T"), 0.01);
        assertEquals(29 / 0.6, result.last("heater.Q"), 0.01);
        assertTrue(result.report().succeeded());
    }

    @Test
    void heaterKeepsItsOutputForAMinuteWithoutAMeasurementAndThenGoesOff() {
        Folder files = Runs.LIBRARY.example("heater").orElseThrow().folder();
        String drawn = Runs.body(files, "heater.loop").replace("from=\"heater.T\"", "from=\"sensor.y\"")
                + "<compartment name='sensor' model='Sensor.mo'/>" + signals("heater.T>sensor.T");
        String sensor =
                "Sensor input Real T; output Real y = T + (if time > 100.5 and time < 299.5 then sqrt(-time) else 0);";
        var result =
                Runs.loop(Optional.of(files), drawn, sensor).record("heater.Q").run("400s");
        assertEquals(result.at(100, "heater.Q"), result.at(161, "heater.Q"));
        assertTrue(result.at(161, "heater.Q") > 40);
        assertEquals(0, result.at(162, "heater.Q"));
        assertEquals(0, result.at(299, "heater.Q"));
        assertTrue(
                result.at(300, "heater.Q") > 0 && result.at(300, "heater.Q") < 2.5,
                "It resumes with one integral step");
        assertContains(result.report().warnings().toString(), "At time 102 s", "measurement is unusable");
    }

    @Test
    void pidAddsItsThreeTermsAndTheFeedForward() {
        // K = 2, K Ts / Ti = 0.5, filter time 1 s: the derivative is 0.5 of the last less 10 dy.
        assertArrayEquals(
                new double[] {10, 10 + 2 + 0.5, 10 + 0.5 - 10, 10 + 0.5 - 5 + 3},
                outputs(
                        "pid",
                        "1s",
                        "3s",
                        "gain=2",
                        "integralTime=4",
                        "derivativeTime=10",
                        "output.start=10",
                        "setpoint=0, 1s: 1",
                        "measurement=0, 2s: 1",
                        "feedforward=0, 3s: 3"),
                1e-12);
    }

    @Test
    void pidLeavesItsLimitAsSoonAsTheErrorTurns() {
        double[] output = outputs(
                "pid",
                "1s",
                "1001s",
                "gain=1",
                "integralTime=10",
                "output.max=5",
                "setpoint=1",
                "measurement=0, 1000s: 1.5");
        assertEquals(5, output[999]);
        assertEquals(5 - 1.5 - 0.05, output[1000], 1e-12);
    }

    @Test
    void pidOwesNothingAfterASetPointDropDroveItIntoALimit() {
        // It starts smoothly with a large error, so its integral is far below zero when the set point falls back.
        double[] output = outputs(
                "pid", "1s", "2s", "gain=5", "integralTime=10", "output.min=0", "setpoint=30, 1s: 1", "measurement=0");
        assertArrayEquals(new double[] {15, 0.5, 1}, output, 1e-12);
    }

    @Test
    void aCascadeClosesFromWhereItsInnerLoopStands() {
        String loop = "<controller name='outer' type='pid' level='2' period='1s'>"
                + settings("gain=3", "integralTime=3", "setpoint=1", "measurement=0")
                + "</controller><controller name='inner' type='pid' period='1s'>"
                + settings("gain=1", "integralTime=1", "measurement=40", "manual=1, 2s: 0")
                + "</controller>" + signals("outer.output>inner.setpoint");
        var result = Runs.loop(loop).every("1s").run("3s");
        assertArrayEquals(new double[] {1, 40, 40, 41}, result.series("outer.output"), 1e-12);
        assertArrayEquals(new double[] {0, 0, 0, 2}, result.series("inner.output"), 1e-12);
    }

    @Test
    void pidIsBumplessIntoAndOutOfManual() {
        assertArrayEquals(
                new double[] {1, 2, 2, 2, 3},
                outputs(
                        "pid",
                        "1s",
                        "4s",
                        "gain=10",
                        "integralTime=10",
                        "setpoint=1",
                        "measurement=0",
                        "manual=0, 2s: 1, 4s: 0"),
                1e-12);
        assertArrayEquals(
                new double[] {60, 60, 61},
                outputs(
                        "pid",
                        "1s",
                        "2s",
                        "gain=10",
                        "integralTime=10",
                        "setpoint=1",
                        "measurement=0",
                        "manual=true, 2s: false",
                        "manualOutput=60"),
                1e-12);
    }

    @Test
    void aProportionalControllerWorksAroundItsStartAndReturnsToItGently() {
        assertArrayEquals(
                new double[] {17, 27, 27, 26, 25.1},
                outputs(
                        "pid",
                        "1s",
                        "4s",
                        "gain=2",
                        "output.start=15",
                        "setpoint=1",
                        "measurement=0",
                        "manual=0, 1s: 1, 2s: 0",
                        "manualOutput=27"),
                1e-12);
    }

    @Test
    void theSetPointWeightSoftensOnlyTheProportionalStep() {
        assertArrayEquals(
                new double[] {0, 2 * 0.25 * 4 + 1},
                outputs(
                        "pid",
                        "1s",
                        "1s",
                        "gain=2",
                        "integralTime=8",
                        "setpointWeight=0.25",
                        "setpoint=300, 1s: 304",
                        "measurement=300"),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void theOuterLoopOfACascadeDoesNotWindUpOnTheInnerLimit(double sign) {
        String loop = source("r", "", "100, 1000s: 1") + "<compartment name='p' model='Lag.mo'>"
                + settings("K=" + 2 * sign) + "</compartment>"
                + "<controller name='outer' type='pid' level='2' period='1s'>" + settings("gain=0.5", "integralTime=20")
                + "</controller>"
                + "<controller name='inner' type='pid' period='1s'>"
                + settings("gain=" + sign, "integralTime=10", "output.min=-1", "output.max=1") + "</controller>"
                + signals(
                        "r.value>outer.setpoint",
                        "p.y>outer.measurement",
                        "outer.output>inner.setpoint",
                        "p.y>inner.measurement",
                        "inner.output>p.u");
        var result = Runs.loop(loop, LAG).every("1s").run("1500s");
        assertEquals(sign, result.at(999, "p.u"));
        assertTrue(result.at(999, "outer.output") < 5, "Free to integrate, it would be near 2,500");
        assertEquals(1, result.last("p.y"), 0.01);
    }

    @Test
    void pfcGivesTheKnownMovesOfBothLifeSupportLoops() {
        assertArrayEquals(
                new double[] {253.57, 364, 164.26},
                outputs(
                        "pfc",
                        "36s",
                        "72s",
                        "processGain=0.007",
                        "timeConstant=0.15h",
                        "responseTime=0.45h",
                        "output.min=10",
                        "output.max=364",
                        "output.start=225",
                        "measurement=0",
                        "setpoint=0.2, 36s: 2, 72s: -0.5"),
                0.005);
        assertArrayEquals(
                new double[] {1.7436, 1.7654, 1.6782},
                outputs(
                        "pfc",
                        "6min",
                        "12min",
                        "processGain=0.0459",
                        "timeConstant=0.01h",
                        "responseTime=0.03h",
                        "output.min=0",
                        "output.max=10",
                        "output.start=1.7",
                        "measurement=0",
                        "setpoint=0.002, 6min: 0.001, 12min: -0.004"),
                0.00005);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7})
    void pfcFollowsItsReferenceTrajectoryAfterTheDeadTime(int deadTime) {
        String loop = "<compartment name='p' model='Lag.mo'>" + settings("D=" + deadTime)
                + "</compartment><controller name='c' type='pfc' period='1s'>"
                + settings("processGain=2", "timeConstant=10", "responseTime=6", "deadTime=" + deadTime, "setpoint=1")
                + "</controller>"
                + signals("p.y>c.measurement", "c.output>p.u");
        var result = Runs.loop(loop, LAG).every("1s").run("30s");
        for (int t = 0; t <= 20; t++) {
            assertEquals(1 - Math.exp(-3 * t / 6.0), result.at(t + deadTime, "p.y"), 1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pi.gain=0 | gain is zero
            pi.gain=5 L | gain: 5 L cannot be converted to %/K
            pi.integralTime=-1 | integralTime is -1 s, which is out of range
            pi.output.min=200 | output.min is above output.max
            pi.output.safe=200 | outside the output's limits
            pi.gian=1 | Did you mean pi.gain?
            heater.Q=150 | heater.Q would be 150 %
            """)
    void refusesATuningThatCannotWork(String set, String cause) {
        assertContains(Runs.example("heater").set(set).refusal(), cause);
    }

    @ParameterizedTest
    @CsvSource({"pi.period=0, period", "pi.derivativeFilter=0, derivativeFilter", "pi.gain=0/0, gain"})
    void refusesAZeroThatItWouldDivideBy(String set, String cause) {
        assertContains(Runs.example("heater").set(set).refusal(), cause);
    }
}
