package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;
import static org.loopwright.runtime.tests.Loops.HEATER;
import static org.loopwright.runtime.tests.Loops.SUPERVISED;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Status;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Rollout;
import org.loopwright.runtime.RuntimeNode;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.Snapshot;

/** Putting loops on nodes, changing them, going back, and restarting. */
class DeploymentTest extends OnSite {
    private static final String COUNTED = HEATER + "<controller name='counter' type='scripted' level='2' period='2s'/>";

    /** A controller that had lost its memory would have counted fewer. The last sample may be under way. */
    private void assertCountedAllSamples(int before) {
        site.snapshot("a");
        long sampled = site.status("a", "counter").sampled();
        await("a sample", () -> site.status("a", "counter").sampled() > sampled);
        Snapshot now = site.snapshot("a");
        Status status = now.controllers().get(0);
        assertTrue(
                now.values()[now.indexOf("counter.n")] >= before + status.samples() - status.failures() - 1,
                status.toString());
    }

    @Test
    void showsWhatDiffersKeepsStateAndModesAndCanBeRolledBack() throws IOException {
        String node = site.start("a", "");
        assertEquals(List.of("+ test (the node is idle)"), site.deploy(setup(COUNTED, node), Modes.CLOSED));
        NodeClient engineer = site.as(Role.ENGINEER, "a");
        assertMentions(
                refusal(() -> Rollout.prepareRollback(engineer, Modes.UNCHANGED, site.login(Role.ENGINEER))),
                "nothing to go back to");
        engineer.tune("pi.integralTime", "200");
        engineer.set("setpoint.value", "50");
        String first = site.overview("a").running().orElseThrow().revision();
        await("samples", () -> site.value("a", "counter.n") > 20);

        String edited = COUNTED.replace("'gain' value='5'", "'gain' value='8'")
                + "<controller name='more' type='scripted' period='2s'/>";
        assertEquals(
                List.of(
                        "+ block more",
                        "~ pi.gain: 5 -> 8",
                        "~ pi.integralTime: 200 -> 100 s (it was tuned on the node)",
                        "= setpoint.value stays at 50 degC, which engineer entered"),
                site.deploy(setup(edited, node), Modes.UNCHANGED));
        assertEquals(
                Map.of("pi", Mode.CLOSED, "counter", Mode.CLOSED, "more", Mode.SHADOW),
                site.snapshot("a").modes());
        assertCountedAllSamples(0);

        try (var back = Rollout.prepareRollback(engineer, Modes.UNCHANGED, site.login(Role.ENGINEER))) {
            assertMentions(
                    back.proposals().get(0).differences().toString(),
                    "- block more",
                    "pi.gain: 8 -> 5",
                    "pi.integralTime: 100 s -> 200");
            back.commit();
        }
        assertEquals(first, site.overview("a").running().orElseThrow().revision());
        plc.nextWrites("Q", 2);
        assertEquals(Set.of(37.0), Set.copyOf(plc.writes("Q")));

        assertEquals(Optional.empty(), engineer.stop());
        assertEquals(3, plc.get("Q"));
        assertEquals(Optional.empty(), site.overview("a").running());
    }

    @Test
    void closedLoopIsNotInheritedByOtherTagsAndTheOldOnesAreLeftSafe() throws IOException {
        plc.close();
        plc.output("Spare", "%", 12).start();
        String node = site.start("a", "");
        site.deploy(setup(HEATER, node), Modes.CLOSED);
        plc.nextWrites("Q", 1);
        List<String> differences = site.deploy(
                Loops.setup(HEATER, Loops.endpoint(plc, "heater.T=T", "heater.Q=Spare") + node), Modes.UNCHANGED);
        assertMentions(differences.toString(), "~ tag heater.Q", "mode of pi: closed -> shadow");
        assertEquals(3, plc.get("Q"));
        assertEquals(12, site.value("a", "heater.Q"));
        assertEquals(List.of(), plc.writes("Spare"));
    }

