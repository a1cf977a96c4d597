package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.numbers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Explanation;
import org.loopwright.api.Trajectory;
import org.loopwright.engine.Moment;

/** The example against an independent program, within the bands that were set for it. */
class ColdBoxTest {
    private static final String OUTPUTS = "bath.L, bath.Ttb108, turbine.Ttb130, nef34.M_out";
    private static final String MOVES = "bath.NCR22a, bath.CV155, turbine.dP156";
    private static final double[] POINT = {60.5, 4.67018, 9.92313, 65.3633};

    private static final Map<String, Runs.Result> WHOLE_RUNS = new HashMap<>();

    private static Runs.Result wholeRun(String name) {
        return WHOLE_RUNS.computeIfAbsent(
                name,
                first ->
                        scenario(name).record(OUTPUTS + ", levelSetpoint.value").run());
    }

    private static Runs scenario(String name) {
        return Runs.example("cold-box").scenario(name);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            bath.NCR22a=10, 30s, 60.8018 4.68472 10.0100 64.3785
            bath.NCR22a=10, 120s, 61.5189 4.75944 10.2445 64.1789
            bath.NCR22a=10, 600s, 63.9560 4.80568 10.3635 64.1350
            bath.CV155=49.3796, 30s, 60.9343 4.78559 10.2954 66.0009
            bath.CV155=49.3796, 120s, 61.7344 4.98267 10.7262 66.2060
            bath.CV155=49.3796, 600s, 63.6251 5.00953 10.7418 66.3261
            turbine.dP156=3, 30s, 60.5242 4.67774 9.79588 68.5764
            turbine.dP156=3, 120s, 60.6087 4.67113 9.73779 68.6888
            turbine.dP156=3, 600s, 61.3051 4.66186 9.71781 68.6975
            """)
    void theStepResponsesMatch(String step, String span, String row) {
        double[] actual = scenario("coherent")
                .set("coordinator.active=false", step)
                .record(OUTPUTS)
                .run(span)
                .lastOf(OUTPUTS);
        actual[3] *= 1000;
        double[] expected = numbers(row);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], actual[i], Math.max(0.02 * Math.abs(expected[i] - POINT[i]), 0.002));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bath; nef2; nef34; turbine | anderson | 22.642 45.211 4.0294 26183
            bath; nef2; nef34; turbine | filter | 22.642 45.211 4.0294 26183
            bath; nef2, nef34, turbine | anderson | 22.653 45.209 3.9590 26412
            """)
    void oneFixedPointMatches(String partition, String iteration, String row) {
        String names = MOVES + ", coordinator.centralCost";
        double[] actual = scenario("coherent")
                .set(
                        "levelSetpoint.value=61",
                        "coordinator.tolerance=1e-4",
                        "coordinator.rounds=400",
                        "coordinator.partition=" + partition,
                        "coordinator.iteration=" + iteration)
                .record(names)
                .run("0s")
                .lastOf(names);
        double[] expected = numbers(row);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], actual[i], 0.005 * expected[i]);
        }
    }

    @Test
    void withoutAgreementTheAgentsActAlone() {
        var result = scenario("coherent")
                .set(
                        "levelSetpoint.value=61",
                        "coordinator.tolerance=1e-4",
                        "coordinator.iteration=filter",
                        "coordinator.share=1")
                .record(MOVES + ", coordinator.coherent")
                .run("0s");
        assertEquals(0, result.last("coordinator.coherent"));
        assertArrayEquals(
                scenario("decentralised")
                        .set("levelSetpoint.value=61")
                        .record(MOVES)
                        .run("0s")
                        .lastOf(MOVES),
                result.lastOf(MOVES));
        assertContains(result.report().toString(), "decentralised at 1 sample for");
    }

    /** The range of each: peak flow, time above the limit, rise time, level at 600 s, peak temperature, cost. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            decentralised, 77 290 275 65.00 10.47 8.613e6, 78 330 305 65.10 10.53 10.527e6
            coherent, 77 290 270 65.02 10.45 8.73e6, 78 330 300 65.12 10.51 10.67e6
            split4, 69.3 0 350 63.5 0 33000, 70 0 500 64.5 10.2 44000
            split2, 69.3 0 350 63.5 0 33000, 70 0 500 64.5 10.2 44000
            """)
    void eachScenarioMatches(String name, String lows, String highs) {
        var result = wholeRun(name);
        double[] flow = result.series("nef34.M_out");
        double[] level = result.series("bath.L");
        double[] wanted = result.series("levelSetpoint.value");
        double[] valve = result.series("bath.Ttb108");
        double[] exhaust = result.series("turbine.Ttb130");
        double[] actual = {
            1000 * Arrays.stream(flow).max().orElseThrow(),
            5 * Arrays.stream(flow).filter(value -> value > 0.07).count(),
            5
                            * IntStream.range(60, level.length)
                                    .filter(k -> level[k] >= 65)
                                    .findFirst()
                                    .orElseThrow()
                    - 300,
            result.at(600, "bath.L"),
            Arrays.stream(exhaust).max().orElseThrow(),
            IntStream.range(1, level.length)
                    .mapToDouble(k -> 1e4 * Math.pow(level[k] - wanted[k], 2)
                            + 1e4 * Math.pow(valve[k] - POINT[1], 2)
                            + 1e6 * Math.pow(exhaust[k] - POINT[2], 2)
                            + 1e12 * Math.pow(Math.max(flow[k] - 0.07, 0), 2))
                    .average()
                    .orElseThrow()
        };
        for (int i = 0; i < actual.length; i++) {
            assertTrue(
                    actual[i] >= numbers(lows)[i] && actual[i] <= numbers(highs)[i],
                    "Figure " + (i + 1) + " of " + Arrays.toString(actual));
        }
        assertEquals(65.5, result.last("bath.L"), 0.1);
        assertEquals(List.of(), result.report().warnings());
        assertContains(result.report().toString(), "decentralised at 0 samples");
    }

    @Test
    void fourAgentsNeedMoreRoundsButLessNonlinearWorkThanTwo() {
        ToDoubleFunction<String> rounds = name -> Double.parseDouble(
                wholeRun(name).report().toString().replaceFirst("(?s).* in (\\S+) rounds on average.*", "$1"));
        assertTrue(rounds.applyAsDouble("split4") > rounds.applyAsDouble("split2"));
        assertTrue(work(wholeRun("split4"))[3] < work(wholeRun("split2"))[1]);
    }

    @Test
    void theResultIsTheSameOnAnyNumberOfThreads() {
        assertArrayEquals(
                scenario("split4")
                        .set("levelSetpoint.value=62", "coordinator.threads=1")
                        .record(MOVES)
                        .run("20s")
                        .lastOf(MOVES),
                scenario("split4")
                        .set("levelSetpoint.value=62", "coordinator.threads=3")
                        .record(MOVES)
                        .run("20s")
                        .lastOf(MOVES));
    }

    /** Of each agent in turn. */
    private static double[] work(Runs.Result result) {
        Matcher counts = Pattern.compile("work of the agents ([^;]+)")
                .matcher(result.report().toString());
        assertTrue(counts.find());
        return numbers(counts.group(1).replace(",", ""));
    }

    /** A call predicts 11 paths of 23 steps: of the turbine's 2 states, or of all 14 outside the bath. */
    @ParameterizedTest
    @CsvSource({"split4, 3, 506", "split2, 1, 3542"})
    void theWorkOfANonlinearCallMatches(String name, int agent, double expected) {
        var result = scenario(name).set("coordinator.scheme=decentralised").run("0s");
        assertEquals(expected, work(result)[agent], 0.005 * expected); // The summary has three digits.
    }

    @Test
    void theExplanationHasThePlanTheExcessAndEachRound() {
        Moment.Sample sample =
                scenario("coherent").set("levelSetpoint.value=65.5").firstSample();
        Explanation explanation = sample.explanation();
        assertEquals("solved", explanation.status());
        assertEquals(
                List.of("NCR22a", "CV155", "dP156", "bath_L", "bath_Ttb108", "turbine_Ttb130"),
                explanation.plan().stream().map(Trajectory::port).toList());
        double[] level = explanation.plan().get(3).values();
        assertEquals(60.5, level[0], 1e-9);
        assertTrue(level[23] > 61.5);
        assertEquals(List.of("NCR22a.min", "dP156.min", "flow.high"), explanation.active());
        assertEquals(0.0775 - 0.0695, explanation.gaveWay().get(0).amount(), 0.002);
        List<Double> rounds = explanation.convergence();
        assertEquals(explanation.iterations(), rounds.size());
        assertEquals(
                rounds.size() - 1, rounds.stream().takeWhile(left -> left > 1).count());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bath.L.start=50 | 3min
            coordinator.fault.link=0, 20s: 1, 30s: 0 | 3min
            """)
    void theFlowLimitHoldsWhenTheSearchStartsFarFromTheSetPoint(String setting, String span) {
        var result = scenario("split2")
                .set("levelSetpoint.value=65.5", setting)
                .record(OUTPUTS)
                .run(span);
        double[] level = result.series("bath.L");
        assertTrue(Arrays.stream(result.series("nef34.M_out")).allMatch(flow -> flow < 0.07));
        assertTrue(level[level.length - 1] > level[0] + 1);
    }

    @ParameterizedTest
    @CsvSource({"310, 9.92313", "290, 10.3"})
    void holdsTheLevelAndTheExhaustAtAnotherLoadOrSetPoint(double load, double exhaust) {
        var result = scenario("split2")
                .set("levelSetpoint.value=60.5", "load.value=" + load, "turbineSetpoint.value=" + exhaust)
                .record(OUTPUTS)
                .run("5min");
        assertEquals(60.5, result.last("bath.L"), 0.15);
        assertEquals(exhaust, result.last("turbine.Ttb130"), 0.02);
        assertTrue(result.report().succeeded());
    }
}
