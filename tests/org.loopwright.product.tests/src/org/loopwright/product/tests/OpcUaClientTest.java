package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The commands opcua and trust, from the packaged product, with node-opcua as the PLC. */
class OpcUaClientTest extends InFolder {
    private static final String TAG = "nsu=urn:test:plc;s=";

    @BeforeEach
    void useOwnHome() {
        shell.with("LOOPWRIGHT_HOME", folder.resolve("home").toString()).with("LOOPWRIGHT_PASSWORD", "");
    }

    @Test
    void commissionsAPlcSignedAndEncrypted() throws Exception {
        Files.createDirectories(folder.resolve("plc/trusted/certs"));
        shell.loopwright("trust", "--export", "client", "--out", "plc/trusted/certs/client.pem")
                .expect(0);
        try (var plc = shell.start("node", Shell.peer("plc.js"), "--folder", "plc", "--port", "0")) {
            Pattern line = Pattern.compile("ready (\\S+) (\\S+)\n");
            plc.await("its URL", () -> line.matcher(Files.readString(plc.out())).find());
            MatchResult ready = line.matcher(Files.readString(plc.out()))
                    .results()
                    .findFirst()
                    .orElseThrow();
            String url = ready.group(1);
            String fingerprint = ready.group(2);

            shell.loopwright("opcua", "browse", url)
                    .expectRefusal("not trusted.*run: loopwright trust " + fingerprint + "\n");
            shell.loopwright("trust", url, "--fingerprint", "0".repeat(64)).expectRefusal("not the one given");
            assertTrue(
                    shell.loopwright("trust", url).expect(2, "no answer").out().contains(fingerprint));
            assertTrue(shell.loopwright("trust").out().matches("Own\n.*client.*\nRejected\n  " + fingerprint + ".*\n"));
            shell.run(
                            "sh",
                            "-c",
                            "echo y | \"$LOOPWRIGHT\" trust $0 && echo heater-plc | \"$LOOPWRIGHT\" trust $0 --user operator --store-password",
                            url)
                    .expect(0);

            Shell.Result listing =
                    shell.loopwright("opcua", "browse", url, TAG + "Heater").expect(0);
            assertEquals(
                    "T\t" + TAG + "Heater.T", listing.out().lines().findFirst().orElseThrow());
            assertEquals("", listing.err());
            shell.loopwright("opcua", "write", url, TAG + "Counts", "-5")
                    .expect(1, "was not written.*Bad_UserAccessDenied");
            shell.loopwright("opcua", "write", url, TAG + "Counts", "40000", "--user", "operator")
                    .expectRefusal("does not fit the type Int16");
            shell.loopwright("opcua", "write", url, TAG + "Recipe", "a\tb\u001b", "--user", "operator")
                    .expect(0);
            assertEquals(
                    TAG + "Recipe\ta\\tb\\x1b\tGood\n" + TAG + "Heater.T\t21\tGood\n" + TAG + "None\t\tBad\n",
                    shell.loopwright("opcua", "read", url, TAG + "Recipe", TAG + "Heater.T", TAG + "None")
                            .expect(2, "no such node")
                            .out());
            shell.with("LOOPWRIGHT_PASSWORD", "wrong")
                    .loopwright("opcua", "read", url, "i=2258", "--user", "operator")
                    .expectRefusal("refused the user 'operator'.*LOOPWRIGHT_PASSWORD");

            plc.process().destroyForcibly().waitFor();
            shell.loopwright("opcua", "read", url, "i=2258")
                    .expect(1, "^error: Cannot reach .*connection refused.*\n$");
        }
    }

    @Test
    void theDriverIsListedWithoutLoadingItsStack() throws Exception {
        String list = shell.with("LOOPWRIGHT_JAVA_OPTS", "-Xlog:class+load:file=classes")
                .loopwright("list")
                .expect(0)
                .out();
        assertTrue(list.contains("Drivers\n  opc.tcp"), list);
        String loaded = Files.readString(folder.resolve("classes"));
        assertTrue(loaded.contains("OpcUaDriver"));
        assertFalse(Pattern.compile("eclipse\\.milo|io\\.netty|bouncycastle")
                .matcher(loaded)
                .find());
    }
}
