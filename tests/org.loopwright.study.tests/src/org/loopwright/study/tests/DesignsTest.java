package org.loopwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.study.tests.Studies.assertContains;
import static org.loopwright.study.tests.Studies.column;
import static org.loopwright.study.tests.Studies.numbers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.study.Method;
import org.loopwright.study.Outcome;
import org.loopwright.study.Results;

/** Which runs a study makes. */
class DesignsTest {
    @TempDir
    Path folder;

    private Studies model() throws IOException {
        return Studies.of(folder, "", "");
    }

    /** The values of the first factor, without running anything. */
    private double[] drawn(Studies study) throws IOException {
        Results results = study.run(
                (job, cases, done, stop) -> cases.forEach(run -> done.accept(Outcome.failed(run, "not run"))));
        return results.rows().stream()
                .mapToDouble(row -> Double.parseDouble(row.run().cells().get(0)))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uniform(2, 5)            | 3.5         | 0.866025   | 2   | 5
            loguniform(1, 100)       | 21.49758    | 24.96962   | 1   | 100
            normal(10, 2)            | 10          | 2          | 0   | 20
            normal(0, 1, 0, 9)       | 0.797885    | 0.602810   | 0   | 9
            triangular(0, 1, 4)      | 1.666667    | 0.849837   | 0   | 4
            steps(1, 4, 4)           | 2.5         | 1.118034   | 1   | 4
            choice(1, 1, 4)          | 2           | 1.414214   | 1   | 4
            uniform(1e6, 1000000.01) | 1000000.005 | 0.00288675 | 1e6 | 1000000.01
            """)
    void eachDistributionHasItsMeanAndDeviation(String law, double mean, double deviation, double low, double high)
            throws IOException {
        for (Method method : List.of(Method.LATIN_HYPERCUBE, Method.MONTE_CARLO)) {
            double[] values = drawn(model().by(method).vary("m.b=" + law).runs(3000));
            // Four standard errors for a plain sample. A hypercube is nearly exact.
            double slack = deviation * (method == Method.MONTE_CARLO ? 4 / Math.sqrt(3000) : 0.002);
            double seen = DoubleStream.of(values).average().orElseThrow();
            assertEquals(mean, seen, slack);
            assertEquals(
                    deviation,
                    Math.sqrt(DoubleStream.of(values)
                            .map(x -> (x - seen) * (x - seen))
                            .average()
                            .orElseThrow()),
                    slack);
            assertTrue(DoubleStream.of(values).allMatch(x -> x >= low && x <= high));
        }
    }

    @Test
    void aHypercubeHasOneValueInEachPartAndItsFactorsAreUnrelated() throws IOException {
        Results results = model().by(Method.LATIN_HYPERCUBE)
                .vary("m.b=uniform(0, 50)", "m.c=uniform(0, 50)")
                .runs(50)
                .run();
        double[] b = numbers(results, "m.b");
        double[] c = numbers(results, "m.c");
        for (double[] values : List.of(b, c)) {
            assertArrayEquals(
                    IntStream.range(0, 50).toArray(),
                    DoubleStream.of(values).mapToInt(x -> (int) x).sorted().toArray());
        }
        assertEquals(
                0,
                IntStream.range(0, 50)
                                .mapToDouble(i -> (b[i] - 25) * (c[i] - 25))
                                .sum()
                        / 50
                        / (2500 / 12.0),
                0.45);
    }

    @Test
    void moreRunsOrAnotherFactorLeaveTheValuesAndAnotherSeedChangesThem() throws IOException {
        double[] five = drawn(model().vary("m.b=uniform(0, 1)").runs(5));
        assertArrayEquals(
                five,
                Arrays.copyOf(
                        drawn(model().vary("m.b=uniform(0, 1)", "m.c=normal(0, 1)")
                                .runs(9)),
                        5));
        double[] other = drawn(model().vary("m.b=uniform(0, 1)").runs(5).seed(2));
        assertEquals(
                10,
                DoubleStream.concat(DoubleStream.of(five), DoubleStream.of(other))
                        .distinct()
                        .count());
    }

    @Test
    void aGridTakesEveryCombinationInTheUnitsThatWereWritten() throws IOException {
        Results results = model().by(Method.GRID)
                .levels(2)
                .vary("m.a=uniform(500 mL, 2 L)", "m.b=choice(1, 2, 4)")
                .run();
        assertArrayEquals(new double[] {500, 500, 500, 2000, 2000, 2000}, numbers(results, "m.a [mL]"));
        assertArrayEquals(new double[] {0.5, -0.5, -2.5, 5, 4, 2}, numbers(results, "m.y final"));
    }

    @Test
    void listsWithoutANumberOfRunsAreAGrid() throws IOException {
        Results results = model().vary("m.a=steps(1, 2, 3)").run();
        assertEquals(Method.GRID, results.study().method());
        assertArrayEquals(new double[] {1, 1.5, 2}, numbers(results, "m.a [L]"));
    }

    @Test
    void cornersAreTheEndsOfEachRange() throws IOException {
        Results results = model().by(Method.CORNERS)
                .vary("m.a=normal(4, 1)", "m.b=choice(2, 9, 0)")
                .run();
        assertArrayEquals(new double[] {1, 1, 7, 7}, numbers(results, "m.a [L]"));
        assertArrayEquals(new double[] {0, 9, 0, 9}, numbers(results, "m.b"));
    }

    @Test
    void withoutFactorsTheMarkedParametersAreVaried() throws IOException {
        Results results = Studies.of(folder, "<set name='a' value='2'/><set name='a.uncertainty' value='10 %'/>", "")
                .by(Method.CORNERS)
                .run();
        assertArrayEquals(new double[] {1.8, 2.2}, numbers(results, "m.a [L]"));
        assertArrayEquals(new double[] {5.4, 6.6}, numbers(results, "m.y mean"));
    }

    @Test
    void eachRandomRunHasItsOwnNoiseAndEachRunOfAGridTheSame() {
        Studies noisy = new Studies(folder, "heater").lasting("5min").set("heater.T.fault.noise=0.5");
        Results random = noisy.runs(4).run();
        assertEquals(
                4, column(random, "heater.T final [degC]").stream().distinct().count());
        assertEquals(
                4, column(random, "heater.T.fault.seed").stream().distinct().count());

        Results grid = new Studies(folder, "heater")
                .lasting("5min")
                .set("heater.T.fault.noise=0.5")
                .vary("pi.gain=choice(5, 5)")
                .run();
        assertEquals(
                1, column(grid, "heater.T final [degC]").stream().distinct().count());
    }

    @Test
    void aSensorBlockGetsItsOwnNoiseToo() throws IOException {
        Results results = Studies.of(folder, "", "<compartment name='s' type='sensor'/><signal from='m.y' to='s.u'/>")
                .runs(3)
                .run();
        assertEquals(3, column(results, "s.y final").stream().distinct().count());
    }

    @Test
    void anOutageBeginsAtTheTimeThatItsRowGives() {
        Results results = new Studies(folder, "heater")
                .by(Method.CORNERS)
                .vary("pi.fault.link=outage(0, 5min, 90s)")
                .run();
        assertArrayEquals(new double[] {0, 300}, numbers(results, "pi.fault.link [s]"));
        assertEquals(
                List.of("pi.fault.link=1, 90 s: 0"), results.rows().get(0).run().sets());
        assertEquals(
                List.of("pi.fault.link=0, 5 min: 1, 390 s: 0"),
                results.rows().get(1).run().sets());
        assertContains(results.rows().get(1).outcome().notes(), "5 min", "its link is lost");
    }

    @Test
    void aDrillFailsEachControllerAndSensorAndFindsTheFaultThatHurts() {
        // With this gain, full power ends at 171 degC. Only a sensor that sticks while the heater is cold keeps it on.
        Results results = new Studies(folder, "heater")
                .by(Method.DRILL)
                .set("heater.gain=1.5", "pi.gain=2")
                .faultFrom("20s")
                .run();
        assertEquals(
                List.of(
                        "no fault",
                        "pi loses its link",
                        "pi fails",
                        "pi is late",
                        "heater.T reads bad",
                        "heater.T sticks"),
                column(results, "fault"));
        assertEquals(List.of("passed", "passed", "passed", "passed", "passed", "failed"), column(results, "result"));
        assertEquals("run 6: heater.T sticks", results.describe(results.worst().orElseThrow()));
        assertEquals(
                "It broke 'The heater does not overheat'.",
                results.trouble(results.worst().orElseThrow()));
        assertEquals("", results.passRates().get(0).confidence());
        assertFalse(results.succeeded());
    }

    @Test
    void aDrillLeavesInactiveControllersOut() {
        String faults = String.join(
                "\n",
                new Studies(folder, "four-tank")
                        .by(Method.DRILL).lasting("20s").run().rows().stream()
                                .map(row -> row.run().cells().get(0))
                                .toList());
        assertContains(faults, "\nlinear fails", "safety is late", "rig.h1 sticks");
        assertFalse(faults.contains("nonlinear"), faults);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            m.b                     | --vary: error: 'm.b' is incomplete
            m.b=3                   | --vary m.b: error: '3' says nothing of how to vary it
            m.b=unifrom(1, 2)       | Did you mean uniform?
            m.b=uniform(1)          | There is 1 value in place of 2
            m.b=uniform(0,5, 1,5)   | with decimal points
            m.b=uniform(2, 1)       | Give the lower one first
            m.b=uniform(1, x)       | 'x' is not a number
            m.b=uniform(1, NaN)     | 'NaN' is not a number
            m.a=uniform(1, 2 L)     | Only some of the values have a unit
            m.a=uniform(1 L, 2 kg)  | cannot be converted
            m.a=uniform(1 kg, 2 kg) | --vary m.a: error:
            m.b=loguniform(0, 1)    | needs limits above 0
            m.b=normal(1, 0)        | must be above 0
            m.b=normal(5, 1, 0, 2)  | The mean lies outside
            m.b=triangular(0, 3, 2) | The likeliest value lies outside
            m.b=steps(0, 1, 1)      | from 2 to
            m.b=choice()            | A value is missing
            m.bb=uniform(1, 2)      | --vary m.bb: error: m: 'm.bb' is unknown. Did you mean m.b?
            m.k=uniform(-2, -1)     | --vary m.k: error:
            """)
    void aWrongFactorIsRefusedBeforeAnyRun(String factor, String message) throws IOException {
        assertContains(model().vary(factor).runs(3).refusal(), message);
    }

    @Test
    void aDesignThatMakesNoSenseIsRefused() throws IOException {
        assertContains(model().refusal(), "Nothing is varied");
        assertContains(model().by(Method.DRILL).refusal(), "no controller is active");
        assertContains(model().by(Method.DRILL).vary("m.b=uniform(0, 1)").refusal(), "A drill varies only its faults");
        assertContains(
                new Studies(folder, "heater").by(Method.DRILL).faultFrom("1h").refusal(), "the run ends at 20 min");
        assertContains(
                model().by(Method.GRID).runs(5).vary("m.b=uniform(0, 1)").refusal(), "--runs", "decides the number");
        assertContains(model().vary("m.b=uniform(0, 1)").set("m.b=2").refusal(), "set or varied twice");
        assertContains(
                model().vary("m.b=steps(0, 1, 999)", "m.c=steps(0, 1, 999)").refusal(), "998001 combinations");
        assertContains(model().by(Method.TUNE).vary("m.b=uniform(0, 1)").refusal(), "needs a cost");
    }
}
