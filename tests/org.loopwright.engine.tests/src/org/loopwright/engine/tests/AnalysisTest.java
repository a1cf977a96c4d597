package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.engine.Project;
import org.loopwright.engine.Subsystem;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.numerics.linear.Analysis;
import org.loopwright.numerics.linear.Kalman;
import org.loopwright.numerics.linear.StateSpace;

class AnalysisTest {
    static List<Variable> named(FlatModel model, String... names) {
        return Arrays.stream(names)
                .map(name -> model.variables().stream()
                        .filter(v -> v.name().equals(name))
                        .findFirst()
                        .orElseThrow())
                .toList();
    }

    private static FlatModel drawn(String example, String compartment, String... sets) {
        return Subsystem.of(Project.open(example, Runs.LIBRARY), Runs.LIBRARY, List.of(compartment), List.of(sets));
    }

    private static Analysis analysis(String body, String... outputs) {
        FlatModel model =
                Runs.loop("<compartment name='p' model='P.mo'/>", "P " + body).subsystem("p");
        return new Analysis(new Linearization(model, named(model, outputs), Map.of(), true)
                .system(model.variables(Variable.Role.INPUT)));
    }

    @ParameterizedTest
    @CsvSource({"0.7, 0.6, 1.4", "0.43, 0.34, -0.635652"})
    void theFourTanksHaveTheirKnownSteadyStateAndRelativeGain(double gamma1, double gamma2, double relativeGain) {
        FlatModel model = drawn("four-tank", "rig", "rig.gamma1=" + gamma1, "rig.gamma2=" + gamma2);
        var point = new Linearization(model, named(model, "rig.h1", "rig.h2"), Map.of("rig.v1", 4.0), true);
        double flow = gamma1 * 3.33 * 4 + (1 - gamma2) * 3.35 * 3;
        double level = Math.pow(flow / 0.071, 2) / (2 * 981);
        assertEquals(level, point.output()[0], 1e-6);
        var analysis = new Analysis(point.system(named(model, "rig.v1", "rig.v2")));
        assertEquals(2 * level / flow * gamma1 * 3.33, analysis.gains()[0][0], 1e-6);
        assertEquals(relativeGain, analysis.relativeGains().orElseThrow()[0][0], 1e-6); // g1 g2 / (g1 + g2 - 1)
        assertTrue(analysis.poles().stream()
                .anyMatch(pole -> Math.abs(pole.timeConstant() - 28 / 0.071 * Math.sqrt(2 * level / 981)) < 1e-4));
        assertEquals(4, analysis.controllable());
        assertEquals(4, analysis.observable());
    }

    @Test
    void theHeatersDeadTimeShowsInItsStepResponse() {
        FlatModel model = drawn("heater", "heater");
        StateSpace system = new Linearization(model, named(model, "heater.T"), Map.of("heater.Q", 50.0), true)
                .system(named(model, "heater.Q"));
        var response = system.discretized(15).stepResponse(11);
        assertEquals(0, response.get(1).getEntry(0, 0), 0.005);
        assertEquals(0.6 * (1 - 1 / Math.E), response.get(11).getEntry(0, 0), 1e-6);
        double ninetyPercent = 15 + 150 * Math.log(10);
        double time = new Analysis(system).responseTime();
        assertTrue(time >= ninetyPercent && time < 1.42 * ninetyPercent, "It is " + time);
    }

    @Test
    void findsWhatInputsCannotReachAndOutputsCannotSee() {
        var analysis = analysis(
                "input Real u = 1; Real a, b, c(start = 1); equation der(a) = u - a; der(b) = u - b; der(c) = 2 - 2 * c;",
                "p.a");
        assertEquals(1, analysis.controllable());
        assertEquals(1, analysis.observable());
    }

    @Test
    void tellsAnIntegratorFromAConservedAmount() {
        var analysis = analysis(
                "input Real u = 0; Real level(start = 1), a(start = 3), b(start = 1); equation der(level) = u; der(a) = b - a + u; der(b) = a - b - u;",
                "p.level",
                "p.a");
        assertEquals(Double.POSITIVE_INFINITY, analysis.gains()[0][0]);
        assertEquals(0.5, analysis.gains()[1][0], 1e-6);
        assertFalse(analysis.isStable());
    }

