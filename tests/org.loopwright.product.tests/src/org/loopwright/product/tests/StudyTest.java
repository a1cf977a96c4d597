package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StudyTest extends InFolder {
    private static final List<String> STUDY = List.of(
            "study",
            "heater",
            "--duration",
            "3h",
            "--vary",
            "heater.gain=uniform(0.4, 0.8)",
            "--vary",
            "heater.tau=normal(150, 90)",
            "--set",
            "heater.T.fault.noise=0.2",
            "--runs",
            "150",
            "--seed",
            "3");

    private static String[] study(String... more) {
        return Stream.concat(STUDY.stream(), Stream.of(more)).toArray(String[]::new);
    }

    private long noted() throws IOException {
        Path notes = folder.resolve("home/studies");
        try (Stream<Path> files = Files.isDirectory(notes) ? Files.list(notes) : Stream.empty()) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    @Test
    void aKilledStudyResumesAndGivesTheRowsOfAnUnbrokenOne() throws Exception {
        Shell own = shell.with("LOOPWRIGHT_HOME", folder.resolve("home").toString());
        try (Shell.Running killed = own.startLoopwright(study("--jobs", "1", "--out", "runs.csv"))) {
            killed.await("some runs", () -> noted() > 30_000);
            killed.process().destroyForcibly().waitFor();
        }
        own.loopwright(study("--out", "runs.csv", "--report", "study.html"))
                .expect(
                        1,
                        "Resuming after \\d+ runs",
                        "at 95 % confidence",
                        "heater.tau.*out of range",
                        "ended in an error");
        assertEquals(0, noted());
        assertEquals(List.of("home", "runs.csv", "study.html"), shell.files());

        Shell.Result unbroken = own.with("LOOPWRIGHT_JAVA_OPTS", "-Duser.language=de -Duser.country=DE")
                .loopwright(study("--jobs", "3", "--out", "-"));
        assertEquals(151, unbroken.out().lines().count());
        assertEquals(unbroken.out(), Files.readString(folder.resolve("runs.csv")));
        String report = Files.readString(folder.resolve("study.html"));
        assertTrue(report.contains("<figure><svg") && report.contains("data:image/png"));
    }

    @Test
    void aTuningBeatsTheDrawnLoop() throws Exception {
        shell.with("LOOPWRIGHT_HOME", folder.resolve("home").toString())
                .loopwright(
                        "study",
                        "heater",
                        "--method",
                        "tune",
                        "--vary",
                        "pi.gain=uniform(1, 15)",
                        "--runs",
                        "20",
                        "--cost",
                        "iae(heater.T, setpoint.value)")
                .expect(0, "Best\\s+run (?!1:)\\d+: pi.gain = ", "As drawn, the cost is");
    }

    @Test
    void aFailedRehearsalDeploysNothing() throws Exception {
        write("tags.csv", "signal,node\nheater.T,ns=2;s=T\nheater.Q,ns=2;s=Q\n");
        // The set point rises while the sensor sticks, and the heater is strong enough to pass its limit.
        shell.with("LOOPWRIGHT_HOME", folder.resolve("home").toString())
                .loopwright(
                        "deploy",
                        "heater",
                        "--rehearse",
                        "--yes",
                        "--node",
                        "opc.tcp://127.0.0.1:1",
                        "--user",
                        "anna",
                        "--endpoint",
                        "opc.tcp://127.0.0.1:1",
                        "--tags",
                        "tags.csv",
                        "--set",
                        "heater.gain=1.2",
                        "--set",
                        "setpoint.value=50, 5min: 70")
                .expect(
                        1,
                        "heater.T sticks. It broke 'The heater does not overheat'",
                        "5 of 6 runs passed",
                        "Nothing was deployed");
    }
}
