package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The commands run, node, deploy, status and stop, as processes that can be killed. */
class NodeTest extends InFolder {
    private static final String PLC = "nsu=urn:test:plc;s=";
    private static final String NODE = "nsu=urn:loopwright:node;s=";
    private static final String CONNECT = "connect\tBasic256Sha256";

    private Shell.Running startPlc(String... options) throws Exception {
        write(
                "io.csv",
                "Signal;Node;Raw low;Raw high;Low;High\r\nheater.T;\"%1$sHeater.TRaw\";0;27648;0,0;100,0\r\nheater.Q;\"%1$sHeater.Q\";;;;\r\nheartbeat;\"%1$sHeartbeat\";;;;\r\n"
                        .formatted(PLC));
        Shell.Running plc = shell.start(Stream.concat(
                        Stream.of(
                                "node",
                                Shell.peer("plc.js"),
                                "--folder",
                                "plc",
                                "--port",
                                "0",
                                "--trust-all",
                                "--insecure"),
                        Stream.of(options))
                .toArray(String[]::new));
        plc.await("its URL", () -> Files.readString(plc.out()).matches("(?s).*ready \\S+ \\S+\n.*"));
        return plc;
    }

    private static String word(Shell.Running plc, int place) throws Exception {
        return Files.readString(plc.out()).replaceFirst("(?s).*ready ", "").split("\\s")[place];
    }

    private double read(String url, String tag) throws Exception {
        return Double.parseDouble(Live.client(shell, folder, url, "connect\tNone", "login", "read\t" + PLC + tag)
                .get(2)
                .replace("Good\t", ""));
    }

    /** Its processes take the offset of their calendar clock from the file, whenever they look at the time. */
    private Shell withClockIn(Path file) {
        return Live.use(new Shell(folder), folder.resolve("home"))
                .with("LD_PRELOAD", "/usr/$LIB/faketime/libfaketimeMT.so.1")
                .with("FAKETIME_TIMESTAMP_FILE", file.toString())
                .with("FAKETIME_CACHE_DURATION", "1")
                .with("FAKETIME_DONT_FAKE_MONOTONIC", "1")
                .with("FAKETIME_FORCE_MONOTONIC_FIX", "0")
                .with("NO_FAKE_STAT", "1");
    }

    /** Field fault: setting the computer's clock dropped the connection. */
    @Test
    void runControlsAnIndependentPlcThroughClockJumpsAndLeavesItSafeAtCtrlC() throws Exception {
        Live.use(shell, folder.resolve("home"));
        try (var plc = startPlc("--speed", "50")) {
            String url = word(plc, 0);
            shell.loopwright("run", "heater", "--endpoint", url, "--tags", "io.csv", "--closed-loop")
                    .expect(2, "not trusted");
            Path clock = write("clock", "+0");
            try (var run = withClockIn(clock)
                    .startLoopwright(
                            "run",
                            "heater",
                            "--endpoint",
                            url,
                            "--tags",
                            "io.csv",
                            "--insecure",
                            "--closed-loop",
                            "--speed",
                            "50",
                            "--record",
                            "heater.T",
                            "--every",
                            "10s",
                            "--out",
                            "-")) {
                run.await(
                        "the set point",
                        () -> Files.readString(run.out()).matches("(?s).*(\\d+,(49\\.9|50\\b)[.\\d]*\n){5}.*"));
                assertTrue(read(url, "Heater.Q") > 40);
                for (String jump : List.of("+2d", "-2d")) {
                    Files.move(write("draft", jump), clock, StandardCopyOption.ATOMIC_MOVE);
                    long rows = Files.readAllLines(run.out()).size();
                    run.await("more rows", () -> Files.readAllLines(run.out()).size() > rows + 10);
                }
                assertTrue(Csv.read(run.out()).last("time [s]") < 86_400);
                assertFalse(Files.readString(run.err()).contains("connection is lost"));
                // The date of an event shows that the jump has reached the process.
                run.await("a foreign write to be noticed", () -> {
                    Live.client(shell, folder, url, "connect\tNone", "login", "write\t" + PLC + "Heater.Q\tFloat\t1");
                    return Files.readString(run.err()).contains("reads back as");
                });
                String logged = Live.awaitLine(run, "(\\S+) warning: heater.Q: It was written as", 1);
                assertTrue(Instant.parse(logged).isBefore(Instant.now().minus(Duration.ofDays(1))), logged);
                shell.run("kill", "-INT", "" + run.process().pid()).expect(0);
                run.finish().expect(130, "heater.T +read +Int16", "heater.Q +write +Float", "Stopped at");
            }
            assertEquals(0, read(url, "Heater.Q"));
            assertTrue(read(url, "Heartbeat") > 0);
        }
    }

