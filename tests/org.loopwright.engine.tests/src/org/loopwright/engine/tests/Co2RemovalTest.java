package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Explanation;
import org.loopwright.api.Trajectory;

/** The example against an independent program, within the bands that were set for it. */
class Co2RemovalTest {
    private static final double HOUR = 3600;

    private static Runs scenario(String name) {
        return Runs.example("co2-removal").scenario(name);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            5min, 17.5877 276.080 1.6874 70.415 0.18244 9.1585 210.00 1000.00
            65min, 17.5520 276.088 17.551 240.00 53.623 0 28.420 1180.51
            130min, 17.2489 276.097 61.284 32.481 17.248 896.07 240.00 1386.81
            260min, 16.7269 276.114 61.284 32.481 16.726 896.06 240.00 1799.40
            """)
    void theFixedScheduleMatches(String span, String row) {
        var result = scenario("fixed")
                .record("cabin.rho, bed1.rho, bed1.Q, bed2.rho, bed2.Q, accumulator.QA")
                .run(span);
        double[] actual = result.lastOf(
                "cabin.rho[1], cabin.rho[2], bed1.rho[1], bed1.Q, bed2.rho[1], bed2.rho[3], bed2.Q, accumulator.QA");
        double[] expected = numbers(row);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], actual[i], Math.max(0.005 * expected[i], 1e-3), "Column " + (i + 1));
        }
        assertEquals(0, result.report().balances().get(0).error(), 1e-10);
    }

    @Test
    void theFixedScheduleNeverSettles() {
        var result = scenario("fixed").run();
        assertEquals(1.249, result.at(10 * HOUR, "cabin.yCO2"), 0.001);
        assertEquals(0.561, late(result, "cabin.yCO2").getAverage(), 0.001);
    }

    @Test
    void theFirstPlanMatches() {
        var result = scenario("nominal").run("10min");
        assertEquals(0.0836, result.at(0, "nmpc.stay"), 0.01 * 0.0836);
        assertEquals(1.016, result.last("nmpc.stay"), 0.03 * 1.016);
        assertEquals(34.2, result.last("manifold.v1"), 0.03 * 34.2);
    }

    @ParameterizedTest
    @CsvSource({"high, 12, 15, 1.5001, 28815", "low, 0, 6, 0.6, 27062"})
    void reachesTheSetPointAndOneCycle(String name, double earliest, double latest, double peak, double stored) {
        var result = scenario(name)
                .every("1min")
                .record("cabin.yCO2, cabin.mO2, bed1.Q, accumulator.QA, nmpc.stay, nmpc.mode")
                .run();
        assertEquals(List.of(), result.report().warnings());
        assertTrue(result.report().succeeded());
        double[] co2 = result.series("cabin.yCO2");
        double settled = IntStream.range(0, co2.length)
                        .filter(k -> Math.abs(co2[k] - 0.5) > 0.025)
                        .max()
                        .orElseThrow()
                / 60.0;
        assertTrue(settled >= earliest && settled <= latest, "Settled after " + settled + " h");
        assertTrue(Arrays.stream(co2).max().orElseThrow() <= peak);
        assertEquals(0.5, late(result, "cabin.yCO2").getAverage(), 0.005);
        assertEquals(0.5, late(result, "cabin.yCO2").getMin(), 0.01);
        assertEquals(0.5, late(result, "cabin.yCO2").getMax(), 0.01);
        assertEquals(29, late(result, "bed1.Q").getMin(), 4);
        assertEquals(209, late(result, "bed1.Q").getMax(), 8);
        assertEquals(139.17, late(result, "cabin.mO2").getAverage(), 1.39);
        assertEquals(stored, result.last("accumulator.QA"), 0.01 * stored);
        assertEquals(5, stays(result, 1, 120).getAverage(), 0.3);
        assertEquals(60, stays(result, 0, 120).getAverage(), 4);
        assertEquals(stays(result, 0, 120).getMin(), stays(result, 0, 120).getMax(), 1);
        if (name.equals("high")) {
            assertEquals(1.251, result.at(2 * HOUR, "cabin.yCO2"), 0.03);
            assertEquals(0.990, result.at(5 * HOUR, "cabin.yCO2"), 0.03);
            assertEquals(0.644, result.at(10 * HOUR, "cabin.yCO2"), 0.03);
            assertTrue(stays(result, 0, 0).getMin() < 25);
        }
    }

    @Test
    void theScheduleCarriesOnFromTheModeInForceAndHandsBack() {
        var result = scenario("nominal")
                .set("nmpc.fault.link=0, 30min: 1, 2h: 0")
                .every("1min")
                .record("manifold.mode, sequencer.safetyMode")
                .run("4h");
        List<Double> modes = new ArrayList<>();
        for (double mode : result.series("manifold.mode")) {
            if (modes.isEmpty() || modes.get(modes.size() - 1) != mode) {
                modes.add(mode);
            }
        }
        assertEquals(List.of(1.0, 2.0, 3.0, 4.0, 1.0, 2.0), modes.subList(0, 6));
        assertEquals(1, result.at(HOUR, "sequencer.safetyMode"));
        assertEquals(0, result.last("sequencer.safetyMode"));
    }

    private static DoubleSummaryStatistics late(Runs.Result result, String name) {
        double[] all = result.series(name);
        return Arrays.stream(all, all.length * 3 / 4, all.length).summaryStatistics();
    }

    /** In minutes; the odd modes save air and the even ones desorb. */
    private static DoubleSummaryStatistics stays(Runs.Result result, int parity, int fromHour) {
        double[] mode = result.series("nmpc.mode");
        double[] stay = result.series("nmpc.stay");
        return IntStream.range(60 * fromHour, mode.length)
                .filter(k -> mode[k] % 2 == parity)
                .mapToDouble(k -> 60 * stay[k])
                .summaryStatistics();
    }

    /** The limits leave the optimiser no other plan, and the air-save's window, which it just misses, is opened. */
    @ParameterizedTest
    @CsvSource({"high, 433405", "low, 63582.8", "nominal, -10.458"})
    void theCostOfTheFixedScheduleMatches(String name, double cost) {
        List<String> sets = new ArrayList<>(List.of("emptied1.high=10", "emptied2.high=10"));
        Map.of(
                        "manifold.v1",
                        "30",
                        "manifold.v2",
                        "1.1",
                        "accumulator.mCO2",
                        "0",
                        "cabin.mO2",
                        "140",
                        "save1",
                        "5min",
                        "save2",
                        "5min",
                        "desorb1",
                        "1h",
                        "desorb2",
                        "1h")
                .forEach((what, value) -> sets.addAll(List.of(what + ".min=" + value, what + ".max=" + value)));
        Explanation explanation = scenario(name)
                .set(sets.stream().map(set -> "nmpc." + set).toArray(String[]::new))
                .firstSample()
                .explanation();
        assertEquals(cost, explanation.cost().orElseThrow(), 0.005 * Math.abs(cost));
    }

    @Test
    void theFirstPlanHasTheLeastCostAndPumpsFullyWithoutDosing() {
        Explanation explanation = scenario("nominal").firstSample().explanation();
        assertEquals(-53.85, explanation.cost().orElseThrow(), 0.05);
        Map<String, double[]> plan =
                explanation.plan().stream().collect(Collectors.toMap(Trajectory::port, Trajectory::values));
        assertArrayEquals(new double[] {1.1, 1.1, 1.1, 1.1, 1.1}, plan.get("v2"), 1e-6);
        assertArrayEquals(new double[5], plan.get("mCO2"), 1e-4);
    }

    /** At rest the generator makes up what the crew breathes, 835 g a day each, but for the little that the beds vent. */
    @ParameterizedTest
    @CsvSource({"2, 0.5", "6, 0.8"})
    void holdsAnotherSetPointWithAnotherCrew(int crew, double wanted) {
        var result = scenario("nominal")
                .set("crew.size=" + crew, "cabin.y0=" + wanted, "nmpc.co2.target=" + wanted)
                .every("1min")
                .run("10h");
        assertEquals(List.of(), result.report().warnings());
        assertEquals(wanted, late(result, "cabin.yCO2").getAverage(), 0.01);
        assertEquals(crew * 835 / 24.0, late(result, "cabin.mO2").getAverage(), 0.02 * crew * 835 / 24);
        assertEquals(0, result.report().balances().get(0).error(), 1e-10);
    }

    @Test
    void hasAPlanWhenItLeavesABedAlmostWithoutAir() {
        assertEquals(
                List.of(), scenario("low").set("crew.size=8").run("2h").report().warnings());
    }
}
