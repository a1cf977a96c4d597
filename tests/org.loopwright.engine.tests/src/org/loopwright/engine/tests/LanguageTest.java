package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.engine.Column;
import org.loopwright.equations.EquationFunction;

class LanguageTest {
    static final String TANK = """
            parameter Real V(unit = "L", min = 0.1) = 8;
            parameter Real k(unit = "1/h") = 0.3;
            input Real F(unit = "mL/min") = 20;
            input Real Cin(unit = "g/L") = 1;
            output Real C(unit = "g/L", start = 0);
            equation
            der(C) = F / V * (Cin - C) - k * C;
            """;

    @Test
    void convertsTheUnitsOfATank() {
        // F / V is 0.15 per hour.
        assertEquals((1 - Math.exp(-0.45 * 2)) / 3, Runs.model(TANK).run("2h").last("C"), 1e-7);
        var changed = Runs.model(TANK)
                .set("V=4000 mL", "F=1.2 L/h", "C.start=2000 mg/L")
                .run("2h");
        assertEquals(0.5 + 1.5 * Math.exp(-0.6 * 2), changed.last("C"), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -2^2 + 2^(-1) + 2^-1 | -3
            10 - 4 - 3 + 12 / 3 / 2 * -1 | 1
            mod(-7, 3) + 10 * rem(-7, 3) + 100 * div(-7, 3) | -208
            floor(-1.5) + 10 * ceil(1.2) + 100 * integer(2.7) + 1000 * sign(-4) | -782
            log10(1000) + log(exp(2)) + sqrt(abs(-16)) | 9
            4 * atan(1) - Modelica.Constants.pi + atan2(0, 1) + Modelica.Math.cos(0) | 1
            asinh(sinh(-3)) + acosh(cosh(2)) + atanh(tanh(0.5)) | -0.5
            if 1 < 2 and not (2 <> 2) or false then 5 elseif true then 6 else 7 | 5
            if 3 <= 2 then 5 else if 2 == 2 then 6 else 7 | 6
            sum(i^2 for i in 1:4) + product({1, 2, 3}) + max({1, 9, 2}) + min(4, -1) | 44
            {1, 2} * [1, 2; 3, 4] * {1, 0} + sum({1, 2} .* {3, 4}) + sum({6, 8} ./ 2) | 25
            sum([1, 2; 3, 4] * [0, 1; 0, 0] * {0, 1}) + sum(transpose([1, 2; 3, 4]) * {1, 0}) | 7
            sum(10:-3:1) + sum(linspace(0, 1, 5)) + sum(identity(3)) + sum(fill(2, 2, 3)) + sum(1:0) | 39.5
            a[end] + a[end - 1] * size(a, 1) + sum(a[2:3]) + sum(a[{1, 1}]) + sum(cat(1, a, {1})) | 221
            m[2, 1] + 10 * sum(m[:, 2]) + 100 * sum(m[1]) + sum(i * j for i in 1:2, j in 1:2) | 372
            noEvent(1e1) + smooth(0, 2.) + .5 /* nothing */ | 12.5
            """)
    void evaluatesExpressionsAsModelicaDoes(String expression, double expected) {
        var run = Runs.model(
                "parameter Real a[:] = {10, 20, 30}, m[2, 2] = {{1, 2}, {3, 4}}; output Real y = " + expression + ";");
        assertEquals(expected, run.run("1s").last("y"), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            K | T | 293.15
            degF | T | 68
            K | T - 5'degC' | 15
            degC | T + 3'K' | 23
            degC | 3'K' + T | 23
            degC | 300'K' - (T - 10'degC') | 16.85
            K | 300'K' - T | 6.85
            degC | (T + 40'degC') / 2 | 30
            degC | 0.25 * T + 0.75 * 40'degC' | 35
            degC | max(T, 300'K') | 26.85
            degC | if T > -5'degC' then -5'degC' else T | -5
            1 | exp(-586.3'K' / T) * exp(2) | 1
            % | share * share | 25
            1 | 1 - share | 0.5
            mL | share * V + 1'dL' | 1100
            L/min | 1'm^2.5/h' * sqrt(4'cm') | 3.3333333333333335
            cm | V^(1 / 3) / 2^(1 / 3) | 10
            L | if V > 0 then max(0, -V) else 0 | 0
            min | mod(time + 200'min', 3'h') | 20
            """)
    void convertsAsIfEverythingWereInSiUnits(String unit, String expression, double expected) {
        var run = Runs.model("""
                parameter Real T(unit = "degC") = 20, share(unit = "%%") = 50, V(unit = "L") = 2;
                output Real y(unit = "%s"); equation y = %s;""".formatted(unit, expression));
        assertEquals(expected, run.run("0s").last("y"), 1e-10);
    }

    @Test
    void aModelWithoutUnitsIsPlainNumbersInSeconds() {
        var result = Runs.model("""
                output Real x(start = 1); output Integer n = floor(time); output Boolean late = time > 1.5;
                equation der(x) = -0.5 * x + time;""").run("2s");
        assertEquals(5 * Math.exp(-1), result.last("x"), 1e-7); // x = 2 t - 4 + 5 exp(-t / 2)
        assertEquals(2, result.last("n"));
        assertEquals(1, result.last("late"));
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void aNameWithoutAUnitTurnsTheCheckOffAndSaysSo() {
        var result = Runs.model(
                        "parameter Real k = 0.5; output Real C(unit = \"mg/L\", start = 8); equation der(C) = -k * C;")
                .run("2s");
        assertEquals(8 / Math.E, result.last("C"), 1e-6);
        assertContains(result.warnings().toString(), "k has no unit");
    }

    @Test
    void findsASmoothPulseHoweverSeldomRowsAreRecorded() {
        var result = Runs.model("output Real m(start = 0); equation der(m) = exp(-(time - 120) ^ 2);")
                .every("264s")
                .run("264s");
        assertEquals(Math.sqrt(Math.PI), result.last("m"), 1e-5);
    }

    @Test
    void saysThatAStartTimeIsNotUsed() {
        var result = Runs.model("output Real y = time; annotation(experiment(StartTime = 2, StopTime = 5));")
                .run("1s");
        assertContains(result.warnings().toString(), "A run starts at time 0");
    }

    @Test
    void solvesEquationsInAnyOrderAndForm() {
        var result = Runs.model("""
                parameter Real tau = 2;
                output Real x(start = 1), a, b, c; Real V(start = 1), C(start = 4); output Real amount = V * C;
                equation
                c = a + b;
                a - b = x; 0.5 * a + b = 2 * x;
                -x = tau * der(x);
                der(V * C) = 1; der(V) = 3;""").run("2s");
        assertEquals(2 / Math.E, result.last("a"), 1e-6);
        assertEquals(3 / Math.E, result.last("c"), 1e-6);
        assertEquals(6, result.last("amount"), 1e-6);
    }

    @Test
    void aLinearLoopChoosesItsPivotAsItRuns() {
        var result = Runs.model("output Real a, b; equation time * a + b = 1; a + (time - 1) * b = 2;")
                .every("1s")
                .run("1s");
        assertArrayEquals(new double[] {3, 2}, result.series("a"), 1e-12);
        assertArrayEquals(new double[] {1, -1}, result.series("b"), 1e-12);
    }

    @Test
    void branchesMayListTheirEquationsInAnyOrder() {
        var result = Runs.model("""
                input Integer mode = 1; output Real x(start = 0), y;
                equation
                if mode == 1 then der(x) = 1; y = 10;
                elseif mode == 2 then y = 20; der(x) = -2;
                else 2 * y = 60; 4 * der(x) = 2;
                end if;""").set("mode=1, 1s: 2, 2s: 3").every("1s").run("3s");
        assertArrayEquals(new double[] {10, 20, 30, 30}, result.series("y"));
        assertArrayEquals(new double[] {0, 1, -1, -0.5}, result.series("x"), 1e-12);
    }

    @Test
    void functionsHaveLoopsBranchesDefaultsAndUnits() {
        var result = Runs.file("""
                within;
                type Length = Real(unit = "cm");
                model M "annotations of other tools are skipped"
                  output Real p = polynomial({1, 2, 3}, time), low = clip(time - 5, high = 3), high = clip(time, 1.5);
                  output Real area(unit = "m2") = square(2'm');
                  annotation(Icon(graphics = {Line(points = {{0, 0}, {1, 1}})}), Documentation(info = "<p>\\"x\\"</p>"));
                end M;
                function polynomial
                  input Real c[:]; input Real x; output Real y = 0;
                algorithm
                  for i in 1:size(c, 1) loop y := y * x + c[i]; end for;
                end polynomial;
                function clip
                  input Real x; input Real high = 1; output Real y;
                protected
                  Real low = -high;
                algorithm
                  y := x;
                  if x > high then y := high; elseif x < low then y := low; end if;
                end clip;
                function square input Length a; output Real s(unit = "cm2"); algorithm s := a * a; end square;
                """).run("2s");
        assertEquals(11, result.last("p"));
        assertEquals(-3, result.last("low"));
        assertEquals(1.5, result.last("high"));
        assertEquals(4, result.last("area"), 1e-12);
    }

    @Test
    void aModelCanExtendAnotherAndChangeIt() {
        String base = """
                function twice input Real x; output Real y = 2 * x; end twice;
                model Base parameter Real k = 1; input Real u; output Real x(start = 1); equation der(x) = k * twice(u); end Base;""";
        String heir = "Heir extends Base(k = 3, u = time, x(start = 5)); output Real y = x + 1;";
        assertEquals(
                5 + 3 * 4 + 1,
                Runs.loop("<compartment name='p' model='Heir.mo'/>", base, heir)
                        .run("2s")
                        .last("p.y"),
                1e-9);
    }

    @Test
    void parametersAndSizesFollowWhatIsSet() {
        String body = """
                parameter Integer n = 2; parameter Real V(unit = "L") = 6; parameter Real cell(unit = "mL") = V / n;
                parameter Real k[n] = fill(1, n);
                output Real v[n](each unit = "L", each start = cell);
                equation for i in 1:n loop der(v[i]) = if i == 1 then 0 else k[i - 1] * 0.001'm3/s'; end for;""";
        var result =
                Runs.model(body).set("n=3", "V=9", "k[2]=5", "v[1].start=7").run("1s");
        assertEquals(
                List.of("v[1]", "v[2]", "v[3]"),
                result.columns().stream().map(Column::name).toList());
        assertArrayEquals(
                new double[] {1, 7, 4, 8}, result.rows().get(result.rows().size() - 1), 1e-9);
    }

    @Test
    void initialEquationsMayBeImplicit() {
        String body = """
                input Real q = 3; output Real h, g(start = 5), z(start = 2);
                initial equation der(h) = 0; g = 2 * h;
                equation der(h) = q - sqrt(h); der(g) = 0; der(z) = 0;""";
        var result = Runs.model(body).set("q=4").run("1s");
        assertEquals(16, result.last("h"), 1e-9);
        assertEquals(32, result.last("g"), 1e-9);
        assertEquals(2, result.last("z"));
    }

    @Test
    void anOutputCanCarryTheStartOfAState() {
        String body = """
                output Real amount(unit = "mol"); output Real level(unit = "%", start = 25);
                equation level = amount / 8'mol'; der(amount) = 0;""";
        assertEquals(2, Runs.model(body).run("1s").last("amount"), 1e-12);
        assertEquals(6, Runs.model(body).set("level.start=75").run("1s").last("amount"), 1e-12);
    }

    @Test
    void streamsHaveMembersThatCanBeSet() {
        var result = Runs.file("""
                connector Gas flow Real flow(unit = "L/h"); Real x[2]; end Gas;
                model M input Gas inlet(x = {0.2, 0.8}); output Gas outlet; equation outlet = inlet; end M;""").set("inlet.flow=-1 L/min", "inlet.x[2]=0.7").run("1s");
        assertArrayEquals(
                new double[] {1, -60, 0.2, 0.7}, result.rows().get(result.rows().size() - 1));
    }

    @Test
    void aBundleCanAddAFunctionWithUnits() {
        var cube = new EquationFunction() {
            @Override
            public String name() {
                return "cube";
            }

            @Override
            public String description() {
                return "";
            }

            @Override
            public List<String> argumentUnits() {
                return List.of("dm");
            }

            @Override
            public String resultUnit() {
                return "L";
            }

            @Override
            public double value(double[] arguments) {
                return Math.pow(arguments[0], 3)
                        + (arguments[0] < 0 ? List.<Double>of().get(0) : 0);
            }

            @Override
            public double gradient(double[] arguments, double[] gradient) {
                gradient[0] = 3 * arguments[0] * arguments[0];
                return value(arguments);
            }
        };
        String body = "output Real a(unit = \"m\", start = 1); equation der(a) = -cube(a) / 1'm2.s';";
        assertEquals(1 / 3.0, Runs.model(body).with(cube).run("4s").last("a"), 1e-7); // 1 / sqrt(1 + 2 t)
        assertContains(
                Runs.model(body).with(cube).set("a.start=-1").run("4s").failure(),
                "The function cube failed on [-10.0]");
    }

    @Test
    void theExperimentAnnotationGivesALoneModelItsDuration() {
        var result = Runs.model("output Real y = time; annotation(experiment(StopTime = 3, Interval = 1.5));")
                .run();
        assertArrayEquals(new double[] {0, 1.5, 3}, result.series("y"));
    }
}
