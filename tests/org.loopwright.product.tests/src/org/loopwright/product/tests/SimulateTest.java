package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulateTest extends InFolder {
    @Test
    void listsWhatBundlesContribute() throws Exception {
        String listing = shell.loopwright("list").expect(0).out();
        for (String name : List.of("heater", "melissa", "pid", "pfc", "mpc")) {
            assertTrue(listing.contains("\n  " + name + " "), listing);
        }
    }

    @Test
    void aCopyRunsAsItsExampleDoesAndIsNeverOverwritten() throws Exception {
        shell.loopwright("new", "heater", "heater").expect(0);
        Path copy = folder.resolve("heater/heater.loop");
        assertEquals(
                "heater/heater.loop: no problems found.\n",
                shell.loopwright("check", "heater/heater.loop").expect(0).out());
        String result = shell.loopwright("simulate", "heater/heater.loop", "--out", "-")
                .expect(0, "passed")
                .out();
        assertEquals(
                result,
                shell.loopwright("simulate", "heater", "--out", "-").expect(0).out());
        assertEquals(1200, Csv.parse(result).last("time [s]"));
        assertEquals(50, Csv.parse(result).last("heater.T [degC]"), 0.05); // The loop has settled by then.

        Files.writeString(copy, "edited");
        shell.loopwright("new", "heater", "heater").expectRefusal("exists already");
        assertEquals("edited", Files.readString(copy));
    }

    @Test
    void theHeaterMeetsItsCheckValue() throws Exception {
        Csv csv = Csv.parse(shell.loopwright(
                        "simulate",
                        "heater",
                        "--set",
                        "heater.Q=50",
                        "--duration",
                        "165s",
                        "--every",
                        "1min",
                        "--record",
                        "heater.T",
                        "--out",
                        "-")
                .expect(0)
                .out());
        assertEquals(List.of("time [s]", "heater.T [degC]"), csv.header());
        assertEquals(
                List.of(0.0, 60.0, 120.0, 165.0),
                csv.rows().stream().map(row -> row[0]).toList());
        assertEquals(21 + 30 * (1 - Math.exp(-1)), csv.last("heater.T [degC]"), 5e-4); // 39.964, to its last digit.
    }

    @Test
    void withoutADestinationTheSummaryGivesTheFinalValues() throws Exception {
        Shell.Result result = shell.loopwright("simulate", "heater", "--set", "heater.Q=50", "--duration", "165s")
                .expect(0, "heater\\.T +39\\.96\\d* degC");
        assertEquals("", result.out());
        assertFalse(result.err().contains("\r"), "A progress bar, though there is no terminal.");
        assertEquals(List.of(), shell.files());
    }

    @Test
    void melissaRunsIsPlottedAndRepeatsToTheByte() throws Exception {
        shell.loopwright("simulate", "melissa", "--duration", "1d", "--out", "a.csv", "--plot", "a.png")
                .expect(0, "Requirements", "Solvers", "Element balances");
        shell.loopwright("simulate", "melissa", "--duration", "1d", "--out", "b.csv")
                .expect(0);
        Csv csv = Csv.read(folder.resolve("a.csv"));
        assertEquals(241, csv.rows().size());
        assertEquals(21, csv.last("cabin.O2 [%]"), 3); // The crew's limits.
        assertEquals(-1, Files.mismatch(folder.resolve("a.csv"), folder.resolve("b.csv")));
        Pictures.assertPlot(folder.resolve("a.png"));
        assertEquals(List.of("a.csv", "a.png", "b.csv"), shell.files());
    }

    @Test
    void explainsEverySampleOfAnMpc() throws Exception {
        shell.loopwright("simulate", "four-tank", "--duration", "130s", "--explain", "why.jsonl")
                .expect(0);
        List<String> lines = Files.readAllLines(folder.resolve("why.jsonl"));
        assertEquals(27, lines.size());
        assertEquals(
                "{\"time\":120.0,\"block\":\"linear\",\"status\":\"solved\",\"failure\":null",
                lines.get(24).replaceFirst(",\"iterations.*", ""));
        assertEquals(
                "{\"port\":\"v1\",\"stepped\":true", lines.get(24).replaceFirst(".*\"plan\":\\[(.*?),\"times.*", "$1"));
        shell.loopwright("simulate", "four-tank", "--out", "a.txt", "--explain", "a.txt")
                .expect(2, "Give each its own file");
    }

    @Test
    void aLoneModelRunsWithNamesThatHaveNoPrefix() throws Exception {
        write("Decay.mo", DECAY);
        Csv csv = Csv.parse(shell.loopwright(
                        "simulate", "Decay.mo", "--duration", "1h", "--set", "k=2", "--tolerance", "1e-9", "--out", "-")
                .expect(0)
                .out());
        assertEquals(2 * Math.exp(-2), csv.last("C [g/L]"), 1e-7); // A hundred times the tolerance of one step.
    }

    @Test
    void aFailedRequirementGivesStatus1AndAWholeResult() throws Exception {
        shell.loopwright(
                        "simulate", "heater", "--set", "heater.Q=100", "--set", "heater.ambient=40", "--out", "run.csv")
                .expect(1, "FAILED .*overheat");
        assertEquals(1200, Csv.read(folder.resolve("run.csv")).last("time [s]"));
    }

    @Test
    void aDivergingModelNamesItsTimeAndKeepsItsRowsAndPlot() throws Exception {
        write(
                "Blow.mo",
                "model Blow output Real x(start = 0.1); equation der(x) = x * x; end Blow;"); // x = 1 / (10 - t)
        shell.loopwright(
                        "simulate",
                        "Blow.mo",
                        "--duration",
                        "20s",
                        "--every",
                        "0.1s",
                        "--out",
                        "run.csv",
                        "--plot",
                        "run.png")
                .expect(1, "error: .*(9\\.99\\d*|10(\\.0\\d*)?) s", "failed at");
        assertEquals(10, Csv.read(folder.resolve("run.csv")).last("time [s]"), 0.11);
        Pictures.assertPlot(folder.resolve("run.png"));
        assertEquals(List.of("Blow.mo", "run.csv", "run.png"), shell.files());
    }
}