    @Test
    void aNodeThatLacksABundleSaysWhichAndNoNodeChanges() throws IOException {
        String lower = site.start("a", "pi");
        Library whole = site.library;
        site.library = new Library(
                whole.controllers().stream()
                        .filter(type -> !type.id().equals("scripted"))
                        .toList(),
                whole.compartments(),
                whole.functions(),
                whole.examples(),
                whole.drivers());
        String upper = site.start("b", "upper");
        site.library = whole;
        assertMentions(
                refusal(() -> site.deploy(setup(SUPERVISED, lower + upper), Modes.CLOSED)),
                "On the node b",
                "The bundle org.loopwright.runtime.tests, which gives the type scripted, is not installed");
        assertEquals(Optional.empty(), site.overview("a").running());
        assertEquals(List.of(), plc.writes("Q"));
    }

    @Test
    void whenOneNodeCannotSwitchTheOthersSwitchBack() throws IOException {
        String nodes = site.start("a", "pi") + site.start("b", "upper");
        site.deploy(setup(SUPERVISED, nodes), Modes.CLOSED);
        String first = site.overview("a").running().orElseThrow().revision();
        try (var rollout =
                Rollout.prepare(setup(SUPERVISED, nodes, "pi.gain=9"), Modes.UNCHANGED, site.login(Role.ENGINEER))) {
            site.as(Role.OPERATOR, "b").setMode("upper", Mode.ADVISORY);
            assertMentions(refusal(rollout::commit), "On the node b", "has changed since");
            assertEquals(
                    rollout.revision(),
                    site.overview("a").running().orElseThrow().revision());
        }
        assertEquals(first, site.overview("a").running().orElseThrow().revision());
        assertEquals(Mode.CLOSED, site.status("a", "pi").mode());
        site.log.await("is undone");
    }

    @Test
    void aNodeUndoesADeploymentThatIsNeverConfirmed() throws IOException {
        site.confirmationTime = Duration.ofMillis(200);
        String nodes = site.start("a", "pi");
        site.confirmationTime = Duration.ofMinutes(5);
        nodes += site.start("b", "upper");
        try (var rollout = Rollout.prepare(setup(SUPERVISED, nodes), Modes.UNCHANGED, site.login(Role.ENGINEER))) {
            site.as(Role.ENGINEER, "b").stop();
            refusal(rollout::commit);
            site.log.await("is undone, since it was not confirmed within");
            await("the node to be idle", () -> site.overview("a").running().isEmpty());
        }
    }

    @Test
    void aNodeThatIsNoLongerNamedStopsWithoutABump() throws IOException {
        site.deploy(setup(SUPERVISED, site.start("a", "pi") + site.start("b", "upper")), Modes.CLOSED);
        await("the command from above", () -> plc.get("Q") == 40);
        String alone = "<node name='b' url='" + site.url("b") + "'/>";
        assertMentions(site.deploy(setup(SUPERVISED, alone), Modes.CLOSED).toString(), "no longer a node");
        assertEquals(Optional.empty(), site.overview("a").running());
        assertEquals(Set.of("pi", "upper"), site.snapshot("b").modes().keySet());
        assertFalse(plc.writes("Q").contains(3.0));
    }

    @Test
    void aViewersDeploymentIsRefusedAndLogged() {
        Setup setup = setup(HEATER, site.start("a", ""));
        refusal(() -> Rollout.prepare(setup, Modes.CLOSED, site.login(Role.VIEWER)));
        site.log.await("viewer", "Prepare");
        assertEquals(Optional.empty(), site.overview("a").running());
    }

    @Test
    void aFailedPreflightBlocksTheDeployment() throws IOException {
        Setup setup = Loops.setup(HEATER, Loops.endpoint(plc, "heater.T=Missing", "heater.Q=Q") + site.start("a", ""));
        try (var rollout = Rollout.prepare(setup, Modes.CLOSED, site.login(Role.ENGINEER))) {
            assertFalse(rollout.canCommit());
            assertMentions(refusal(rollout::commit), "heater.T cannot be read");
        }
    }

    @Test
    void resumesWithItsMemoryModesTuningsAndEntriesFromThePlantsOutputs() throws IOException {
        site.deploy(setup(COUNTED, site.start("a", "")), Modes.CLOSED);
        site.as(Role.ENGINEER, "a").tune("pi.gain", "10");
        await("samples", () -> site.value("a", "counter.n") > 30);
        site.as(Role.OPERATOR, "a").set("setpoint.value", "60");
        double time = site.snapshot("a").time();
        site.stop("a");
        assertEquals(3, plc.get("Q"));

        plc.set("Q", 70);
        plc.set("T", 59);
        int before = plc.writes("Q").size();
        site.start("a", "");
        Snapshot resumed = site.snapshot("a");
        assertTrue(resumed.time() > time);
        assertCountedAllSamples(30);
        plc.nextWrites("Q", 1);
        assertEquals(70.2, plc.writes("Q").get(before), 1e-9);
    }

