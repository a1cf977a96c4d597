package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.engine.RunReport;

class DynamicsTest {
    @Test
    void solvesRobertsonsStiffProblemWithoutNominalValues() {
        var result = Runs.model("""
                output Real a(start = 1), b, c;
                equation
                der(a) = -0.04 * a + 1e4 * b * c; der(b) = 0.04 * a - 1e4 * b * c - 3e7 * b^2; der(c) = 3e7 * b^2;""").every("40s").run("40s");
        // Hairer and Wanner's reference values.
        assertEquals(0.7158270687, result.last("a"), 1e-6);
        assertEquals(9.185534765e-6, result.last("b"), 1e-10);
    }

    @Test
    void runsThreeThousandStates() {
        var result = Runs.model("""
                parameter Integer n = 3000; constant Real pi = Modelica.Constants.pi;
                Real T[n](start = {sin(pi * i / (n + 1)) for i in 1:n}); output Real middle = T[1500], total = sum(T) / (n + 1);
                equation
                for i in 1:n loop
                  der(T[i]) = (n + 1)^2 * ((if i > 1 then T[i - 1] else 0) - 2 * T[i] + (if i < n then T[i + 1] else 0));
                end for;""").every("0.1s").run("0.1s");
        double decay = Math.exp(-Math.PI * Math.PI * 0.1);
        assertEquals(decay, result.last("middle"), 1e-6);
        assertEquals(2 / Math.PI * decay, result.last("total"), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if time > 700 and time < 700.25 then 4 else 0 | 1
            if mod(time, 100) < 0.5 then 1 else 0 | 5
            max(0, 1 - abs(time - 333)) | 1
            floor(time / 400) | 800
            ceil((1000 - time) / 400) | 1800
            sign(time - 400.5) | 199
            """)
    void neverStepsOverASwitchInTime(String rate, double area) {
        assertEquals(
                area,
                Runs.model("output Real x; equation der(x) = " + rate + ";")
                        .every("1000s")
                        .run("1000s")
                        .last("x"),
                1e-8);
    }

    @Test
    void endsARunWhoseSwitchChatters() {
        var result = Runs.model(
                        "output Real T(start = 20); equation 600 * der(T) = 20 - T + (if T < 50 then 60 else 0);")
                .run("1d");
        assertContains(result.failure(), "T changes too fast", "back and forth");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if s > 700 and s < 700.25 then 4 else 0 | 1
            if abs(s - 333) < 0.01 then 50 else 0 | 1
            if (s - 333) ^ 2 < 1 then 0.5 else 0 | 1
            if mod(s, 100) < 0.5 then 1 else 0 | 5
            if sin(time / 50) > 0.9999 then 1 else 0 | 4.242676
            """)
    void neverStepsOverAShortStretchOfAState(String rate, double area) {
        var result = Runs.model("output Real x(nominal = 1), s; equation der(s) = 1; der(x) = " + rate + ";")
                .every("1000s")
                .run("1000s");
        assertEquals(area, result.last("x"), 1e-4 * area);
    }

    @Test
    void solvesADelayEquation() {
        var result = Runs.model("output Real x(start = 1); equation der(x) = -delay(x, 1);")
                .every("4s")
                .run("4s");
        assertEquals(1 - 4 + 9 / 2.0 - 8 / 6.0 + 1 / 24.0, result.last("x"), 1e-6); // By the method of steps.
    }

    @Test
    void aDelayHoldsItsFirstValueAndKeepsStepsSharp() {
        var result = Runs.model(
                        "input Real u; output Real y = delay(u, 2.5), z = delay(y, 1), area; equation der(area) = y;")
                .set("u=3, 1s: 7")
                .every("0.5s")
                .run("5s");
        assertArrayEquals(new double[] {3, 3, 3, 3, 3, 3, 3, 7, 7, 7, 7}, result.series("y"));
        assertArrayEquals(new double[] {3, 3, 3, 3, 3, 3, 3, 3, 3, 7, 7}, result.series("z"));
        assertEquals(3 * 3.5 + 7 * 1.5, result.last("area"), 1e-9);
    }

    @Test
    void aDelayRecordsASignalThatNoStateFollows() {
        var result =
                Runs.model("output Real y = delay(sin(time), 20);").every("50s").run("50s");
        assertEquals(Math.sin(30), result.last("y"), 1e-5);
    }

    @Test
    void aTankCanStartEmptyAndRunDry() {
        String body = "input Real q = 1; output Real h(start = 0); equation der(h) = q - sqrt(max(h, 0));";
        assertEquals(1, Runs.model(body).run("60s").last("h"), 1e-6);
        assertEquals(0, Runs.model(body).set("q=0", "h.start=4").run("10s").last("h"), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            der(x) = x^2; y = 0; | M.mo:2:1 | At time 1 s: x diverges
            der(x) = 100 * x; y = 0; | M.mo:2:1 | x diverges
            der(x) = y - 1;~y = -sqrt(x); | M.mo:3:1 | y is not a finite number: it takes the sqrt of -
            der(x) = -1;~y = log(x + 0.25); | M.mo:3:1 | At time 2 s: y is not a finite number: it takes the log of -0.75
            der(x) = 1 / y;~y = x - 1; | M.mo:2:1 | At time 0 s: der(x) is not a finite number: it divides by zero
            der(x) = -0.3; y = 0;~assert(x > 0, "Dry"); | M.mo:3:1 | At time 3.33333 s: Dry.
            der(x) = 0; y = 0;~assert(x < 0, "Full"); | M.mo:3:1 | At time 0 s: Full.
            der(x) = -1e6 * sign(x); y = 0; | M.mo:2:1 | x
            """)
    void aRunThatBreaksDownSaysWhereAndWhen(String equations, String place, String cause) {
        var result = Runs.model("output Real x(start = 1), y; equation\n" + equations.replace('~', '\n'))
                .every("1s")
                .run("20s");
        assertEquals(RunReport.Ending.FAILED, result.report().ending());
        assertContains(result.failure(), place, cause);
        assertTrue(result.rows().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    }

    @Test
    void anAssertionHoldsOnlyInItsBranch() {
        var result = Runs.file("""
                function root input Real x; output Real y; algorithm assert(x >= 0, "Negative"); y := sqrt(x); end root;
                model M output Real y = if time < 1 then root(1 - time) else 0; end M;""").run("2s");
        assertEquals(0, result.last("y"));
    }

    @Test
    void leavingADeclaredRangeWarnsOnce() {
        var result = Runs.model("output Real x(start = 1, min = 0); equation der(x) = -1;")
                .run("5s");
        assertEquals(-4, result.last("x"), 1e-9);
        assertEquals(1, result.report().warnings().size());
        assertContains(result.report().warnings().toString(), "x left its declared range of at least 0");
    }

    @Test
    void aStoppedRunEndsWithTheMomentItReached() {
        int[] polls = {0};
        var result = Runs.model("output Real x(start = 1), v; equation der(x) = v; der(v) = -x;")
                .every("1h")
                .run(() -> ++polls[0] > 50);
        assertEquals(RunReport.Ending.STOPPED, result.report().ending());
        assertEquals(2, result.rows().size());
        assertEquals(
                Math.cos(result.report().reached()), result.at(result.report().reached(), "x"), 1e-6);
    }
}
