package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Names;
import org.loopwright.engine.Project;
import org.loopwright.engine.Subsystem;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.numerics.linear.Analysis;
import org.loopwright.numerics.linear.StateSpace;

/** The example against an independent program, within the bands that were set for it. */
class WastewaterTest {
    private static final Project PROJECT = Project.open("wastewater", Runs.LIBRARY);
    private static final double TICK_MINUTES = 0.1;

    /** For the bed and then the tube: peak, end, integral, settling time and time outside 1 %; then R, Q2 and Q0 at the end. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            W0, 31.032 32.782 31.032 28.328 21398 26606 633 697 900 900 0.9500 15.000 0.7500
            W1, -0.404 0.312 -0.394 0.311 309 277 302 87 0 0 0.9544 14.923 0.6801
            W2, -0.574 -2.315 -0.274 0.440 252 403 103 69 5 11 0.9546 15.004 0.6804
            W3, 0.967 3.968 -0.266 0.426 243 497 270 82 53 64 0.9547 15.014 0.6805
            W4, -0.574 -2.315 -0.398 0.311 333 293 268 20 5 11 0.9544 14.923 0.6801
            W5, 16.680 -12.512 -0.050 0.004 2211 327 414 89 456 23 0.9500 14.999 0.7498
            W6, 16.680 -12.512 -6.384 -6.747 4916 6690 362 604 900 900 0.9515 14.988 0.7262
            W7, -0.891 -2.315 -0.277 0.444 278 401 441 239 217 209 0.9544 14.925 0.6804
            W8, 8.344 12.944 8.344 8.913 6712 8936 345 587 900 900 0.9530 14.985 0.7045
            """)
    void eachScenarioMatches(String scenario, String row) {
        double[] expected = numbers(row);
        var result = Runs.example("wastewater").scenario(scenario).every("6s").run();
        for (int reactor = 0; reactor < 2; reactor++) {
            double setpoint = reactor == 0 ? 55.6 : 96.9;
            double[] error = Arrays.stream(result.series(reactor == 0 ? "bed.S" : "tube.S"))
                    .map(s -> s - setpoint)
                    .toArray();
            double end = error[error.length - 1];
            double furthest =
                    Arrays.stream(error).map(e -> Math.abs(e - end)).max().orElseThrow();
            double[] actual = {
                Arrays.stream(error).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a),
                end,
                Arrays.stream(error).map(Math::abs).sum() * TICK_MINUTES,
                lastMinute(error, e -> Math.abs(e - end) > 0.05 * furthest),
                lastMinute(error, e -> Math.abs(e) > 0.01 * setpoint)
            };
            for (int i = 0; i < actual.length; i++) {
                double value = expected[2 * i + reactor];
                double band = i < 3 ? Math.max(0.03 * Math.abs(value), 0.02) : Math.max(0.1 * value, 10);
                assertEquals(value, actual[i], band, "Figure " + (i + 1) + " of reactor " + (reactor + 1));
            }
        }
        assertEquals(expected[10], result.last("recycle.R"), 0.0003);
        assertEquals(expected[11], result.last("pump.Q2"), 0.02);
        assertEquals(expected[12], result.last("recycle.Q0"), 0.005 * expected[12]);
        assertTrue(result.report().succeeded());
    }

    private static double lastMinute(double[] error, DoublePredicate outside) {
        return IntStream.range(0, error.length)
                        .filter(i -> outside.test(error[i]))
                        .max()
                        .orElse(0)
                * TICK_MINUTES;
    }

    @ParameterizedTest
    @CsvSource({
        "0.95, 15, 1.1, 60, 63.5259 125.692 271109 120.350 1482.30",
        "0.95, 15, 1.1, 600, 84.7457 125.758 271256 127.357 1497.30",
        "0.96, 15, 1, 240, 28.6699 125.640 270991 59.8455 1468.44",
        "0.95, 18, 1, 240, 100.289 109.650 271176 170.944 1491.33"
    })
    void thePlantUnderFixedFlows(double recycle, double pump, double feed, int minutes, String expected) {
        String names = "bed.S, bed.Xb, bed.M, tube.S, tube.M";
        var result = Runs.example("wastewater")
                .set("recycle.R=" + recycle, "pump.Q2=" + pump, "feed.TOC=" + 6340 * feed, "feed.NH4=" + 2331.7 * feed)
                .record(names + ", bed.F, tube.F")
                .run(minutes + "min");
        Runs.assertClose(numbers(expected), result.lastOf(names));
        Runs.assertClose(numbers("51.7417 69.7364"), result.at(0, "bed.F"), result.at(0, "tube.F"));
    }

    @Test
    void theNominalStateIsAtRest() {
        String names = "bed.S, bed.Xb, bed.M, tube.S, tube.M";
        var result = Runs.example("wastewater")
                .scenario("W0")
                .set("feed.TOC=6340", "feed.NH4=2331.7")
                .record(names)
                .run("1d");
        Names.split(names).forEach(name -> assertEquals(1, result.last(name) / result.at(0, name), 1e-4, name));
    }

    @Test
    void theLinearModelAndItsTimeConstants() {
        FlatModel model = Subsystem.of(PROJECT, Runs.LIBRARY, List.of("recycle", "pump", "bed", "tube"), List.of());
        var point = new Linearization(model, AnalysisTest.named(model, "bed.pH", "tube.pH"), Map.of(), false);
        StateSpace system =
                point.system(AnalysisTest.named(model, "recycle.R", "pump.Q2", "recycle.TOC", "recycle.NH4"));
        double[][] a = system.a().scalarMultiply(60).getData();
        double[][] b = system.b().scalarMultiply(60).getData();
        Runs.assertClose(
                numbers("-7.13919e-3 -2.80255e-2 -0.570852 1.90284e-3 0.028795"),
                a[0][0],
                a[0][2],
                b[0][0],
                b[0][1],
                b[0][2] * 6340);
        Runs.assertClose(
                numbers("-2.67235e-2 -6.54565e-2 -1.441434 4.80478e-3 0.075197"),
                a[3][3],
                a[3][4],
                b[3][0],
                b[3][1],
                b[3][3] * 2331.7);
        double[] minutes = new Analysis(system)
                .poles().stream()
                        .mapToDouble(pole -> pole.timeConstant() / 60)
                        .sorted()
                        .toArray();
        assertEquals(37.4, minutes[0], 0.4);
        assertEquals(140.1, minutes[1], 1.5);
    }

    @Test
    void theFirstMove() {
        var result = Runs.example("wastewater").scenario("W2").run("0s");
        assertEquals(0.007925, result.last("mpc.R") - 0.95, 0.005 * 0.007925);
        assertEquals(-0.001367, result.last("mpc.Q2") - 15, 0.005 * 0.001367);
    }

    @ParameterizedTest
    @CsvSource({"W1, 27.5, -2.0", "W2, 8.0, -12.9"})
    void aStepInCarbonAloneCannotBeRejected(String scenario, double bed, double tube) {
        var result = Runs.example("wastewater")
                .scenario(scenario)
                .set("feed.NH4=2331.7")
                .run();
        assertEquals(bed, result.last("bed.S") - 55.6, 0.06); // The figures have one decimal.
        assertEquals(tube, result.last("tube.S") - 96.9, 0.06);
    }

    @Test
    void theLostLinkIsReportedOnce() {
        var result = Runs.example("wastewater").run();
        assertEquals(1, result.report().warnings().size());
        assertContains(result.report().warnings().toString(), "(20 min)", "its link is lost", "safety is in control");
    }
}
