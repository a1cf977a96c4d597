package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** What tests of servers and nodes share. */
final class Live {
    /** That of the node-opcua PLC, and of every account. */
    static final String PASSWORD = "heater-plc";

    private Live() {}

    static Shell use(Shell shell, Path home) {
        return shell.with("LOOPWRIGHT_HOME", home.toString()).with("LOOPWRIGHT_PASSWORD", PASSWORD);
    }

    /** Lets the home's identities trust each other, and adds an account named like each role. */
    static void furnish(Shell shell, Path home, String... roles) throws Exception {
        use(shell, home).loopwright("trust", "--own").expect(0);
        for (String role : roles) {
            shell.run("sh", "-c", "echo $LOOPWRIGHT_PASSWORD | \"$LOOPWRIGHT\" user add $0 --role $0", role)
                    .expect(0);
        }
    }

    /** Waits until an emulator or a node listens. */
    static String url(Shell.Running server) throws Exception {
        return awaitLine(server, "(?:Emulating .*|listens) at (opc\\.tcp://[\\d.:]+)", 1);
    }

    /** Waits until the pattern has been on standard error so many times, and returns the first group of the last. */
    static String awaitLine(Shell.Running process, String pattern, int times) throws Exception {
        Pattern wanted = Pattern.compile(pattern);
        process.await(
                pattern,
                () -> wanted.matcher(Files.readString(process.err())).results().count() >= times);
        var match = wanted.matcher(Files.readString(process.err()))
                .results()
                .toList()
                .get(times - 1);
        return match.group(Math.min(1, match.groupCount()));
    }

    /** One answer for each operation of node-opcua's client, whose certificate is in the folder pki. */
    static List<String> client(Shell shell, Path folder, String url, String... operations) throws Exception {
        Files.writeString(folder.resolve("operations"), String.join("\n", operations));
        Shell.Result result =
                shell.run("sh", "-c", "node \"$0\" \"$1\" \"$PWD/pki\" < operations", Shell.peer("client.js"), url);
        assertEquals(0, result.status(), result.err());
        return result.out().lines().toList();
    }
}
