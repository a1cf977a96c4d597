package org.loopwright.base.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;

class UnitTest {
    @ParameterizedTest
    @CsvSource({
        "2 L/h, mL/min, 33.333333333333336",
        "1 m3/h, L/min, 16.666666666666668",
        "21 degC, K, 294.15",
        "212 °F, degC, 100",
        "50 %, 1, 0.5",
        "1 bar, kPa, 100",
        "1 psi, Pa, 6894.757293168",
        "1 µmol/(m²·s), mol m-2 h-1, 0.0036",
        "1 W/(m2.degC), W/m^2/K, 1",
        "1 m^0.5/s, cm^(1/2)/min, 600",
        "3 1/h, 1/d, 72",
        "3/h, 1/d, 72",
        "1 kWh, MJ, 3.6",
        "1 mM, mol/m3, 1",
        "7, g/L, 7"
    })
    void convertsBetweenUnitsOfOneKind(String quantity, String unit, double expected) {
        assertEquals(expected, Quantity.parse(quantity).in(Unit.parse(unit)), 1e-12 * expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 kg | cannot be converted to L",
                "2 litres | 'litres' is unknown",
                "2,5 | decimal point",
                "NaN | not a number",
                "1e999 | too large",
                "2 J/kg.K | two ways",
                "2 (L | not a unit"
            })
    void refusesWhatIsNoVolume(String quantity, String message) {
        var refusal = assertThrows(
                InputException.class, () -> Quantity.parse(quantity).in(Unit.parse("L")));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
    }

    @Test
    void writesADerivedUnitInTheUsersSymbols() {
        assertEquals("g/(L.h)", Unit.parse("g/L").per(Unit.parse("h")).toString());
        assertEquals("%/K", Unit.parse("%").per(Unit.parse("degC")).toString());
    }

    @ParameterizedTest
    @CsvSource({"10d, 864000", "6 min, 360", "1h 30min, 5400", "0.1h, 360", "165, 165", "1e3, 1000", "100ms, 0.1"})
    void readsDurations(String text, double seconds) {
        assertEquals(seconds, Durations.seconds(Durations.parse(text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1s", "5 kg", "10m", "soon", "1e30 d", "0"})
    void refusesWhatIsNoPeriod(String text) {
        assertThrows(InputException.class, () -> Durations.parsePositive(text));
    }
}
