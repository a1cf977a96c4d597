package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Trajectory;
import org.loopwright.engine.Simulation;

class FourTankTest {
    @ParameterizedTest
    @CsvSource({
        "linear, 0.02",
        "lost-sensor, 0.02",
        "lost-link, 0.05",
        "nonlinear, 1",
        "min-max, 1",
        "robust, 1",
        "sliding-mode, 0.1"
    })
    void everyControllerReachesTheNewLevelAndCopesWithTheLeak(String scenario, double offset) {
        var result = Runs.example("four-tank").scenario(scenario).run();
        assertEquals(15, result.at(355, "rig.h1"), 0.15);
        assertEquals(15, result.last("rig.h1"), offset);
        assertEquals(12.78, result.last("rig.h2"), 0.3);
        assertEquals(
                scenario.equals("lost-link") ? 1 : 0,
                result.report().warnings().size(),
                result.report().warnings().toString());
        assertTrue(result.report().succeeded());
    }

    @Test
    void minMaxKeepsALimitAtEveryCorner() {
        String loop = "<controller name='c' type='mpc' model='P.mo' period='1s'>"
                + Runs.settings("steps=1s", "x=0", "k.uncertainty=25 %")
                + "<row table='decision' name='u'/><row table='cost' name='up' expression='x' target='10'/><row table='limit' name='roof' expression='x' high='5'/></controller>";
        String model =
                "P parameter Real k = 2; parameter Real gain = k / 2; input Real u(min = -9, max = 9); Real x; equation der(x) = gain * u;";
        assertEquals(5, Runs.loop(loop, model).run("0s").last("c.u"), 1e-6);
        Runs robust = Runs.loop(loop, model).set("c.robustness=min-max");
        assertEquals(4, robust.run("0s").last("c.u"), 1e-6);
        assertEquals(List.of("roof.high"), robust.firstSample().explanation().active());
        // Without the roof, the two corners miss 10 by the same amount.
        assertEquals(
                8,
                Runs.loop(loop, model)
                        .set("c.robustness=min-max", "c.roof.high=99", "c.up.target=8")
                        .run("0s")
                        .last("c.u"),
                1e-5);
        assertContains(
                Runs.loop(loop, model)
                        .set("c.robustness=min-max", "c.x=50")
                        .firstSample()
                        .failure()
                        .orElseThrow(),
                "roof.high",
                "the range of u");
        assertContains(Runs.loop(loop, model).set("c.robustness=linearised").refusal(), "only square costs");
        assertContains(
                Runs.loop(loop, model)
                        .set("c.robustness=min-max", "c.k.uncertainty=0")
                        .refusal(),
                "needs an uncertain parameter");
    }

    @Test
    void theLinearisedLawIsExactWhereTheParameterAddsToTheState() {
        // The worst error is |u - 3| + 1, so u^2 + (4 - u)^2 is least at 2.
        String loop = "<controller name='c' type='mpc' model='P.mo' period='1s'>"
                + Runs.settings("steps=1s", "x=0", "d.uncertainty=1")
                + "<row table='decision' name='u'/><row table='cost' name='up' expression='x' target='3'/><row table='cost' name='effort' expression='u'/></controller>";
        for (String law : List.of("linearised", "min-max")) {
            assertEquals(
                    2,
                    Runs.loop(loop, "P parameter Real d = 0; input Real u; Real x; equation der(x) = u + d;")
                            .set("c.robustness=" + law)
                            .run("0s")
                            .last("c.u"),
                    1e-5);
        }
    }

    @Test
    void theSlidingModeRefusesAModelThatIsNotAffineInItsActuator() {
        String loop = "<controller name='c' type='sliding-mode' model='P.mo' period='1s'>"
                + Runs.settings("actuator=u", "controlled=x") + "</controller>";
        assertContains(
                Runs.loop(loop, "P input Real u; Real x; equation der(x) = u * u;")
                        .refusal(),
                "must be linear in u");
    }

    @Test
    void thePlanOfTheActiveMpcLiesAheadOfItsMeasurement() throws IOException {
        Simulation simulation = Runs.example("wastewater")
                .scenario("W2")
                .record("bed.pH, mpc.R, bed.S")
                .prepare();
        List<Optional<Trajectory>> plans = new ArrayList<>();
        simulation.run(
                (time, values) -> {},
                () -> !plans.isEmpty(),
                moment -> IntStream.range(0, 3).forEach(column -> plans.add(moment.plan(column))));
        assertEquals(8.3, plans.get(0).orElseThrow().values()[0], 1e-12);
        assertEquals(40 * 300, plans.get(0).orElseThrow().times()[40]);
        assertEquals(0.957925, plans.get(1).orElseThrow().values()[0], 1e-5);
        assertTrue(plans.get(2).isEmpty());
    }
}
