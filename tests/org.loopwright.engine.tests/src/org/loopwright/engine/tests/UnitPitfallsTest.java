package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;

/** What has the right dimension but, in SI units, not the value that its author meant. */
class UnitPitfallsTest {
    private static Runs model(String unit, String expression) {
        return Runs.model("""
                parameter Real Ta(unit = "degC") = 20, swing(unit = "degC") = 5, step(unit = "K") = 5;
                parameter Real hot(unit = "K") = 350, N(unit = "rpm") = 60, open(unit = "%%") = 50.5;
                input Real T(unit = "degC") = 40;
                output Real y(unit = "%s") = %s;""".formatted(unit, expression));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 | T / 1'degC' | (T - 0'degC') / 1'K'
            1 | 2 ^ ((T - Ta) / 10'degC') | Write a difference as 10'K'
            degC | Ta + 5'degC' * sin(time / 1'h') | would enter here as 278.15 K
            degC | Ta + sin(time / 1'h') * 5'degC' | would enter here as 278.15 K
            degC | max(T - 50'K', 0) | 0'degC' or 0'K'
            1 | if T - step < 0 then 1 else 0 | 0'degC' or 0'K'
            1 | 233.426 + T | (T - 0'degC') / 1'K'
            """)
    void refuses(String unit, String expression, String remedy) {
        assertContains(model(unit, expression).refusal(), "M.mo:4", remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            degC | Ta + swing * sin(time / 1'h') | 5 degC enters this product as 278.15 K
            kJ | 8'kJ/K' * swing | 5 degC enters this product as 278.15 K
            1 | tanh((T - Ta) / swing) | 5 degC enters this quotient as 278.15 K
            K/s | swing / 1'min' | 5 degC enters this quotient as 278.15 K
            K | T + 273.15'K' | Leave the shift out
            Hz | N | Divide by 1'rev'
            % | floor(open) | floor(x / 1'%')
            """)
    void warns(String unit, String expression, String remedy) {
        assertContains(model(unit, expression).run("1s").warnings().toString(), "M.mo:4", remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 | (T - 0'degC') / 1'K' | 40
            1 | 2 ^ ((T - Ta) / 10'K') | 4
            1 | 293.15'K' / Ta + Ta / Ta | 2
            J/mol | 2'J/(mol.K)' * T | 626.3
            degC | max(T - 50'K', 0'degC') | 0
            Hz | N / 1'rev' | 1
            rad/min | N | 376.99111843
            W | 2'N.m' * N / 1'rad' | 12.56637061
            rpm | 2 * N + 30'rpm' | 150
            % | floor(open / 1'%') * 1'%' | 50
            """)
    void acceptsWhatTheRemediesSay(String unit, String expression, double expected) {
        var result = model(unit, expression).run("1s");
        assertEquals(expected, result.last("y"), 1e-7);
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void warnsOfASettingInDegreesForADifferenceOnly() {
        assertContains(
                model("K", "step").set("step=6degC").run("1s").warnings().toString(),
                "step becomes 279.15 K",
                "write 6 K");
        assertEquals(List.of(), model("K", "hot").set("hot=60degC").run("1s").warnings());
    }

    @Test
    void refusesHertzForRevolutions() {
        assertContains(model("rpm", "N").set("N=2Hz").refusal(), "2 Hz cannot be converted to rpm");
    }

    @ParameterizedTest
    @CsvSource({"2 degC, degC, 2", "2 degC, K, 2", "9 degF, degC, 5", "5 K, degF, 9", "2 cm, m, 0.02"})
    void aDifferenceHasNoOffset(String text, String unit, double expected) {
        assertEquals(expected, Quantity.parse(text).in(Unit.parse(unit).difference()), 1e-12);
    }
}