    /** These files are as a node stores them in format 1, and must resume in every later release. */
    @Test
    void resumesFromFilesOfFormat1() throws IOException {
        String loop = "<loop format='1' name='test'>" + COUNTED + "<deployment name='site'>" + Loops.endpoint(plc)
                + "<node name='a' url='" + site.url("a") + "'/></deployment></loop>";
        Base64.Encoder base64 = Base64.getEncoder();
        Files.writeString(
                Files.createDirectories(site.data("a").resolve("deployments")).resolve("0123456789ab.json"),
                """
                {"format":1,"name":"test.loop","loop":"%s","files":{"Heater.mo":"%s"},
                 "bundles":{"the type pid":"org.loopwright.control.basic"},"scenario":[],"sets":["pi.integralTime=50"],"speed":50.0}
                """.formatted(
                                base64.encodeToString(loop.getBytes(StandardCharsets.UTF_8)),
                                base64.encodeToString(Loops.project("").folder().bytes("Heater.mo"))));
        Files.writeString(site.data("a").resolve("checkpoint.json"), """
                {"format":1,
                 "running":[{"revision":"0123456789ab","self":"a","tunings":{"pi.gain":"10"},"user":"anna","since":1700000000000}],
                 "previous":[],"time":7200000000000,"millis":9000000000000,"modes":{"counter":"SHADOW","pi":"CLOSED"},
                 "entries":{"setpoint.value":{"value":51.0,"unit":"degC","user":"olga","schedule":"[0][50.0]0"}},
                 "memory":{"controllers":{"counter":{"shape":"scripted[[u ], [y , n ]]","outputs":[40.0,NaN],"memory":{"count":[5000.0]}}}}}
                """);
        site.start("a", "");
        // It was saved in what is now the future, as after the clock has been set back.
        assertTrue(site.snapshot("a").time() >= 7200, site.log.toString());
        await("its memory", () -> site.value("a", "counter.n") > 5000);
        plc.nextWrites("Q", 1);
        assertEquals(37.4, plc.writes("Q").get(0), 1e-9);
    }

    @Test
    void aStoppedNodeStaysStoppedAfterARestart() throws IOException {
        site.deploy(setup(HEATER, site.start("a", "")), Modes.CLOSED);
        site.as(Role.ENGINEER, "a").stop();
        site.stop("a");
        site.start("a", "");
        assertEquals(Optional.empty(), site.overview("a").running());
        assertTrue(site.overview("a").canRollBack());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"format\":1,\"runn", "{\"format\":1}", "{\"format\":2}"})
    void aCheckpointThatCannotBeReadLeavesTheNodeIdleAndIsKept(String text) throws IOException {
        Path file = Files.writeString(Files.createDirectories(site.data("a")).resolve("checkpoint.json"), text);
        site.start("a", "");
        assertMentions(site.overview("a").trouble(), "could not resume");
        site.stop("a");
        assertEquals(text, Files.readString(file));
    }

    @Test
    void twoNodesCannotShareAFolder() {
        site.start("a", "");
        var options = new RuntimeNode.Options(ServerOptions.LOOPBACK, 0, home, site.data("a"));
        assertMentions(refusal(() -> new RuntimeNode(options, site.library, site.log)), "Another node is using");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pi | pi | pi is placed twice
            pi | uper | There is no block 'uper'
            pi | setpoint | No node runs upper
            '' | '' | each take all remaining controllers
            """)
    void everyControllerIsOnExactlyOneNode(String first, String second, String message) {
        String nodes = "<node name='a' url='%s' controllers='%s'/><node name='b' url='%s' controllers='%s'/>"
                .formatted(site.url("a"), first, site.url("b"), second);
        assertMentions(refusal(() -> site.deploy(setup(SUPERVISED, nodes), Modes.CLOSED)), message);
    }
}
