package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;
import static org.loopwright.runtime.tests.Loops.HEATER;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Reading;
import org.loopwright.engine.live.Mode;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Snapshot;

/** What operators and engineers do to a loop on a node. */
class CommissioningTest extends OnSite {
    private NodeClient deploy(Modes modes) throws IOException {
        return deploy(HEATER, modes);
    }

    private NodeClient deploy(String loop, Modes modes) throws IOException {
        site.deploy(setup(loop, site.start("a", "")), modes);
        site.snapshot("a");
        return site.as(Role.ENGINEER, "a");
    }

    @Test
    void goesFromShadowThroughAdvisoryToClosedLoopWithoutABump() throws IOException {
        plc.set("T", 48);
        NodeClient engineer = deploy(Modes.UNCHANGED);
        NodeClient operator = site.as(Role.OPERATOR, "a");
        assertMentions(refusal(() -> operator.setMode("pi", Mode.CLOSED)), "only an engineer");
        assertMentions(refusal(() -> operator.accept("pi", 1)), "not in advisory mode");

        engineer.setMode("pi", Mode.ADVISORY);
        await("advice", () -> site.status("a", "pi").advice() > 0);
        long samples = site.status("a", "pi").samples();
        await("more samples", () -> site.status("a", "pi").samples() > samples + 3);
        assertEquals(List.of(), plc.writes("Q"));

        long advice = site.status("a", "pi").advice();
        operator.accept("pi", advice);
        assertEquals(1, plc.writes("Q").size());
        assertEquals(37.2, plc.get("Q"), 1e-9);
        assertMentions(refusal(() -> operator.accept("pi", advice)), "not on offer");
        site.log.await("pi: Move " + advice + " is accepted: pi.output = 37.2 %", "(operator)");

        operator.setMode("pi", Mode.CLOSED);
        plc.nextWrites("Q", 1);
        assertEquals(37.4, plc.writes("Q").get(1), 1e-9);
    }

    @Test
    void anOperatorEntersSetPointsAndOnlyAnEngineerForces() throws IOException {
        NodeClient engineer = deploy(Modes.CLOSED);
        NodeClient operator = site.as(Role.OPERATOR, "a");
        operator.set("setpoint.value", "324.15 K");
        assertEquals(51, site.value("a", "setpoint.value"), 1e-9);
        await("the controller to follow", () -> plc.get("Q") > 42);
        operator.release("setpoint.value");
        assertEquals(50, site.value("a", "setpoint.value"));

        assertMentions(refusal(() -> operator.set("heater.Q", "10")), "no set point");
        refusal(() -> operator.force("heater.Q", "10"));
        refusal(() -> site.as(Role.VIEWER, "a").set("setpoint.value", "10"));
        assertMentions(refusal(() -> engineer.force("heater.Q", "101")), "cannot be 101 %");

        engineer.force("heater.Q", "10");
        assertEquals(10, plc.get("Q"));
        assertEquals(Set.of("heater.Q", "pi.output"), site.snapshot("a").overridden());
        assertMentions(refusal(() -> operator.release("heater.Q")), "only an engineer");
        engineer.release("heater.Q");
        assertEquals(List.of(10.0, 10.0), plc.nextWrites("Q", 2));
        site.log.await("heater.Q: Forced to 10 %", "(engineer)");
    }

    /** Field fault: a zero gain or a negative time, entered online, gave NaN. */
    @Test
    void aTuningIsCheckedAndTakesEffectWithoutABump() throws IOException {
        plc.set("T", 48);
        NodeClient engineer = deploy(Loops.SLOW_HEATER, Modes.CLOSED);
        assertMentions(refusal(() -> engineer.tune("pi.gain", "0")), "gain");
        assertMentions(refusal(() -> engineer.tune("pi.integralTime", "-1")), "integralTime");
        assertMentions(refusal(() -> engineer.tune("pi.gian", "1")), "pi.gain");
        refusal(() -> site.as(Role.OPERATOR, "a").tune("pi.gain", "1"));

        plc.set("T", 49.9);
        plc.nextWrites("Q", 3);
        int from = plc.writes("Q").size() - 1;
        engineer.tune("pi.gain", "50");
        List<Double> after = plc.nextWrites("Q", 3);
        assertEquals(0.1, after.get(2) - after.get(1), 1e-9);
        // The new gain on the standing error would be a step of 4.5 %.
        List<Double> writes = plc.writes("Q");
        for (int i = from + 1; i < writes.size(); i++) {
            assertEquals(0.055, writes.get(i) - writes.get(i - 1), 0.0451);
        }
        site.log.await("pi.gain: Tuned to 50", "from 5", "(engineer)");
    }

    /** Field fault: watched values stayed frozen after a disconnect. */
    @Test
    void valuesTurnBadAndAgeWhileThePlantIsAway() throws IOException {
        NodeClient engineer = deploy(Modes.CLOSED);
        plc.close();
        await("an age", () -> site.snapshot("a").ages()[site.snapshot("a").indexOf("heater.T")] > 10);
        Snapshot away = engineer.overview().running().orElseThrow().snapshot().orElseThrow();
        assertEquals(new Reading(50, Reading.Quality.BAD), away.reading(away.indexOf("heater.T")));
        assertEquals(Reading.Quality.BAD, away.qualities()[away.indexOf("heater.Q")]);
        assertFalse(away.isHealthy());

        plc.set("T", 51);
        plc.start();
        await("health", () -> site.snapshot("a").isHealthy());
        Snapshot back = site.snapshot("a");
        assertEquals(new Reading(51, Reading.Quality.GOOD), back.reading(back.indexOf("heater.T")));
        assertEquals(0, back.ages()[back.indexOf("heater.T")]);
    }
}
