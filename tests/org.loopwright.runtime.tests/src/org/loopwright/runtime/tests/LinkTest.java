package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;
import static org.loopwright.runtime.tests.Loops.HEATER;
import static org.loopwright.runtime.tests.Loops.SUPERVISED;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.Modes;

/** Levels on different nodes. */
class LinkTest extends OnSite {
    @Test
    void theLevelBelowCarriesOnAloneAndTheLevelAboveGoesOnFromThere() throws IOException {
        var step = new AtomicReference<>(0.0);
        site.library = Loops.with(cycle -> cycle.applied(0) + step.getAndSet(0.0));
        site.deploy(setup(SUPERVISED, site.start("low", "pi") + site.start("high", "upper")), Modes.CLOSED);
        await(
                "normal mode",
                () -> site.snapshot("low").isHealthy()
                        && site.snapshot("high").isHealthy()
                        && !site.status("low", "pi").safetyMode());
        await("a command from above", () -> step.updateAndGet(old -> plc.get("Q") > 37 ? 0.0 : 1.0) == 0);

        site.stop("high");
        await("safety mode", () -> site.status("low", "pi").safetyMode());
        site.log.await("high: The link to this node is lost");
        plc.set("T", 45);
        await("the law of the level below", () -> plc.get("Q") > 70);
        plc.set("T", 50);
        plc.nextWrites("Q", 3);
        double reached = plc.get("Q");
        int before = plc.writes("Q").size();

        site.start("high", "upper");
        await("normal mode again", () -> !site.status("low", "pi").safetyMode());
        await("a command from above", () -> step.updateAndGet(old -> plc.get("Q") > reached + 0.5 ? 0.0 : 1.0) == 0);
        List<Double> writes = plc.writes("Q");
        assertTrue(
                writes.subList(before, writes.size()).stream().allMatch(value -> value > reached - 1e-6),
                writes.toString());
    }

    @Test
    void aSetPointThatTwoNodesReadIsEnteredOnOneAndReachesBoth() throws IOException {
        site.library = Loops.with(cycle -> cycle.input(0).value());
        String both = HEATER
                + "<controller name='upper' type='scripted' level='2' period='2s'/><signal from='setpoint.value' to='upper.u'/>";
        site.deploy(setup(both, site.start("low", "pi") + site.start("high", "upper")), Modes.CLOSED);
        assertMentions(
                refusal(() -> site.as(Role.OPERATOR, "high").set("setpoint.value", "55")), "belongs to the node low");
        site.as(Role.OPERATOR, "low").set("setpoint.value", "55");
        await("the other node to follow", () -> site.value("high", "upper.y") == 55);
        site.as(Role.OPERATOR, "low").release("setpoint.value");
        await("the other node to release it", () -> site.value("high", "upper.y") == 50);
    }

    @Test
    void withoutAFallbackALostSetPointGoesToItsSafeValue() throws IOException {
        site.library = Loops.with(cycle -> 55);
        String cascade = HEATER.replace("from='setpoint.value'", "from='upper.y'")
                + "<controller name='upper' type='scripted' level='2' period='2s'><set name='y.safe' value='20'/></controller>";
        site.deploy(setup(cascade, site.start("low", "pi") + site.start("high", "upper")), Modes.CLOSED);
        await("the set point from above", () -> site.value("low", "upper.y") == 55);
        site.stop("high");
        await("the safe set point", () -> site.value("low", "upper.y") == 20);
        assertEquals("", site.status("low", "pi").failure());
    }
}
