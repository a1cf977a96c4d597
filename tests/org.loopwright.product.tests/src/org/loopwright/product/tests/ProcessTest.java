package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals, pipes and terminals. */
class ProcessTest extends InFolder {
    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143"})
    void aSignalLeavesAValidPartialResult(String signal, int status) throws Exception {
        try (Shell.Running run = shell.startLoopwright(
                "simulate", "heater", "--duration", "1000d", "--out", "run.csv", "--plot", "run.png")) {
            run.await(
                    "rows on the disk",
                    () -> shell.files().stream()
                            .anyMatch(name -> folder.resolve(name).toFile().length() > 0));
            shell.run("sh", "-c", "kill -" + signal + " " + run.process().pid()).expect(0);
            run.finish().expect(status, "stopped at .* of 1000 d");
        }
        assertTrue(Csv.read(folder.resolve("run.csv")).rows().size() > 100);
        Pictures.assertPlot(folder.resolve("run.png"));
        assertEquals(List.of("run.csv", "run.png"), shell.files());
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() throws Exception {
        Shell.Result result = shell.run(
                "sh",
                "-c",
                "{ \"$LOOPWRIGHT\" simulate heater --duration 1000d --out -; echo $? >status; } | head -n 3");
        assertEquals(2, Csv.parse(result.out()).rows().size());
        assertEquals("", result.err());
        assertEquals("141\n", Files.readString(folder.resolve("status")));
    }

    @Test
    void lackOfMemoryIsExplainedAndLeavesNoFile() throws Exception {
        write("Big.mo", "// " + "x".repeat(15_000_000) + "\n" + DECAY);
        shell.with("LOOPWRIGHT_JAVA_OPTS", "-Xmx24m")
                .loopwright("simulate", "Big.mo", "--duration", "1s", "--out", "run.csv")
                .expect(1, "^error: Out of memory.*-Xmx");
        assertEquals(List.of("Big.mo"), shell.files());
    }

    @Test
    void aFullDiskIsAFailure() throws Exception {
        shell.run("sh", "-c", "\"$LOOPWRIGHT\" simulate heater --out - >/dev/full")
                .expect(1, "disk is full");
    }

    @Test
    void aTerminalShowsProgressAlsoWhenTheResultIsRedirected() throws Exception {
        String screen = shell.with("TERM", "xterm")
                .with("SHELL", "/bin/sh")
                .run("script", "-qec", "\"$LOOPWRIGHT\" simulate heater --out - >run.csv", "/dev/null")
                .expect(0)
                .out();
        assertTrue(screen.matches("(?s)\r\\[[#-]{20}] \\d+ % of 20 min.*\r +\rRequirements.*"), screen);
        assertEquals(1200, Csv.read(folder.resolve("run.csv")).last("time [s]"));
    }
}
