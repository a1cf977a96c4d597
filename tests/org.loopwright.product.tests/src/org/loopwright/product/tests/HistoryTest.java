package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A node is killed, and its history is read by the commands and, after a restart, by node-opcua. */
class HistoryTest extends InFolder {
    private static final String PASSWORD = "correct horse battery";

    @Test
    void whatAKilledNodeDidCanBeListedReplayedAndReadOverOpcUa() throws Exception {
        shell.with("LOOPWRIGHT_HOME", folder.resolve("home").toString()).with("LOOPWRIGHT_PASSWORD", PASSWORD);
        write("password", PASSWORD + "\n");
        shell.run("sh", "-c", "\"$LOOPWRIGHT\" user add anna --role engineer < password && \"$LOOPWRIGHT\" trust --own")
                .expect(0);
        try (var plant = shell.startLoopwright(
                        "emulate", "heater", "--port", "0", "--tags", "io.csv", "--speed", "20", "--insecure");
                var node = shell.startLoopwright("node", "--port", "0", "--data", "data")) {
            String[] deploy = ("deploy heater --node " + url(node) + " --user anna --endpoint " + url(plant)
                            + " --tags io.csv --insecure --speed 20 --closed-loop --yes")
                    .split(" ");
            // On a busy machine the first connection can take longer than the command waits.
            node.await("a deployment", () -> {
                Shell.Result result = shell.loopwright(deploy);
                assertTrue(result.status() != 2, result.err());
                return result.status() == 0;
            });
            node.await(
                    "recorded values",
                    () -> history("signals heater.T").stream()
                                    .filter(row -> row.endsWith(",good"))
                                    .count()
                            > 20);
            node.process().destroyForcibly().waitFor();
        }
        assertTrue(history("audit").get(1).matches(".*Deployed revision .*,anna"));
        history("loops " + history("loops").get(1).split(",")[1] + " --out then");
        shell.loopwright("check", "then/heater.loop").expect(0);
        shell.loopwright("replay", "--data", "data", "--out", "moves.xlsx").expect(0, "exact in all \\d+ samples");
        assertTrue(Files.size(folder.resolve("moves.xlsx")) > 0);

        shell.loopwright(
                        "replay",
                        "--data",
                        "data",
                        "--what-if",
                        "20min",
                        "--set",
                        "setpoint.value=40",
                        "--out",
                        "if.csv")
                .expect(0, "Measured: heater.T", "completed 20 min");
        List<String> rows = Files.readAllLines(folder.resolve("if.csv"));
        int column = List.of(rows.get(0).split(",")).indexOf("heater.T [degC]");
        assertEquals(40, Double.parseDouble(rows.get(rows.size() - 1).split(",")[column]), 0.1);
        List<String> exported = history("signals heater.T").stream().skip(1).toList();
        try (var node = shell.startLoopwright("node", "--port", "0", "--data", "data")) {
            String url = url(node);
            String certificate = client(url, "certificate").get(0).split("\t")[1];
            shell.loopwright("trust", certificate).expect(0);
            String answer = client(
                            url,
                            "connect\tBasic256Sha256",
                            "login",
                            "history\tnsu=urn:loopwright:node;s=heater.T\t1\t\t7")
                    .get(2);
            List<String> served = List.of(answer.replace("\t|", "").split("\t"));
            assertTrue(answer.startsWith("Good\t") && answer.contains("|") && served.size() > exported.size(), answer);
            for (int i = 0; i < exported.size(); i++) {
                if (exported.get(i).endsWith(",good")) {
                    // A table has 15 digits.
                    assertEquals(
                            Double.parseDouble(exported.get(i).split(",")[1]),
                            Double.parseDouble(served.get(i + 1).split("=")[1]),
                            1e-12);
                }
            }
        }
    }

    private List<String> history(String words) throws Exception {
        return shell.loopwright(("history --data data " + words).split(" "))
                .out()
                .lines()
                .toList();
    }

    private static String url(Shell.Running server) throws Exception {
        server.await("its URL", () -> Files.readString(server.err()).matches("(?s).*(Ctrl-C|listens at).*"));
        return Files.readString(server.err()).replaceAll("(?s).*?(opc\\.tcp://[\\d.]+:\\d+).*", "$1");
    }

    private List<String> client(String url, String... operations) throws Exception {
        write("operations", String.join("\n", operations));
        return shell.run("sh", "-c", "node \"$0\" \"$1\" \"$PWD/pki\" < operations", Shell.peer("client.js"), url)
                .out()
                .lines()
                .toList();
    }
}
