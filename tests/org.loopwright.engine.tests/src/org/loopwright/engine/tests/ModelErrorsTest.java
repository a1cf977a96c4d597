package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Folder;
import org.loopwright.base.Problem;
import org.loopwright.engine.Outline;

class ModelErrorsTest {
    /** In the models, ~ is a line break. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Real x~equation x = 1; | M.mo:1:14 | ';' is missing after 'x'
            Real level;~equation level = 1 + levl; | M.mo:2:22 | 'levl' is unknown. Did you mean level?
            Real x; equation~x = ln(time); | M.mo:2:5 | Did you mean log?
            Real x; equation~when time > 1 then x = 1; end when; | M.mo:2:1 | 'when' is not supported
            ~extends Other; | M.mo:2:1 | 'extends' needs Other.mo
            ~extends M; | M.mo:2:1 | goes round in a circle
            equation~connect(a, b); | M.mo:2:1 | 'connect' is not supported
            Real x; ~algorithm x := 1; | M.mo:2:1 | 'algorithm' in a model is not supported
            Real x =~pre(x); | M.mo:2:1 | 'pre' is not supported
            String s; | M.mo:1 | 'String' is unknown or not supported
            import Modelica.SIunits.*; | M.mo:1 | Standard Library is not supported
            import Missing.*; | M.mo:1:9 | needs Missing.mo
            Real x(unit = "furlong") = 1; | M.mo:1:16 | 'furlong' is unknown
            Real x(strat = 1); | M.mo:1:16 | Did you mean start?
            Real x = 1, x = 2; | M.mo:1:21 | x is taken
            Real x = 1; /* open | M.mo:1:21 | never closed
            Real x = 5 % 2; | M.mo:1:20 | '%' has no meaning
            Real V(unit = "L") = 1, m(unit = "kg");~equation m = V; | M.mo:2:10 | left side is in kg, but the right side is in L
            Real V(unit = "L", start = 1);~equation der(V) = -V; | M.mo:2 | left side is in L/s
            Real V(unit = "L") = 1, W(unit = "L");~equation W = V + 1; | M.mo:2:16 | A bare number has no unit
            Real V(unit = "L") = 1, y(unit = "1") =~exp(V); | M.mo:2:1 | needs a pure number
            Real y(unit = "1") = if~time > 5 then 1 else 0; | M.mo:2:6 | write it as 1's'
            parameter Real a(unit = "degC") = 30, b(unit = "degC") = 20;~Real d(unit = "degC") = a - b; | M.mo:2 | differences in K
            parameter Real a(unit = "degC") = 30, b(unit = "degC") = 20;~Real d(unit = "degC") = a + b; | M.mo:2 | differences in K
            Real T(unit = "degC") = 5;~Boolean warm = T > 0; | M.mo:2 | 0'degC'
            Real x,~y; equation x = 1; | M.mo:2:1 | No equation is left for y
            Real x; equation x = 1;~x = 2; | M.mo:2:1 | one too many: line 1 already gives x
            input Real u = 1; equation~u = 2; | M.mo:2:1 | nothing to solve for
            Real a, b; equation~a = b + 1; b = a + 1; | M.mo:2:1 | algebraic loop through a, b cannot be solved: it has no solution
            Real a, b; equation~a = 0.3 * b; 0.1 * 3 * b = a; | M.mo:2:1 | cannot be solved
            Real a, b; equation~a = exp(b); b = a * a; | M.mo:2:1 | not linear
            Real x; equation~if time > 1 then x = 1; end if; | M.mo:2:1 | have 1 and 0 equations
            Real x[2] = {1, 2}, y =~x[3]; | M.mo:2:1 | no element 3
            Real x[2]; equation~x = {1, 2, 3}; | M.mo:2:1 | an array of size [3], where an array of size [2]
            Real x[2] = {1, 2}, y = x[~time]; | M.mo:2:1 | known before the run
            Real x = if~time then 1 else 0; | M.mo:2:1 | true or false is needed
            import SI = Modelica.Units.SI; | M.mo:1 | An import under another name is not supported
            parameter Real k;~Real x = k; | M.mo:1 | k has no value
            parameter Real a = b, b = a; | M.mo:1 | depends on itself
            parameter Real a(min = 1, max = 2) = 3; | M.mo:1 | a is 3, which is out of range. Give 1 to 2.
            parameter Integer n = 1.5; | M.mo:1 | whole number
            parameter Real a = 0, b = 1 / a; | M.mo:1 | not a finite number
            parameter Real a = 0; equation~assert(a > 0, "a must be positive"); | M.mo:2:1 | a must be positive.
            input Real u = 1; Real x =~der(u); | M.mo:2:1 | der() of anything but a state
            Real x =~delay(time, time); | M.mo:2:1 | delay that changes
            Real x; initial equation x = 1;~x = 2; equation der(x) = 0; | M.mo:2:1 | no state left
            ~input Real u; output Real y = u; | M.mo:2 | u is not wired
            Real x[2000000000]; | M.mo:1 | limit of 200000
            Real x = sum(sum(sum(i for i in 1:9000) for j in 1:9000) for k in 1:9000); | M.mo:1 | Make the ranges smaller
            function f input Real x; output Real y; algorithm y := f(x); end f; Real z = f(1); | M.mo:1 | in place of recursion
            function f input Real x; output Real y; algorithm if x > 0 then y := 1; end if; end f; Real z = f(time); | M.mo:1 | in every branch
            function f input Real x; output Real y = x; end f; Real z =~f(1, 2); | M.mo:2:1 | f takes (x)
            """)
    void namesThePlaceAndTheCause(String body, String place, String cause) {
        assertContains(Runs.model(body.replace('~', '\n')).refusal(), place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Vol=3 | 'Vol' is unknown
            v=3 | Did you mean V?
            V=0 | V is 0 L, which is out of range. Give at least 0.1 L.
            V=2 kg | 2 kg cannot be converted to L
            V=2,5 | decimal point
            V=much | 'much' is unknown
            V= | Expected a value
            V=1e999 | too large
            V | Write NAME=VALUE
            V[2]=1 | There is no V[2]
            C=2 | set C.start
            F=NaN | is not a number
            F=1, 2h: 2, 1h: 3 | must start at 0 and rise
            F=20,8 | with decimal points
            F=1, 2 kg: 2 | is not a time
            F=1, 2h: 2, repeat 1h | repeats before its last change
            """)
    void refusesAWrongSetting(String setting, String cause) {
        assertContains(Runs.model(LanguageTest.TANK).set(setting).refusal(), "--set", cause);
    }

    @Test
    void refusesAStartValueThatWouldBeIgnored() {
        var run = Runs.model("Real x(start = 1); output Real y = 2 * x; equation der(x) = 0;")
                .set("y.start=5");
        assertContains(run.refusal(), "y.start has no effect");
    }

    @Test
    void refusesDeepNestingWithoutOverflowingTheStack() {
        assertContains(
                Runs.model("Real x = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + ";")
                        .refusal(),
                "nested more than 100");
        assertContains(Runs.model("Real x = " + "-".repeat(50_000) + "1;").refusal(), "nested more than 100");
        assertEquals(
                20_000,
                Runs.model("output Real x = time" + " + 1".repeat(20_000) + ";")
                        .run("0s")
                        .last("x"));
    }

    @Test
    void everyCutOfAFileIsRefusedWithItsName() {
        String whole = "model M\n" + LanguageTest.TANK + "end M;";
        for (int length = 0; length < whole.length(); length++) {
            assertContains(Runs.file(whole.substring(0, length)).refusal(), "M.mo");
        }
    }

    @Test
    void noDamageToAModelGivesAnythingButProblems() {
        Folder examples = Runs.LIBRARY.example("melissa").orElseThrow().folder();
        String whole = examples.text("Common.mo") + examples.text("GasTank.mo") + examples.text("Membrane.mo");
        List<String> words = Pattern.compile("\\w+|\"[^\"]*\"|\\s+|.")
                .matcher(whole)
                .results()
                .map(found -> found.group())
                .toList();
        var random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            List<String> damaged = new ArrayList<>(words);
            damaged.set(random.nextInt(words.size()), words.get(random.nextInt(words.size())));
            Outline outline = Runs.file(String.join("", damaged)).outline();
            refused += outline.problems().stream().anyMatch(Problem::isError) ? 1 : 0;
            outline.problems()
                    .forEach(problem -> assertEquals("M.mo", problem.location().file(), problem.toString()));
        }
        assertTrue(refused > 100, "Only " + refused + " were refused");
    }
}
