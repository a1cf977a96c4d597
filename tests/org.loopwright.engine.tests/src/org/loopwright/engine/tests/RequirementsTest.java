package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.engine.tests.Runs.assertContains;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.engine.RunReport;

class RequirementsTest {
    /** x = sin(t), over a planned 10 s with rows only at the ends. */
    private static Runs wave(String requirement) {
        return Runs.loop(
                "<compartment name='p' model='P.mo'/><scenario name='s' duration='10s' every='10s'><requirement name='r' signal='p.x' "
                        + requirement + "/></scenario>",
                "P output Real x, v(start = 1); equation der(x) = v; der(v) = -x;");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            low='-1.01' high='1.01' | 10s | PASSED | it was -
            high='0.5' | 10s | FAILED | outside first at 0.52
            high='0.5' from='3s' to='6s' | 10s | PASSED | from 3 s to 6 s
            high='0.5' allowance='4.3s' | 10s | PASSED | for 4.18
            high='0.5' allowance='4.1s' | 10s | FAILED | 4.1 s allowed
            statistic='mean' low='0.1839' high='0.1840' | 10s | PASSED | it was 0.183907
            statistic='mean' from='1s' to='3s' high='0.7' | 10s | FAILED | it was 0.76514
            statistic='final' to='2s' low='0.9' | 10s | PASSED | it was 0.90929
            statistic='final' low='0' | 10s | FAILED | it was -0.54402
            statistic='final' low='0' | 2s | SKIPPED | ended before 10 s
            low='0' from='5s' | 2s | SKIPPED | ended before 5 s
            low='0' to='9s' | 2s | SKIPPED | ended before 9 s
            low='0' to='9s' | 4s | FAILED | outside first at 3.14
            low='0' | 2s | PASSED | it was 0 to
            """)
    void judgesEveryStepAndNotOnlyTheRows(String requirement, String duration, RunReport.Result result, String detail) {
        RunReport report = wave(requirement).run(duration).report();
        assertEquals(
                result, report.verdicts().get(0).result(), report.verdicts().toString());
        assertContains(report.verdicts().get(0).detail(), detail);
        assertEquals(result != RunReport.Result.FAILED, report.succeeded());
    }

    @Test
    void aWindowIsNotBlamedForWhatHappensBeforeIt() {
        String loop = Runs.source("s", "", "9, 5s: 1") + "<requirement signal='s.value' high='2' from='5s'/>";
        assertEquals(
                RunReport.Result.PASSED,
                Runs.loop(loop).run("10s").report().verdicts().get(0).result());
    }

    @ParameterizedTest
    @CsvSource({"2, false", "1.9, true"})
    void theBalanceShowsALeakAndOnlyALeak(double yield, boolean leaks) {
        RunReport.Balance carbon = Runs.model("""
                parameter Real yield(unit = "1") = 2;
                Real ethane(unit = "mol", start = 1) annotation(elements(C = 2));
                Real co2(unit = "g", start = 0) annotation(elements(C = 1'mol' / 44'g'));
                Real fed(unit = "mol/h") = 1 annotation(elements(C = 2), boundary = "in");
                Real vented(unit = "g/min") = co2 / 1'h' annotation(elements(C = 1'mol' / 44'g'), boundary = "out");
                equation
                der(ethane) = fed - ethane / 1'h';
                der(co2) = yield * 44'g/mol' * ethane / 1'h' - vented;""")
                .set("yield=" + yield)
                .tolerance(1e-3)
                .run("1h")
                .report()
                .balances()
                .get(0);
        assertEquals("C", carbon.element());
        assertEquals(2, carbon.before());
        // One mole reacts in the hour, so 0.1 mol of carbon goes missing from a stock of 2 + 1.9 (1 - 1/e).
        assertEquals(leaks ? 0.1 / (2 + 1.9 * (1 - 1 / Math.E)) : 0, carbon.error(), leaks ? 1e-6 : 1e-13);
    }
}
