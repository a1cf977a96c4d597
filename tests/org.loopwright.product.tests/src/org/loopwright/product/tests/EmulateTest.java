package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The commands emulate and user, with node-opcua as the client. */
class EmulateTest extends InFolder {
    private static final String PLANT = "nsu=urn:loopwright:plant;s=";

    @BeforeEach
    void useOwnHome() {
        shell.with("LOOPWRIGHT_HOME", folder.resolve("home").toString());
    }

    @Test
    void anOperatorAddedMeanwhileStepsThePlantAsSimulationDoes() throws Exception {
        try (var plant = shell.startLoopwright(
                "emulate", "heater", "--port", "0", "--tags", "io.csv", "--lock-step", "--insecure")) {
            String url = Live.url(plant);
            assertEquals(
                    List.of("signal,node", "heater.Q,\"" + PLANT + "heater.Q\"", "heater.T,\"" + PLANT + "heater.T\""),
                    Files.readAllLines(folder.resolve("io.csv")));
            write("password", "pass wörd\r\n");
            shell.run("sh", "-c", "\"$LOOPWRIGHT\" user add anna --role Operator < password")
                    .expect(0, "Added anna as operator");
            assertEquals(
                    "anna\toperator\tpassword\n",
                    shell.loopwright("user", "list").out());

            List<String> answers = Live.client(
                    shell,
                    folder,
                    url,
                    "connect\tNone",
                    "login\tanna\twrong",
                    "login\tanna\tpass wörd",
                    "write\t" + PLANT + "heater.Q\tDouble\t50",
                    "write\t" + PLANT + "emulator:time\tDouble\t165",
                    "read\t" + PLANT + "heater.T");
            assertEquals(List.of("Good", "Good", "Good"), answers.subList(2, 5));
            String rows = shell.loopwright(
                            "simulate",
                            "heater",
                            "--set",
                            "heater.Q=50",
                            "--duration",
                            "165s",
                            "--record",
                            "heater.T",
                            "--out",
                            "-")
                    .out();
            // The two stop at different instants, so they agree to the integrator's tolerance of 1e-6, on some 40 degC.
            assertEquals(
                    Double.parseDouble(rows.strip().replaceAll("(?s).*,", "")),
                    Double.parseDouble(answers.get(5).replace("Good\t", "")),
                    4e-4);

            shell.loopwright(
                            "emulate",
                            "heater",
                            "--insecure",
                            "--port",
                            url.replaceAll(".*:", ""),
                            "--tags",
                            "other.csv")
                    .expectRefusal("port is in use");
            assertFalse(Files.exists(folder.resolve("other.csv")));
            plant.process().destroy();
            plant.finish().expect(143, "Refused the login of \"anna\"");
        }
    }

    @Test
    void equationsThatFailEndIt() throws Exception {
        write(
                "Decay.mo",
                DECAY.replace("equation", "  parameter Real Cmin(unit = \"g/L\") = 1;\nequation")
                        .replace("end Decay", "  assert(C > Cmin, \"Too little is left\");\nend Decay"));
        shell.loopwright("emulate", "Decay.mo", "--port", "0", "--speed", "10000")
                .expect(1, "No account may write", "opc.tcp://127.0.0.1:\\d+", "error: .*Too little is left");
    }

    @Test
    void badInputIsRefused() throws Exception {
        shell.loopwright("emulate", "heater", "--port", "0", "--speed", "2", "--lock-step")
                .expectRefusal("either --speed or");
        shell.loopwright("emulate", "heater", "--port", "0", "--speed", "0").expectRefusal("'0' is not a speed");
        shell.loopwright("user", "add", "anna", "--role", "operator").expectRefusal("holds no password");
        assertEquals(List.of(), shell.files());
    }
}
