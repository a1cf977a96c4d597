package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What was simulated is what runs: the examples in closed loop against the emulated plant, signed and encrypted. */
class LockStepTest extends InFolder {
    @TempDir
    static Path home;

    @BeforeAll
    static void furnishHome() throws Exception {
        Live.furnish(new Shell(home), home, "operator");
    }

    /**
     * A shortened simulation takes shorter steps than the emulator, which has no end. Where samples are further apart than
     * those steps, the integrator's own error must be well below what is compared.
     */
    @ParameterizedTest
    @CsvSource({
        "heater, 20min,",
        "wastewater, 120min,",
        "melissa, 2d,",
        "co2-removal, 3h, 1e-10",
        "cold-box, 2min, 1e-10"
    })
    void agreesWithSimulation(String example, String duration, String tolerance) throws Exception {
        Live.use(shell, home);
        try (var plant = shell.startLoopwright(
                within(tolerance, "emulate", example, "--port", "0", "--tags", "io.csv", "--lock-step"))) {
            shell.loopwright(within(tolerance, "simulate", example, "--duration", duration, "--out", "simulated.csv"))
                    .expect(0);
            shell.loopwright(
                            "run",
                            example,
                            "--endpoint",
                            Live.url(plant),
                            "--tags",
                            "io.csv",
                            "--closed-loop",
                            "--lock-step",
                            "--user",
                            "operator",
                            "--duration",
                            duration,
                            "--out",
                            "live.csv")
                    .expect(0, "(?i)encrypted", " 0 overruns");
        }
        Csv simulated = Csv.read(folder.resolve("simulated.csv"));
        Csv live = Csv.read(folder.resolve("live.csv"));
        assertEquals(simulated.rows().size(), live.rows().size());
        int compared = 0;
        for (int column = 0; column < simulated.header().size(); column++) {
            String name = simulated.header().get(column);
            int twin = live.header().indexOf(name);
            compared += twin < 0 ? 0 : 1;
            for (int row = 0; twin >= 0 && row < live.rows().size(); row++) {
                double expected = simulated.rows().get(row)[column];
                // Relative, but absolute for values that pass through zero.
                assertEquals(
                        expected,
                        live.rows().get(row)[twin],
                        1e-6 * Math.max(Math.abs(expected), 1e-3),
                        name + " in row " + row);
            }
        }
        // A simulation's plots may add variables that no tag gives.
        assertTrue(compared > 0.8 * simulated.header().size(), live.header().toString());
    }

    private static String[] within(String tolerance, String... command) {
        return Stream.concat(Stream.of(command), Stream.ofNullable(tolerance).map(given -> "--tolerance=" + given))
                .toArray(String[]::new);
    }
}