    @Test
    void aNodeServesAnIndependentClientAndResumesAfterAKill() throws Exception {
        Live.furnish(shell, folder.resolve("home"), "engineer", "operator");
        try (var plc = startPlc("--speed", "20");
                var first = shell.startLoopwright("node", "--port", "0", "--data", "node")) {
            String url = Live.url(first);
            shell.loopwright("trust", word(plc, 0), "--fingerprint", word(plc, 1))
                    .expect(0);
            String deploy =
                    "\"$LOOPWRIGHT\" deploy heater --node $0 --endpoint $1 --tags io.csv --plant-user operator --speed 20 --closed-loop --user ";
            shell.run("sh", "-c", deploy + "operator --yes", url, word(plc, 0)).expect(2, "engineer");
            shell.run("sh", "-c", "echo y | " + deploy + "engineer", url, word(plc, 0))
                    .expect(0, "\\+ heater: warm-up", "Modes: closed: pi", "Deployed revision");
            Live.awaitLine(first, "Deployed revision .*\\(engineer\\)", 1);

            assertFalse(Live.client(shell, folder, url, CONNECT).get(0).startsWith("Good"));
            shell.loopwright("trust", Live.awaitLine(first, "Refused .*?([0-9a-f]{64})", 1))
                    .expect(0);
            List<String> answers = Live.client(
                    shell,
                    folder,
                    url,
                    CONNECT,
                    "login",
                    "describe\t" + NODE + "heater.Q",
                    "write\t" + NODE + "setpoint.value\tDouble\t45",
                    "login\toperator\twrong",
                    "login\toperator\t" + Live.PASSWORD,
                    "subscribe\t" + NODE + "setpoint.value",
                    "write\t" + NODE + "setpoint.value\tFloat\t45",
                    "await\t" + NODE + "setpoint.value\t45",
                    "write\t" + NODE + "pi.gain\tDouble\t6",
                    "read\t" + NODE + "pi:mode",
                    "read\t" + NODE + "health/state");
            assertTrue(answers.get(2).matches("Good\t%\t\\d+\t0\t100\tfalse"), answers.get(2));
            assertEquals(
                    List.of(
                            "BadUserAccessDenied",
                            "Good",
                            "Good\t50",
                            "Good",
                            "Good",
                            "BadUserAccessDenied",
                            "Good\t2",
                            "Good\trunning"),
                    Stream.of(3, 5, 6, 7, 8, 9, 10, 11)
                            .map(answers::get)
                            .map(answer -> answer.replace("Good\t45", "Good"))
                            .toList());
            Live.awaitLine(first, "Refused the login of \"operator\"", 1);
            Live.awaitLine(first, "Refused .*anonymous", 1);

            first.process().destroyForcibly().waitFor();
            try (var second = shell.startLoopwright("node", "--port", url.replaceAll(".*:", ""), "--data", "node")) {
                Live.awaitLine(second, "Resuming heater", 1);
                double beat = read(word(plc, 0), "Heartbeat");
                second.await("its heartbeat", () -> read(word(plc, 0), "Heartbeat") != beat);
                String status = shell.loopwright("status", url).out();
                assertTrue(
                        status.matches("(?s).*runs heater.*pi +closed.*setpoint.value +45 degC +good +entered.*"),
                        status);
                var raised = shell.loopwright("alarms", url);
                assertEquals(1, raised.status());
                assertTrue(raised.out().matches("(?s).*node restart +medium +\\w+, unacknowledged.*"), raised.out());
                var handled = shell.loopwright(
                        "alarms",
                        url,
                        "--user",
                        "operator",
                        "--acknowledge-all",
                        "--shelve",
                        "too hot",
                        "--for",
                        "2h",
                        "--reset",
                        "too cold");
                handled.expect(2, "no alarm 'too cold'");
                assertTrue(handled.out().matches("(?s).*too hot +high +shelved, until.*"), handled.out());
                String recorded =
                        shell.loopwright("history", "alarms", "--data", "node").out();
                assertTrue(
                        recorded.matches(
                                "(?s).*node restart.*is raised.*is shelved for 2 h.*operator.*node restart.*is acknowledged.*"),
                        recorded);
                assertFalse(recorded.contains("Deployed"), recorded);
                shell.loopwright("stop", url, "--user", "engineer").expect(0, "has stopped");
                assertEquals(0, read(word(plc, 0), "Heater.Q"));
            }
        }
    }

    @Test
    void killingTheNodeOfTheMpcGivesSafetyModeUntilItIsBack() throws Exception {
        Live.furnish(shell, folder.resolve("home"), "engineer");
        shell.loopwright("new", "wastewater", ".").expect(0);
        try (var plant = shell.startLoopwright(
                        "emulate",
                        "wastewater",
                        "--scenario",
                        "W2",
                        "--port",
                        "0",
                        "--tags",
                        "io.csv",
                        "--speed",
                        "60");
                var lower = shell.startLoopwright("node", "--port", "0", "--data", "lower");
                var upper = shell.startLoopwright("node", "--port", "0", "--data", "upper")) {
            write(
                    "wastewater.loop",
                    Files.readString(folder.resolve("wastewater.loop"))
                            .replace("</loop>", """
                    <deployment name="site" heartbeat="2s">
                      <node name="embedded" url="%s"/><node name="supervisor" url="%s" controllers="mpc"/>
                    </deployment></loop>""".formatted(Live.url(lower), Live.url(upper))));
            shell.loopwright(
                            "deploy",
                            "wastewater.loop",
                            "--scenario",
                            "W2",
                            "--endpoint",
                            Live.url(plant),
                            "--tags",
                            "io.csv",
                            "--speed",
                            "60",
                            "--user",
                            "engineer",
                            "--plant-user",
                            "engineer",
                            "--closed-loop",
                            "--yes")
                    .expect(0, "Node embedded", "Node supervisor");
            lower.await(
                    "normal mode",
                    () -> shell.loopwright("status", Live.url(lower)).out().matches("(?s).*safety +closed[ \\d]+ok.*"));
            int before = (int) Files.readString(lower.err())
                    .lines()
                    .filter(line -> line.contains("is in safety mode"))
                    .count();

            String port = Live.url(upper).replaceAll(".*:", "");
            upper.process().destroyForcibly().waitFor();
            Live.awaitLine(lower, "safety: It is in safety mode", before + 1);
            try (var again = shell.startLoopwright("node", "--port", port, "--data", "upper")) {
                Live.awaitLine(again, "Resuming wastewater", 1);
                Live.awaitLine(lower, "safety: It has left safety mode", before + 1);
            }
        }
    }
}
