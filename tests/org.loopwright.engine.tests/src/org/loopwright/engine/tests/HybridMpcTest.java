package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A vessel that fills towards 10 and drains in turn, each for as long as its limits of 8 and 1 allow. */
class HybridMpcTest {
    private static Runs vessel() {
        return Runs.loop(
                        "<compartment name='p' model='Vessel.mo'/><controller name='c' type='hybrid-mpc' period='1s'>"
                                + settings("plant=p", "modeInput=p.mode", "stays=2")
                                + "<row table='mode' name='fill' min='1' max='100'/><row table='mode' name='drain' min='1' max='100'/>"
                                + "<row table='decision' name='feed' signal='p.feed'/>"
                                + "<row table='cost' name='long' expression='-stay' form='linear'/><row table='cost' name='usual' expression='feed' target='10' weight='1e6'/>"
                                + "<row table='limit' name='full' expression='p.h' high='8' modes='fill'/><row table='limit' name='empty' expression='p.h' low='1' modes='drain'/>"
                                + "</controller>" + signals("p.h>c.p_h", "c.mode>p.mode", "c.feed>p.feed"),
                        "Vessel input Integer mode = 1; input Real feed(min = 9, max = 11) = 10; output Real h(start = 1);"
                                + " equation 10 * der(h) = if mode == 1 then feed - h else -2 * h;")
                .every("1s");
    }

    @Test
    void switchesAtTheTimesThatItChose() {
        double fill = 10 * Math.log(9 / 2.0);
        double drain = 5 * Math.log(8);
        var result = vessel().run("30s");
        assertEquals(List.of(), result.report().warnings());
        assertEquals(fill, result.at(15, "c.stay"), 1e-3);
        assertEquals(drain, result.at(16, "c.stay"), 1e-3);
        assertEquals(8 * Math.exp(-(20 - fill) / 5), result.at(20, "p.h"), 1e-3);
        assertEquals(10 - 9 * Math.exp(-(30 - fill - drain) / 10), result.last("p.h"), 1e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c.full.modes=fil | Did you mean fill?
            c.fill.min=0 | needs a min above 0
            c.drain.value=1 | Two modes have the same value
            c.timeUnit=kg | a unit of time
            c.modeInput=p.h | p.h
            """)
    void refusesAWrongSetting(String setting, String cause) {
        assertContains(vessel().set(setting).refusal(), cause);
    }
}