    @Test
    void aSteadyStateKeepsWhatIsConserved() {
        FlatModel model = Runs.loop(
                        "<compartment name='p' model='P.mo'/>",
                        "P Real a(start = 3), b(start = 3); equation der(a) = b - a * a; der(b) = a * a - b;")
                .subsystem("p");
        assertArrayEquals(new double[] {2, 4}, new Linearization(model, List.of(), Map.of(), true).state(), 1e-5);
    }

    @Test
    void findsAnUnstableSteadyStateNearTheStartAndAnOscillation() {
        var analysis = analysis(
                "input Real u = 0; Real x(start = 0.9), v; equation der(x) = v; der(v) = 1 - x^3 + v + u;", "p.x");
        assertEquals(0.5, analysis.poles().get(0).real(), 1e-6);
        assertEquals(Math.sqrt(11) / 2, analysis.poles().get(0).imaginary(), 1e-6);
    }

    @Test
    void inputsThatActAlikeHaveNoRelativeGains() {
        assertTrue(analysis(
                        "input Real u = 1, w = 1; Real a, b; equation der(a) = u + 2 * w - a; der(b) = 3 * u + 6 * w - b;",
                        "p.a",
                        "p.b")
                .relativeGains()
                .isEmpty());
    }

    @Test
    void aTankThatFillsForEverHasNoSteadyState() {
        var refusal = assertThrows(
                InputException.class,
                () -> analysis("input Real u = 1; Real h(start = 1); equation der(h) = u;", "p.h"));
        assertContains(refusal.getMessage(), "No steady state");
    }

    @Test
    void aStiffPlantOfSixtySixStatesComesToRest() {
        double c0 = 40.34;
        FlatModel model = drawn(
                "melissa",
                "c3",
                "c3.inlet.flow=1.248",
                "c3.inlet.c={7.14, 0, 0, 0.25, 20}",
                "c3.gasInlet.flow=2",
                "c3.gasInlet.c={" + 0.41328 * c0 + ", " + 0.01476 * c0 + ", " + 0.57196 * c0 + "}");
        var point = new Linearization(model, named(model, "c3.nitrate", "c3.oxygen"), Map.of(), true);
        Runs.assertClose(new double[] {7.0196, 32 * 0.13852}, point.output());
        assertTrue(new Analysis(point.system()).poles().get(0).real() <= 0);
    }

    @Test
    void theRiccatiSolutionGivesTheKnownGainOfTheWastewaterFilter() {
        FlatModel model = Subsystem.of(
                Project.open("wastewater", Runs.LIBRARY),
                Runs.LIBRARY,
                List.of("recycle", "pump", "bed", "tube"),
                List.of());
        StateSpace plant = new Linearization(model, named(model, "bed.pH", "tube.pH"), Map.of(), false)
                .system(named(model, "recycle.TOC", "recycle.NH4"))
                .discretized(300);
        RealMatrix a = MatrixUtils.createRealIdentityMatrix(7);
        a.setSubMatrix(plant.a().getData(), 0, 0);
        a.setSubMatrix(
                plant.b()
                        .multiply(MatrixUtils.createRealDiagonalMatrix(new double[] {6340, 2331.7}))
                        .getData(),
                0,
                5);
        RealMatrix c = MatrixUtils.createRealMatrix(2, 7);
        c.setSubMatrix(plant.c().getData(), 0, 0);
        RealMatrix noise = Kalman.independent(new double[] {0.01, 0.01});
        RealMatrix gain = Kalman.gain(
                Kalman.steadyCovariance(a, c, Kalman.independent(Runs.numbers("0.01 0 0 0.01 0 0.01 0.01")), noise)
                        .orElseThrow(),
                c,
                noise);
        Runs.assertClose(
                Runs.numbers("0.659395 1.03227e-5 1.12656e-5 0.583614"),
                Arrays.stream(gain.getColumn(0))
                        .filter(x -> Math.abs(x) > 1e-12)
                        .toArray());
        Runs.assertClose(
                Runs.numbers("0.627555 1.94994e-4 0.496924"),
                Arrays.stream(gain.getColumn(1))
                        .filter(x -> Math.abs(x) > 1e-12)
                        .toArray());
    }
}
