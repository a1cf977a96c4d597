package org.loopwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.study.tests.Studies.assertContains;
import static org.loopwright.study.tests.Studies.column;
import static org.loopwright.study.tests.Studies.numbers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.charts.Band;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.study.Influence;
import org.loopwright.study.Method;
import org.loopwright.study.PassRate;
import org.loopwright.study.Results;

/** What is concluded from the runs. */
class ResultsTest {
    private static final String LIMIT = "<requirement name='low' signal='m.y' high='6'/>";

    @TempDir
    Path folder;

    @Test
    void thePassRateMarginsAndWorstRunAreThoseOfTheClosedForm() throws IOException {
        Results results = Studies.of(folder, "", LIMIT)
                .by(Method.LATIN_HYPERCUBE)
                .vary("m.a=uniform(0, 2.5)")
                .runs(20)
                .run();
        double[] a = numbers(results, "m.a [L]");
        assertArrayEquals(DoubleStream.of(a).map(x -> 6 - 3 * x).toArray(), numbers(results, "low: margin"), 1e-9);
        PassRate rate = results.passRates().get(0);
        assertEquals("16 of 20 (80 %)", rate.rate());
        // At the ends of the interval, a result like this or beyond it has a chance of 2.5 %.
        assertEquals(0.025, chance(16, 20, rate.interval().orElseThrow().min()), 1e-7);
        assertEquals(0.975, chance(17, 20, rate.interval().orElseThrow().max()), 1e-7);
        assertEquals("56.3 to 94.3 %", rate.confidence());
        assertEquals(
                DoubleStream.of(a).max().orElseThrow(),
                a[results.worst().orElseThrow().run().number() - 1]);
        assertEquals(rate.worst(), results.worst());
        assertEquals("16 of 20 runs passed; 4 broke a requirement.", results.verdict());
    }

