package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A third party's afternoon: copy the sample, build it against the p2 repository alone, install it and use it. */
class SampleTest extends InFolder {
    private static final Path ROOT =
            Path.of(Shell.peer("plc.js")).getParent().getParent().getParent();
    private static final Path REPOSITORY = ROOT.resolve("releng/org.loopwright.repository/target/repository");
    private static final List<String> BUNDLES =
            List.of("com.example.ph", "com.example.modbus", "com.example.modbus.ui");
    private static final String COMMAND = "my product/bin/loopwright";
    private static final String LOOP = "neutraliser.loop";

    /** The first build fetches Maven's plug-ins and two libraries. */
    private static final Duration BUILD_PATIENCE = Duration.ofMinutes(20);

    @Test
    void theSampleBuildsSimulatesControlsEditsAndCanBeRemoved() throws Exception {
        build();
        Path dropins = Files.createDirectory(copyProduct().resolve("dropins"));
        for (String bundle : BUNDLES) {
            Files.copy(
                    folder.resolve("sample/" + bundle + "/target/" + bundle + "-1.0.0-SNAPSHOT.jar"),
                    dropins.resolve(bundle + ".jar"));
        }
        Live.furnish(shell, folder.resolve("home"), "engineer");
        assertFalse(loopwright("new", "neutraliser", ".").expect(0).err().contains("warning"));
        simulate();

        String plcSource = "sample/tests/src/com/example/tests/Plc.java";
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        try (var plc = shell.start(java, "-XX:TieredStopAtLevel=1", "-cp", "sample/tests/lib/*", plcSource, "0")) {
            plc.await("its URL", () -> Files.readString(plc.out()).contains("\n"));
            String url = Files.readAllLines(plc.out()).get(0).replace("Serving ", "");
            write(LOOP, loop().replace("modbus.tcp://127.0.0.1:5020", url));
            control(plc, url);

            Files.delete(dropins.resolve("com.example.ph.jar"));
            editWithoutItsBlocks();
        }
        Files.delete(dropins.resolve("com.example.modbus.jar"));
        loopwright("check", LOOP)
                .expect(
                        2,
                        "com.example.modbus.ui.jar: warning: .*needs the Java package com.example.modbus,",
                        "tank: The type 'com.example.ph.tank' is not installed. Put its bundle, by the type's name com.example.ph,",
                        "dosing: The type 'com.example.ph.gap' is not installed");
    }

    private Shell.Result loopwright(String... arguments) throws Exception {
        return shell.run(Stream.concat(Stream.of(COMMAND), Stream.of(arguments)).toArray(String[]::new));
    }

    private String loop() throws Exception {
        return Files.readString(folder.resolve(LOOP));
    }

    /** Its own tests hold its parts to the conformance kit. */
    private void build() throws Exception {
        shell.run(
                        "sh",
                        "-c",
                        "tar -C \"$0\" --exclude target --exclude lib -cf - sample | tar -xf -",
                        ROOT.resolve("docs").toString())
                .expect(0);
        try (var maven = new Shell(folder.resolve("sample"))
                .with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .start(
                        ROOT.resolve("mvnw").toString(),
                        "-B",
                        "-ntp",
                        "verify",
                        "-Dtycho.localArtifacts=ignore",
                        "-Dloopwright.repository=" + REPOSITORY.toUri())) {
            assertTrue(maven.process().waitFor(BUILD_PATIENCE.toSeconds(), TimeUnit.SECONDS), "The build hangs.");
            Shell.Result result = maven.finish();
            assertEquals(0, result.status(), result.out() + result.err());
            for (String test : List.of("GapControllerTest", "TankTest", "ModbusContractTest", "ModbusTest")) {
                String passed = "Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0, .*\\." + test;
                assertTrue(
                        result.out().lines().anyMatch(line -> line.matches(".*" + passed)), test + "\n" + result.out());
            }
        }
    }

