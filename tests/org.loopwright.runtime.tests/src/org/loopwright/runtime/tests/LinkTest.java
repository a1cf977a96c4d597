package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;
import static org.loopwright.runtime.tests.Loops.HEATER;
import static org.loopwright.runtime.tests.Loops.SUPERVISED;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.opcua.server.Emulator;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.opcua.tests.Relay;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Setup;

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

    /** As with a pulled cable, neither node is told. The heartbeat is long, so that a busy machine does not matter. */
    @Test
    void cuttingTheLinkToTheWastewaterMpcGivesSafetyModeWithinThreeHeartbeats() throws IOException {
        Project project = Project.open("wastewater", site.library);
        RunOptions options = RunOptions.of(Optional.of("W2"));
        var serve = new Emulator.Options(OptionalDouble.of(60), ServerOptions.LOOPBACK, 0, true, home);
        site.start("low", "");
        site.start("high", "");
        try (var plant = Emulator.start(Emulation.prepare(project, site.library, options), serve, line -> {});
                var cable = new Relay(site.port("high"))) {
            Deployment deployment = LoopFactory.eINSTANCE.createDeployment();
            deployment.setHeartbeat("3 s");
            deployment
                    .getEndpoints()
                    .add(Setup.endpoint("plant", plant.url(), Map.of("insecure", "true"), plant.tags()));
            deployment.getNodes().add(Setup.node("low", site.url("low"), ""));
            deployment.getNodes().add(Setup.node("high", site.known(cable.url()), "mpc"));
            site.deploy(new Setup(project, deployment, options, 60), Modes.CLOSED);
            Eventually.Check following = () -> !site.status("low", "safety").safetyMode()
                    && site.value("low", "recycle.R") == site.value("high", "mpc.R")
                    && site.status("high", "mpc").sampled() > 0;
            await("the MPC's commands on the plant", following);

            long cut = System.nanoTime();
            cable.stall();
            await("safety mode", () -> site.status("low", "safety").safetyMode());
            assertTrue(System.nanoTime() - cut <= Duration.ofSeconds(3 * 3).toNanos());
            cable.mend();
            await("the MPC's commands on the plant again", following);
        }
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