    /** Of at least so many passes. */
    private static double chance(int passes, int runs, double each) {
        if (passes <= 0 || passes > runs) {
            return passes <= 0 ? 1 : 0;
        }
        return each * chance(passes - 1, runs - 1, each) + (1 - each) * chance(passes, runs - 1, each);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 1000, 100_000})
    void withoutAFailureTheIntervalIsKnownInClosedForm(int runs) {
        double bound = Math.pow(0.025, 1.0 / runs);
        assertEquals(bound, PassRate.interval(runs, runs).min(), 1e-8);
        assertEquals(1, PassRate.interval(runs, runs).max());
        assertEquals(1 - bound, PassRate.interval(0, runs).max(), 1e-8);
    }

    @Test
    void aRunThatCannotStartOrEndIsARowWithItsCauseAndCountsAgainstTheRequirement() throws IOException {
        Results results = Studies.of(folder, "", LIMIT)
                .vary("m.k=choice(-1, -2, -3, 1, 9)")
                .run();
        assertEquals(List.of("error", "error", "error", "passed", "error"), column(results, "result"));
        assertContains(column(results, "cause").get(0).toString(), "-1", "out of range");
        assertContains(column(results, "cause").get(4).toString(), "too fast");
        assertEquals("", column(results, "m.x final").get(4));
        assertEquals("1 of 5 (20 %)", results.passRates().get(0).rate());
        assertEquals(5, results.worst().orElseThrow().run().number());
    }

    @Test
    void aRequirementBeyondAShortenedRunIsNotJudged() throws IOException {
        Results results = Studies.of(folder, "", "<requirement name='end' signal='m.x' statistic='final' high='0'/>")
                .lasting("0.5s")
                .vary("m.k=uniform(1, 2)")
                .runs(2)
                .run();
        assertEquals("not judged", results.passRates().get(0).rate());
        assertEquals("2 of 2 runs completed. No requirement was judged.", results.verdict());
    }

    @Test
    void marginsFollowEachKindOfRequirement() throws IOException {
        Results results = Studies.of(folder, "", """
                <requirement name='band' signal='m.x' low='0.3' high='1.5'/>
                <requirement name='mean' signal='m.x' statistic='mean' low='0.7'/>
                <requirement name='spell' signal='m.x' low='0.5' allowance='0.4s'/>
                """).vary("m.k=choice(1)").run();
        assertEquals(Math.exp(-1) - 0.3, numbers(results, "band: margin")[0], 1e-6);
        assertEquals(1 - Math.exp(-1) - 0.7, numbers(results, "mean: margin")[0], 1e-6);
        assertEquals(0.4 - (1 - Math.log(2)), numbers(results, "spell: margin [s]")[0], 1e-5);
        assertEquals(List.of("failed"), column(results, "mean"));
    }

    @Test
    void sharesAreThoseOfTheVarianceAndFindABestValueInTheMiddle() throws IOException {
        // The variances of 3a, b and c^2 are 9/12, 4/12 and 16 * 4/45. k does nothing to y.
        Results results = Studies.of(folder, "", LIMIT)
                .by(Method.LATIN_HYPERCUBE)
                .runs(400)
                .lasting("0.02s")
                .vary("m.a=uniform(0, 1)", "m.b=uniform(0, 2)", "m.c=uniform(-2, 2)", "m.k=uniform(1, 2)")
                .run();
        List<Influence> found =
                results.influences().stream().filter(Influence::judged).toList();
        assertEquals(
                List.of("m.c", "m.a", "m.b"),
                found.stream().map(each -> each.factor().name()).toList());
        assertArrayEquals(
                new double[] {0.568, 0.299, 0.133},
                found.stream().mapToDouble(Influence::share).toArray(),
                0.08);
        assertEquals(List.of(0, -1, 1), found.stream().map(Influence::direction).toList());
    }

    @Test
    void theEnvelopeHoldsAllRunsAndItsLineIsTheMedian() throws IOException {
        Chart chart =
                Studies.of(folder, "", "").vary("m.k=steps(1, 3, 21)").run().envelopes();
        assertEquals(List.of("m.x"), chart.panels().stream().map(Panel::title).toList());
        Band band = (Band) chart.panels().get(0).traces().get(0).series();
        assertEquals(Math.exp(-1), band.middle().valueAt(0.5, false), 1e-5);
        assertEquals(Math.exp(-1.5), band.ranges().get(0).low().valueAt(0.5, false), 1e-5);
        assertEquals(Math.exp(-0.5), band.ranges().get(0).high().valueAt(0.5, false), 1e-5);
        assertEquals(Math.exp(-1.45), band.ranges().get(1).low().valueAt(0.5, false), 1e-5);
    }

    /** x = exp(-t) and y = 3 over 1 s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iae(m.x, 0)               | 0.632121
            IAE(m.x, m.y)             | 2.367879
            ise(m.x, 0)               | 0.432332
            itae(m.x, 0)              | 0.264241
            overshoot(m.x, 0.5)       | 0.132121
            moves(m.x)                | 0.632121
            -2 * mean(m.x) + max(m.x) | -0.264241
            1e1*min(m.x) - final(m.y) | 0.678794
            """)
    void eachMeasureOfACostHasItsValue(String cost, double expected) throws IOException {
        assertEquals(
                expected,
                numbers(
                        Studies.of(folder, "", "")
                                .vary("m.k=choice(1)")
                                .cost(cost)
                                .run(),
                        "cost")[0],
                2e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            heater.T                    | is no term of a cost
            iae(heater.T)               | takes a signal and its target
            rms(heater.T)               | There is no measure 'rms'
            max(heater.T) max(heater.T) | is no term of a cost
            max(heater.X)               | There is no signal 'heater.X'
            iae(heater.T, pi.output)    | cannot be converted
            iae(heater.T, 3 kg)         | cannot be converted
            """)
    void aWrongCostIsRefused(String cost, String message) {
        assertContains(
                new Studies(folder, "heater")
                        .vary("pi.gain=choice(1)")
                        .cost(cost)
                        .refusal(),
                "--cost",
                message);
    }

    @Test
    void aTuningFindsTheLeastCostThatMeetsTheRequirements() throws IOException {
        // Unbounded, y would go to 0. The requirement holds it at 2 or more, and x asks for k = ln 4.
        Results results = Studies.of(folder, "", "<requirement signal='m.y' low='2'/>")
                .by(Method.TUNE)
                .runs(300)
                .vary("m.b=uniform(-3, 3)", "m.k=loguniform(0.1, 4)")
                .cost("final(m.y) + 10 * overshoot(m.x, 0.25) + final(m.x)")
                .run();
        Results.Row best = results.best().orElseThrow();
        assertEquals(1, Double.parseDouble(best.run().cells().get(0)), 0.01);
        assertEquals(Math.log(4), Double.parseDouble(best.run().cells().get(1)), 0.03);
        assertEquals(3 + Math.exp(-1), results.rows().get(0).outcome().cost(), 1e-5);
        assertEquals(300, results.rows().size());
        assertTrue(results.succeeded());
    }

    @Test
    void aTuningOfOneValueEndsOnceItHasConverged() throws IOException {
        Results results = Studies.of(folder, "", "")
                .by(Method.TUNE)
                .runs(2000)
                .lasting("0.01s")
                .vary("m.b=uniform(-9, 9)")
                .cost("ise(m.y, 0.5)")
                .run();
        assertEquals(
                2.5,
                Double.parseDouble(results.best().orElseThrow().run().cells().get(0)),
                1e-3);
        assertTrue(results.isComplete() && results.rows().size() < 2000, results.verdict());
    }
}
