package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two heated rooms with a wall between them. */
class CoordinatorTest {
    private static Runs rooms(String rows) {
        String room =
                "Room input Real u(min = -10, max = 10) = 0; input Real next; output Real T; output Real wall = T - next;"
                        + " equation 10 * der(T) = u - T - wall;";
        return Runs.loop(
                        "<compartment name='a' model='Room.mo'/><compartment name='b' model='Room.mo'/>"
                                + "<controller name='c' type='coordinator' period='1s'>"
                                + settings("partition=a; b", "TaSetpoint=2", "blocks=2, 4, 6")
                                + "<row table='decision' name='ua' signal='a.u' weight='1e-6'/><row table='decision' name='ub' signal='b.u' weight='1e-6'/>"
                                + "<row table='output' name='Ta' signal='a.T' width='1'/><row table='output' name='Tb' signal='b.T' width='1'/>"
                                + rows + "</controller>"
                                + signals("a.T>b.next", "b.T>a.next", "a.T>c.a_T", "b.T>c.b_T", "c.ua>a.u", "c.ub>b.u"),
                        room)
                .every("1s");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c.scheme=search",
                "c.scheme=coherent",
                "c.scheme=decentralised",
                "c.partition=a, b",
                "c.nonlinear=a",
                "c.iteration=filter"
            })
    void reachesBothSetPoints(String setting) {
        var result = rooms("").set(setting).run("60s");
        assertEquals(List.of(), result.report().warnings());
        assertEquals(2, result.last("a.T"), 0.02);
        assertEquals(0, result.last("b.T"), 0.02);
    }

    @Test
    void theSearchSharesALimitThatNoAgentKnows() {
        Runs limited = rooms("<row table='limit' name='wall' signal='a.wall' high='1' weight='1e3'/>")
                .record("a.T, b.T, a.wall");
        var result = limited.run("60s");
        assertTrue(Arrays.stream(result.series("a.wall")).max().orElseThrow() < 1.1);
        assertEquals(1.5, result.last("a.T"), 0.1);
        assertEquals(0.5, result.last("b.T"), 0.1);
        assertEquals(2, limited.set("c.scheme=coherent").run("60s").last("a.wall"), 0.02);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c.partition=a; a | each compartment once
            c.partition=a; d | 'd'
            c.nonlinear=d | each compartment once
            c.blocks=2, 0 | counts of samples
            """)
    void refusesAWrongSetting(String setting, String cause) {
        assertContains(rooms("").set(setting).refusal(), cause);
    }
}