    private void simulate() throws Exception {
        Csv run = Csv.parse(loopwright("simulate", LOOP, "--out", "-").expect(0).out());
        // At pH 7, by the charge balance, caustic of 1 mol/L meets the dissociated share of 750 L/h of 0.01 mol/L.
        double dissociated = 1 / (1 + Math.pow(10, 6.35 - 7));
        assertEquals(7, run.last("tank.pH [1]"), 1e-3);
        assertEquals(750 * 0.01 * dissociated, run.last("dosing.output [L/h]"), 1e-2);
    }

    private void control(Shell.Running plc, String url) throws Exception {
        write("io.csv", "signal,address\ntank.pH,input:900\ntank.caustic,input:1\n");
        loopwright("run", LOOP, "--endpoint", url, "--tags", "io.csv", "--insecure", "--closed-loop", "--preflight")
                .expect(
                        2,
                        "tank.pH cannot be read: .*nothing at this address",
                        "tank.caustic cannot be written: it is read-only");
        try (var node = shell.start(COMMAND, "node", "--port", "0", "--data", "node")) {
            String at = Live.url(node);
            // On a busy machine a node's first handshake can take longer than a client waits.
            var deployed = new AtomicReference<Shell.Result>();
            node.await("an answer", () -> {
                deployed.set(loopwright("deploy", LOOP, "--node", at, "--user", "engineer", "--closed-loop", "--yes"));
                return !deployed.get().err().contains("no answer in time");
            });
            deployed.get().expect(0, "tank.caustic +write +float32", "Deployed revision");
            // The PLC has its own model of the tank, which takes 4.9 L/h to hold pH 7.
            plc.await(
                    "pH 7",
                    () -> last(plc)
                            .matches("pH (6\\.9[7-9]|7\\.0[0-3]), caustic (4\\.[7-9]|5\\.0).*heartbeat [1-9].*"));
        }
        plc.await("the safe value", () -> last(plc).contains("caustic 0.00"));
        assertEquals(
                "",
                loopwright("opcua", "write", url, "2/holding:8:float32", "-12.5")
                        .expect(0)
                        .err());
        assertEquals(
                "2/holding:8\t49480\tGood\n",
                loopwright("opcua", "read", url, "2/holding:8").expect(0).out());
    }

    private static String last(Shell.Running plc) throws Exception {
        List<String> lines = Files.readAllLines(plc.out());
        return lines.get(lines.size() - 1);
    }

    /** The page makes the edit, so that the loop is really written anew while its blocks' bundle is missing. */
    private void editWithoutItsBlocks() throws Exception {
        String original = loop();
        String edited = original.replace("holding:0:float32", "holding:0:float32:swapped");
        assertNotEquals(original, edited);
        try (var server = shell.start(
                "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1600x1000x24")) {
            server.await("a display", () -> Files.readString(server.out()).endsWith("\n"));
            shell.with("DISPLAY", ":" + Files.readString(server.out()).strip())
                    .with("XDG_STATE_HOME", folder.toString());
            try (var workbench = shell.start(COMMAND, LOOP)) {
                workbench.await("the window", () -> !window().isEmpty());
                // Keys that come before the editor is ready are lost. Pressing them again does no harm.
                workbench.await("the edit", () -> press("ctrl+Prior", "alt+w", "ctrl+s") && !loop().equals(original));
                assertEquals(edited, loop());
                workbench.await("the undo", () -> press("ctrl+z", "ctrl+s") && !loop().equals(edited));
                assertEquals(original, loop());
                assertFalse(Files.readString(workbench.err()).contains("Exception"), Files.readString(workbench.err()));
            }
        }
    }

    private boolean press(String... keys) throws Exception {
        Stream<String> focus = Stream.of("xdotool", "windowfocus", "--sync", window(), "key", "--delay", "400");
        return shell.run(Stream.concat(focus, Stream.of(keys)).toArray(String[]::new))
                        .status()
                == 0;
    }

    private String window() throws Exception {
        return shell.run(
                        "xdotool", "search", "--onlyvisible", "--limit", "1", "--name", "neutraliser.* - Loopwright *$")
                .out()
                .strip();
    }
}
