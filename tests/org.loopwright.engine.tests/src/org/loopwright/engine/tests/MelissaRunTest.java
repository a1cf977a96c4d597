package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Names;
import org.loopwright.engine.RunReport;

/** The closed loop against the reference run, within the bands that were set for it. */
class MelissaRunTest {
    private static final String DAILY =
            "cabin.O2, cabin.CO2, level2.ratio, pfc2.output, c3.oxygen, c4a.biomass, c4a.nitrate,"
                    + " c4a.nitrateLimit, c4a.production";
    private static final int ROWS_A_DAY = 2400;
    private static final double NITROGEN_MG_PER_MMOL = 14.007;

    private static Runs.Result reference;

    @BeforeAll
    static void runAllDays() {
        reference = Runs.example("melissa")
                .scenario("reference")
                .every("36s")
                .record("tank.level, pfc1.output, c3.ammonium, " + DAILY)
                .run();
    }

    private static double mean(String name, double fromDay, double toDay) {
        return Arrays.stream(reference.series(name), (int) (fromDay * ROWS_A_DAY), (int) (toDay * ROWS_A_DAY))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "10, 0.502 224.9 85.8 21.02 1.46 0.54 1.740 3.124 0.814 13.9 0.921 59.7",
        "30, 0.253 283.3 115.3 21.02 1.37 0.64 1.194 2.463 0.915 3.4 0.736 53.1",
        "38, 0.315 284.1 111.9 21.02 1.18 0.70 3.153 4.176 0.690 26.7 0.957 66.7",
        "50, 0.354 268.8 106.3 21.02 1.12 0.76 3.139 4.176 0.669 28.9 0.960 65.5",
        "70, 0.208 321.2 130.6 21.02 1.04 0.84 5.288 5.032 0.587 37.5 0.969 69.5",
        "90, 0.461 233.9 92.4 21.02 1.03 0.88 1.742 3.124 0.826 12.7 0.914 60.4",
        "120, 0.505 221.2 87.0 21.02 1.03 0.89 1.740 3.124 0.813 14.1 0.922 59.6"
    })
    void eachDayMatches(int day, String row) {
        String[] bands = "0.03 5% 5% 0.1 0.15 0.1 5% 2% 3% 1.5 0.03 2%".split(" ");
        double[] actual = DoubleStream.concat(
                        DoubleStream.of(
                                reference.at(day * 86_400.0, "tank.level"),
                                mean("pfc1.output", day - 1, day - 0.5),
                                mean("pfc1.output", day - 0.5, day)),
                        Names.split(DAILY).stream()
                                .mapToDouble(name -> mean(name, day - 1, day)
                                        * (name.equals("c4a.nitrate") ? NITROGEN_MG_PER_MMOL : 1)))
                .toArray();
        for (int i = 0; i < bands.length; i++) {
            double expected = Double.parseDouble(row.split(" ")[i]);
            double band = Double.parseDouble(bands[i].replace("%", "")) * (bands[i].endsWith("%") ? expected / 100 : 1);
            assertEquals(expected, actual[i], band, "Column " + (i + 1));
        }
    }

    @Test
    void everyRequirementPassesAndLevel2IsSolvedAtEverySample() {
        RunReport report = reference.report();
        assertEquals(
                10,
                report.verdicts().stream()
                        .filter(verdict -> verdict.result() == RunReport.Result.PASSED)
                        .count(),
                report.toString());
        assertEquals(List.of(), report.warnings());
        // One more than the 28,800 periods: the controllers also run at the last instant.
        assertContains(
                report.statistics().toString(),
                "level2: 28801 samples, 0 failed; 28801 solved as SQP",
                "2881 solved as QP",
                "84 states");
    }

    @Test
    void lightIsNeverAtALimitForSixMinutes() {
        double[] light = reference.series("pfc1.output");
        var means = IntStream.range(0, 28_800)
                .mapToDouble(
                        i -> Arrays.stream(light, 10 * i, 10 * i + 10).average().orElseThrow())
                .summaryStatistics();
        assertEquals(83, means.getMin(), 2);
        assertEquals(332, means.getMax(), 2);
    }

    @Test
    void ammoniumBreaksThroughOnlyAfterTheUpwardLoadSteps() {
        double[] ammonium = reference.series("c3.ammonium");
        var days = IntStream.range(0, ammonium.length)
                .filter(i -> ammonium[i] * NITROGEN_MG_PER_MMOL > 1)
                .map(i -> i / ROWS_A_DAY)
                .distinct();
        assertEquals(List.of(30, 50), days.boxed().toList());
    }

    @Test
    void carbonNitrogenAndOxygenAreConserved() {
        assertEquals(
                List.of("C", "N", "O"),
                reference.report().balances().stream()
                        .map(RunReport.Balance::element)
                        .toList());
        reference.report().balances().forEach(balance -> assertEquals(0, balance.error(), 1e-10, balance.toString()));
    }

    @Test
    void theIntegratorNeedsLittleMoreThanOneStepASample() {
        Matcher steps = Pattern.compile("(\\d+) steps")
                .matcher(reference.report().statistics().get(0));
        assertTrue(
                steps.find() && Long.parseLong(steps.group(1)) < 350_000,
                reference.report().statistics().get(0));
    }

    @Test
    void aRunIsRepeatableToTheBitWhateverIsRecorded() {
        var all = Runs.example("melissa").run("1d");
        assertArrayEquals(
                all.rows().toArray(), Runs.example("melissa").run("1d").rows().toArray());
        assertArrayEquals(
                all.series("cabin.O2"),
                Runs.example("melissa").record("cabin.O2").run("1d").series("cabin.O2"));
    }

    @Test
    void withoutCarbonInTheFeedTheOxygenFallsBelow18PercentByDay15() {
        var result = Runs.example("melissa")
                .set("supply.carbon=0")
                .record("cabin.O2")
                .run("15d");
        assertTrue(
                result.last("cabin.O2") < 18 && result.at(5 * 86_400, "cabin.O2") > 20,
                "It ends at " + result.last("cabin.O2"));
        assertFalse(result.report().succeeded());
        assertContains(result.report().statistics().toString(), "level2: 3601 samples, 0 failed");
    }

    @Test
    void tooLargeACrewEndsTheRunWhenTheOxygenIsGone() {
        var result = Runs.example("melissa").set("crew.size=40").run("5d");
        assertContains(result.failure(), "Cabin.mo:", "cabin: At time", "run out of oxygen");
        assertEquals(0, result.at(result.report().reached(), "cabin.O2"), 1e-6);
        assertContains(
                result.report()
                        .statistics()
                        .toString()
                        .replaceAll("level3: \\d+ samples, 0 failed.*level2: \\d+ samples, 0 failed", "both"),
                "both");
    }
}
