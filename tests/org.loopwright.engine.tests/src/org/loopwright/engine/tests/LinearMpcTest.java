package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Explanation;
import org.loopwright.engine.Moment;

class LinearMpcTest {
    private static final String ROWS =
            "<row table='decision' name='u' signal='p.u'/><row table='output' name='y' signal='p.y'/>";
    private static final String LAG = "input Real u(min = -10, max = 10) = 0; input Real d = 0; parameter Real k = 1;"
            + " output Real y; output Real z = 2 * y; equation 5 * der(y) = k * u + d - y;";

    private static Runs loop(String model, String rows, String... wires) {
        return Runs.loop(
                        "<compartment name='p' model='P.mo'/><controller name='c' type='linear-mpc' period='1s'>"
                                + settings("plant=p") + rows + "</controller>" + signals("p.y>c.y", "c.u>p.u")
                                + signals(wires),
                        "P " + model)
                .every("1s");
    }

    @Test
    void withoutAnyTuningItControlsTheHeaterDespiteAWrongGain() {
        var result = Runs.loop(
                        "<compartment name='p' type='heater'/><controller name='c' type='linear-mpc' period='15s'>"
                                + settings("plant=p", "TSetpoint=50")
                                + "<row table='decision' name='Q' signal='p.Q'/><row table='output' name='T' signal='p.T'/></controller>"
                                + signals("p.T>c.T", "c.Q>p.Q"))
                .set("p.gain=0.8")
                .run("30min");
        assertEquals(50, result.last("p.T"), 0.01);
        assertTrue(Arrays.stream(result.series("p.T")).max().orElseThrow() < 55);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5 * der(y) = k * u + d - y", "5 * der(y) = k * u + d", "20 * der(y) = k * u + d + y"})
    void itLeavesNoOffsetOnAStableAnIntegratingAndAnUnstablePlant(String equation) {
        var result = loop(LAG.replace("5 * der(y) = k * u + d - y", equation), ROWS)
                .set("c.ySetpoint=2", "p.k=1.3", "p.d=0, 100s: 1")
                .run("400s");
        assertEquals(2, result.last("p.y"), 1e-3);
        assertEquals(List.of(), result.report().warnings());
    }

    @Test
    void withoutAnyTuningItHoldsAnUnstableExothermicTank() {
        String tank = """
                input Real u(min = 250, max = 350) = 300; output Real y(start = 350); Real C(start = 0.5);
                Real r = 7.2e10 * exp(-8750 / y) * C;
                equation 60 * der(C) = 1 - C - r; 60 * der(y) = 350 - y + 209.2 * r + 2.092 * (u - y);""";
        var result = loop(tank, ROWS)
                .set("c.period=3s", "c.u.maxMove=2", "c.ySetpoint=350, 5min: 353.15")
                .run("20min");
        assertEquals(353.15, result.last("p.y"), 0.01);
        assertTrue(Arrays.stream(result.series("p.y")).max().orElseThrow() < 355);
    }

    @Test
    void itTakesAGivenModelInPlaceOfThePlant() {
        var result = Runs.loop(
                        "<compartment name='p' model='P.mo'/><controller name='c' type='linear-mpc' model='Fit.mo' period='1s'>"
                                + settings("ySetpoint=2")
                                + "<row table='decision' name='u'/><row table='output' name='y'/></controller>"
                                + signals("p.y>c.y", "c.u>p.u"),
                        "P " + LAG,
                        "Fit input Real u(min = -10, max = 10); output Real y; equation 4 * der(y) = 0.9 * delay(u, 0.5) - y;")
                .run("100s");
        assertEquals(2, result.last("p.y"), 1e-4);
    }

    @Test
    void aMeasuredDisturbanceIsCancelledBeforeItShows() {
        Runs run = loop(LAG, ROWS + "<row table='disturbance' name='d' signal='p.d'/>");
        var result = run.set("c.u.moveWeight=0", "p.d=0, 5s: 3", "c.d=0, 5s: 3").run("20s");
        assertEquals(0, Arrays.stream(result.series("p.y")).map(Math::abs).max().orElseThrow(), 1e-6);
        assertEquals(-3, result.at(5, "p.u"), 1e-6);
    }

    @Test
    void movesAndInputsStayWithinTheirLimitsAndTheActiveOnesAreNamed() {
        Runs run = loop(LAG, ROWS).set("c.ySetpoint=100", "c.u.maxMove=3");
        assertArrayEquals(new double[] {3, 6, 9, 10, 10}, run.run("4s").series("p.u"), 1e-9);
        Moment.Sample sample = run.firstSample();
        assertEquals(List.of("u.maxMove", "u.max"), sample.explanation().active());
        assertEquals(
                3 * (1 - Math.exp(-0.2)), sample.explanation().plan().get(1).values()[1], 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 3, z.high, 2", "2, 1, 2, y.low, 1"})
    void ofTwoLimitsInConflictTheLaterRankGivesWay(
            int rankOfY, int rankOfZ, double level, String loser, double excess) {
        // y at least 3, and z = 2 y at most 4.
        Runs run = loop(LAG, ROWS + "<row table='output' name='z' signal='p.z' weight='0'/>", "p.z>c.z")
                .set("c.y.low=3", "c.y.rank=" + rankOfY, "c.z.high=4", "c.z.rank=" + rankOfZ, "p.y.start=2.5");
        assertEquals(level, run.run("60s").last("p.y"), 1e-4);
        List<Explanation.Excess> gaveWay = run.firstSample().explanation().gaveWay();
        assertEquals(
                List.of(loser), gaveWay.stream().map(Explanation.Excess::limit).toList());
        assertEquals(excess, gaveWay.get(0).amount(), 1e-4);
    }

    @Test
    void impossibleHardLimitsAreNamed() {
        Moment.Sample sample = loop(LAG, ROWS)
                .set("c.u.start=20", "c.u.maxMove=1", "c.y.high=5")
                .firstSample();
        assertEquals("infeasible", sample.explanation().status());
        assertContains(sample.failure().orElseThrow(), "the moves of u", "the range of u");
    }

    @Test
    void aBadMeasurementGivesTheFallbackAndTheNextSampleRecovers() {
        var result = loop(LAG, ROWS)
                .set("c.ySetpoint=2", "c.u.safe=0", "p.y.fault.bad=0, 50s: 1, 51s: 0")
                .run("100s");
        assertEquals(0, result.at(50, "p.u"));
        assertTrue(result.at(51, "p.u") > 0);
        assertEquals(2, result.last("p.y"), 1e-3);
        assertContains(result.report().statistics().toString(), "1 failed");
    }

    @Test
    void itResumesWithoutABumpUnderADisturbanceThatItHadLearnt() {
        var result = loop(LAG, ROWS)
                .set("c.ySetpoint=2", "p.d=5", "c.fault.link=0, 100s: 1, 110s: 0")
                .run("120s");
        assertEquals(-3, result.at(110, "p.u"), 1e-4);
        assertEquals(2, result.last("p.y"), 1e-4);
    }

    @Test
    void aSingularPlantGetsFiniteMovesAndTheNearestPoint() {
        var result = loop(
                        "input Real u = 0, w = 0; output Real y, z; equation der(y) = u + w - y; der(z) = u + w - z;",
                        ROWS
                                + "<row table='decision' name='w' signal='p.w'/><row table='output' name='z' signal='p.z'/>",
                        "p.z>c.z",
                        "c.w>p.w")
                .set("c.ySetpoint=1", "c.zSetpoint=3", "c.u.moveWeight=0", "c.w.moveWeight=0")
                .run("60s");
        assertEquals(2, result.last("p.y"), 1e-4);
        assertEquals(1, result.last("p.u"), 1e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c.horizon=0 | horizon is 0, which is out of range
            c.moves=0 | moves is 0, which is out of range
            c.moves=31 | more moves than the horizon
            c.u.min=20 | lower limit of u is above
            c.u.maxMove=-1 | u.maxMove is out of range
            c.y.noise=0 | y.noise is out of range
            c.p.k=0 | No decision moves p.y
            c.p.kk=0 | Did you mean p.k?
            c.u.signal=p.y | The model has no input 'p.y'
            c.plant=q | There is no compartment 'q'
            c.plant= | either a model file or the setting plant
            """)
    void refusesWhatCannotWork(String set, String cause) {
        assertContains(loop(LAG, ROWS).set(set).refusal(), cause);
    }

    @Test
    void refusesDisturbancesThatTheOutputsCannotTellApart() {
        String rows = ROWS
                + "<row table='disturbance' name='d' signal='p.d' measured='no' noise='1'/><row table='disturbance' name='e' signal='p.e' measured='no' noise='1'/>";
        assertContains(
                loop("input Real e = 0; " + LAG.replace("+ d", "+ d + e"), rows).refusal(), "tell apart");
    }
}
