package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;
import static org.loopwright.engine.tests.Runs.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpcTest {
    private static final String INTEGRATOR =
            "Store input Real u(min = -10, max = 10); input Real r = 0 annotation(preview = true);"
                    + " output Real x; equation der(x) = u;";
    private static final String TRACK = "<row table='cost' name='track' expression='x' target='r'/>";
    private static final String DECIDE = "<row table='decision' name='u'/>";

    /** An MPC on a plant that has the same model. */
    private static Runs loop(String model, String steps, String rows) {
        String name = model.split(" ")[0];
        return Runs.loop(
                        "<compartment name='p' model='" + name + ".mo'/><controller name='c' type='mpc' model='" + name
                                + ".mo' period='1s'>" + settings("steps=" + steps) + rows + "</controller>"
                                + signals("p.x>c.x", "c.u>p.u"),
                        model)
                .every("1s");
    }

    private static double firstMove(String steps, String rows, String... sets) {
        return loop(INTEGRATOR, steps, rows).set(sets).run("0s").last("c.u");
    }

    @Test
    void aLongHorizonGivesTheRiccatiGainWithOneQp() {
        var result = loop(INTEGRATOR, "30 x 1s", DECIDE + TRACK + "<row table='cost' name='effort' expression='u'/>")
                .set("p.x.start=1")
                .run("2s");
        assertEquals(-(Math.sqrt(5) - 1) / 2, result.at(0, "c.u"), 1e-9);
        assertContains(result.report().statistics().toString(), "3 solved as QP in 1 iteration on");
    }

    @Test
    void stepsOfDifferingLengthAndBlockedMoves() {
        // One move over steps that end at 1 s and 4 s: (1 + u)^2 + (1 + 4 u)^2 is least at -5/17.
        assertEquals(
                -5 / 17.0,
                firstMove("1s, 3s", "<row table='decision' name='u' blocks='1'/>" + TRACK, "p.x.start=1"),
                1e-9);
        assertEquals(-1, firstMove("1s, 3s", DECIDE + TRACK, "p.x.start=1"), 1e-9);
    }

    @Test
    void costsAndLimitsOnMovesCountFromTheAppliedValue() {
        String move = "<row table='cost' name='calm' expression='u' on='move' scale='2' weight='12'/>";
        assertEquals(1.5, firstMove("1s", DECIDE + TRACK + move, "c.u.start=2"), 1e-9); // u^2 + 3 (u - 2)^2
        String rate = "<row table='limit' name='rate' expression='u' on='move' low='-0.25' high='0.25'/>";
        assertEquals(1.75, firstMove("3 x 1s", DECIDE + TRACK + rate, "c.u.start=2"), 1e-9);
    }

    @Test
    void aTerminalLimitAppliesOnlyAtTheEnd() {
        String rows = DECIDE
                + "<row table='cost' name='effort' expression='u'/><row table='limit' name='arrive' expression='x' on='last' low='8' high='8'/>";
        assertEquals(2, firstMove("4 x 1s", rows), 1e-9);
    }

    @Test
    void itMovesAheadOfAPreviewedSetPointWithinItsLimits() {
        var result =
                loop(INTEGRATOR, "5 x 1s", DECIDE + TRACK).set("c.r=0, 4s: 30").run("7s");
        assertArrayEquals(new double[] {0, 0, 0, 10, 20, 30, 30, 30}, result.series("p.x"), 1e-6);
        assertTrue(Arrays.stream(result.series("c.u")).allMatch(u -> Math.abs(u) <= 10));
    }

    @Test
    void aSoftLimitGivesWayAsItsPenaltySays() {
        String rows = DECIDE + TRACK + "<row table='limit' name='roof' expression='x' high='2' penalty='3'/>";
        var result = loop(INTEGRATOR, "1s", rows).set("c.r=6").run("0s");
        assertEquals(3, result.last("c.u"), 1e-9); // (u - 6)^2 + 3 (u - 2)^2
        assertContains(result.report().statistics().toString(), "roof gave way at 1 sample");
        assertEquals(2, firstMove("1s", rows, "c.r=6", "c.roof.penalty=0"), 1e-9);
    }

    @Test
    void impossibleLimitsAreNamedAndTheFallbackActsUntilTheyClear() {
        var result = loop(
                        INTEGRATOR,
                        "2 x 1s",
                        DECIDE + TRACK + "<row table='limit' name='roof' expression='x' high='2'/>")
                .set("p.x.start=20", "c.u.safe=-5")
                .run("5s");
        assertArrayEquals(new double[] {20, 15, 10, 0, 0, 0}, result.series("p.x"), 1e-6);
        assertContains(result.report().warnings().toString(), "cannot be kept together", "roof.high", "the range of u");
    }

    @Test
    void aLinearCostFindsTheCheapestWay() {
        String rows = DECIDE + "<row table='cost' name='bill' expression='r * u' form='linear'/>"
                + "<row table='limit' name='buy' expression='u' low='0'/><row table='limit' name='order' expression='x' on='last' low='14'/>";
        assertEquals(4, firstMove("3 x 1s", rows, "c.r=2, 1s: 1, 2s: 3"), 1e-6);
    }

    @Test
    void anEconomicCostOnANonlinearModelUsesSqp() {
        String model =
                "Yield input Real u(min = 0.1, max = 10, start = 5); output Real x; equation der(x) = u * exp(-u / 2);";
        var result = loop(
                        model,
                        "3 x 1s",
                        DECIDE + "<row table='cost' name='profit' expression='-x' on='last' form='linear'/>")
                .run("2s");
        assertEquals(2, result.last("c.u"), 1e-4);
        assertContains(result.report().statistics().toString(), "0 failed", "as SQP");
    }

    @Test
    void itHoldsAnExothermicReactorAtItsUnstablePoint() {
        String reactor = """
                Reactor
                  parameter Real q(unit = "1/min") = 1, k0(unit = "1/min") = 7.2e10, E(unit = "K") = 8750;
                  parameter Real heat(unit = "K.L/mol") = 209.2, cooling(unit = "1/min") = 2.092;
                  input Real jacket(unit = "K", start = 300, min = 270, max = 330);
                  output Real C(unit = "mol/L", start = 0.877), T(unit = "K", start = 324.5);
                  Real r(unit = "mol/(L.min)") = k0 * exp(-E / T) * C;
                equation
                  der(C) = q * (1'mol/L' - C) - r;
                  der(T) = q * (350'K' - T) + heat * r + cooling * (jacket - T);""";
        String loop =
                "<compartment name='p' model='Reactor.mo'/><controller name='c' type='mpc' model='Reactor.mo' period='3s'>"
                        + settings("steps=4 x 3s, 6 x 6s") + "<row table='decision' name='jacket' blocks='1, 1, 2, 3'/>"
                        + "<row table='cost' name='hold' expression='T' target='76.85 degC'/><row table='cost' name='calm' expression='jacket' on='move' weight='0.01'/>"
                        + "</controller>" + signals("p.C>c.C", "p.T>c.T", "c.jacket>p.jacket");
        var result = Runs.loop(loop, reactor).run("10min");
        assertEquals(List.of(), result.report().warnings());
        assertEquals(350, result.last("p.T"), 0.01);
        assertEquals(1 / (1 + 7.2e10 * Math.exp(-25)), result.last("p.C"), 1e-3);
    }

    @Test
    void readsAScaleInDegreesAsADifference() {
        // With a scale of 2 K the cost is ((u - 10) / 2)^2 + u^2, least at u = 2.
        String loop = "<controller name='c' type='mpc' model='Room.mo' period='1s'>" + settings("steps=1 x 1s")
                + "<row table='decision' name='u'/><row table='cost' name='spend' expression='u'/>"
                + "<row table='cost' name='warm' expression='T' target='30 degC' scale='2 degC'/></controller>";
        String room = "Room input Real u(unit = \"1\"); output Real T(unit = \"degC\") = 20'degC' + u * 1'K';";
        assertEquals(2, Runs.loop(loop, room).run("0s").last("c.u"), 1e-6);
    }

    @Test
    void collocationTakesAnyStiffness() {
        String model = "Stiff input Real u; output Real x; equation der(x) = 1e9 * (2 * u - x);";
        String rows = DECIDE + "<row table='cost' name='track' expression='x' target='6'/>";
        assertEquals(
                3, loop(model, "2 x 1s", rows).set("c.method=radau").run("0s").last("c.u"), 1e-6);
    }

    @Test
    void aLimitOnThePathHoldsWithinAStep() {
        // x = u sin(pi t) / pi is back at 0 when the step ends.
        String model =
                "Swing input Real u(min = 0, max = 5); output Real x; equation der(x) = u * cos(time * Modelica.Constants.pi);";
        Runs run = loop(
                model,
                "1 x 1s",
                DECIDE
                        + "<row table='cost' name='much' expression='u' target='5'/><row table='limit' name='cap' expression='x' on='path' high='1'/>");
        assertEquals(Math.PI, run.set("c.substeps=8").run("0s").last("c.u"), 1e-3);
    }

    @Test
    void aFastModelGetsSubstepsAndAHopelessOneIsReported() {
        String model = "Fast parameter Real k = 50; input Real u; output Real x; equation der(x) = k * (2 * u - x);";
        String rows = DECIDE + "<row table='cost' name='track' expression='x' target='6'/>";
        assertEquals(3, loop(model, "2 x 1s", rows).run("0s").last("c.u"), 1e-6);
        assertContains(
                loop(model, "2 x 1s", rows)
                        .set("c.k=1e6")
                        .run("0s")
                        .report()
                        .warnings()
                        .toString(),
                "too stiff");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c.steps=0 x 1s | 1 to 1000 steps
            c.steps=3 x 0s | no time at all
            c.steps=600 x 1s | more than 500 variables
            c.u.blocks=2, 2 | add up to at most 3
            c.track.expression=y | 'y' is unknown
            c.track.expression=r | depends on no decision
            c.track.scale=0 | is zero
            c.track.weight=-1 | out of range
            c.track.on=move | depends on a state
            c.track.on=often | Choose from auto
            c.track.wieght=1 | Did you mean c.track.weight?
            """)
    void refusesAProblemThatMakesNoSense(String set, String cause) {
        assertContains(loop(INTEGRATOR, "3 x 1s", DECIDE + TRACK).set(set).refusal(), cause);
    }

    @ParameterizedTest
    @CsvSource({"mean, 5.5, 8.75", "end, 7, 8"})
    void aPredictorPublishesItsPathForOthersToPreview(String report, double first, double second) {
        List<Double> seen = new ArrayList<>();
        var reader = Scripted.writing(cycle -> {
            seen.addAll(List.of(cycle.input(0).value(), cycle.preview(0).at(1.5)));
            return 0;
        });
        String loop = source("s", "", "3, 2s: -2")
                + "<controller name='f' type='predictor' model='Ahead.mo' level='2' period='9s'>"
                + settings("steps=1s, 2s", "x=4", "report=" + report) + "</controller>"
                + Scripted.block("c", 1, "9s", "")
                + signals("s.value>f.u", "f.xAhead>c.u");
        Runs.loop(loop, "Ahead input Real u annotation(preview = true); output Real x; equation der(x) = u;")
                .with(reader)
                .run("0s");
        // x goes from 4 to 7, to 10 at 2 s, and back to 8.
        assertEquals(first, seen.get(0), 1e-9);
        assertEquals(second, seen.get(1), 1e-9);
    }

    @Test
    void aPredictionThatIsNotANumberFailsItsSampleAndLeavesNoTrace() {
        String model =
                "Root input Real u(min = -10, max = 10); input Real r = 1; output Real x; equation der(x) = sqrt(r) * (u - x^3);";
        Runs run = loop(model, "3 x 1s", DECIDE + TRACK).record("c.u, c.failing, p.x");
        var result = run.set("c.substeps=8", "c.r=1, 3s: -1, 4s: 1").run("10s");
        assertContains(result.report().warnings().toString(), "not a finite number");
        assertEquals(1, Arrays.stream(result.series("c.failing")).sum());
        assertEquals(1, result.last("c.u"), 1e-4);
    }

    @Test
    void aLooseToleranceNeverCarriesADecisionPastItsLimits() {
        String model = "Tiny input Real u(min = 1e-7, max = 3e-7); output Real x; equation der(x) = 1e13 * u^2 - x;";
        var result = loop(model, "3 x 1s", DECIDE + "<row table='cost' name='track' expression='x' target='5'/>")
                .set("c.tolerance=0.1")
                .run("3s");
        assertEquals(List.of(), result.report().warnings());
        assertEquals(3e-7, result.last("c.u"));
    }
}
