package org.loopwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.study.tests.Studies.LIBRARY;
import static org.loopwright.study.tests.Studies.assertContains;
import static org.loopwright.study.tests.Studies.csv;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.charts.Charts;
import org.loopwright.engine.Column;
import org.loopwright.engine.Project;
import org.loopwright.engine.Simulation;
import org.loopwright.study.Attempt;
import org.loopwright.study.Case;
import org.loopwright.study.Job;
import org.loopwright.study.Method;
import org.loopwright.study.Outcome;
import org.loopwright.study.Results;
import org.loopwright.study.Threads;
import org.loopwright.study.Worker;

/** The rows do not depend on where, when or in which order the runs are done. */
class RepeatabilityTest {
    @TempDir
    Path folder;

    private Studies heater() {
        return new Studies(folder, "heater")
                .lasting("5min")
                .runs(12)
                .seed(7)
                .vary("heater.tau=normal(150, 20)", "pi.gain=uniform(2, 9)")
                .set("heater.T.fault.noise=0.3");
    }

    /** As a cluster does: through files and lines, last run first, and each outcome twice. */
    private void elsewhere(Job job, List<Case> cases, Consumer<Outcome> done, BooleanSupplier stop) throws IOException {
        Path place = Files.createTempDirectory(folder, "job");
        job.write(place);
        List<String> lines = new ArrayList<>(cases.stream().map(Case::line).toList());
        Collections.reverse(lines);
        var out = new ByteArrayOutputStream();
        Worker.serve(place, LIBRARY, new BufferedReader(new StringReader(String.join("\n", lines))), out);
        out.toString(StandardCharsets.US_ASCII)
                .repeat(2)
                .lines()
                .map(Outcome::parse)
                .forEach(done);
    }

    @Test
    void threadsAndWorkersGiveTheSameRows() throws IOException {
        String rows = csv(heater().run(new Threads(LIBRARY, 1)));
        assertEquals(13, rows.lines().distinct().count());
        assertEquals(rows, csv(heater().run(new Threads(LIBRARY, 5))));
        assertEquals(rows, csv(heater().run(this::elsewhere)));
    }

    /** Runs side by side share the installed types and compiled code, and one after another a parsed loop. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            melissa         | 3h    | cabin.RQ=uniform(0.8, 1)
            four-tank       | 60s   | rig.k1=uniform(3, 3.5)
            photobioreactor | 40min | reactor.rho_m=uniform(7, 8)
            """)
    void eachRowIsWhatASimulationOnItsOwnGives(String example, String time, String factor) throws IOException {
        Results results =
                new Studies(folder, example).lasting(time).vary(factor).runs(5).run(new Threads(LIBRARY, 2));
        List<String> names =
                results.study().signals().stream().map(Column::name).toList();
        for (Results.Row row : results.rows()) {
            Simulation alone = Simulation.prepare(
                    Project.open(example, LIBRARY), LIBRARY, results.study().options(row.run()));
            double[] last = new double[alone.columns().size()];
            alone.run((seconds, values) -> System.arraycopy(values, 0, last, 0, last.length), () -> false);
            List<String> all = alone.columns().stream().map(Column::name).toList();
            names.stream()
                    .filter(all::contains)
                    .forEach(name -> assertEquals(
                            last[all.indexOf(name)], row.outcome().statistic(names.indexOf(name), "final"), name));
        }
        assertEquals(
                5,
                results.rows().stream()
                        .map(row -> Arrays.toString(row.outcome().statistics()))
                        .distinct()
                        .count());
    }

    @Test
    void aWorkerGetsTheFilesAsTheyWereAndDataThatASetNames() throws IOException {
        Path data = Files.writeString(folder.resolve("sp.csv"), "time [s],T [degC]\n0,30\n100,35\n");
        Path loop = folder.resolve("heater.loop");
        Project.open("heater", LIBRARY).saveAs(loop);
        Studies study =
                new Studies(folder, loop.toString()).vary("pi.gain=choice(5)").set("setpoint.value=T from " + data);
        Results results = study.run((job, cases, done, stop) -> {
            Files.delete(data);
            Files.writeString(folder.resolve("Heater.mo"), "broken");
            elsewhere(job, cases, done, stop);
        });
        assertEquals(35, Studies.numbers(results, "heater.T final [degC]")[0], 0.05);
    }

    @Test
    void aLoneModelKeepsItsNamesInAWorker() throws IOException {
        Path model = Files.writeString(folder.resolve("M.mo"), Studies.MODEL);
        Results results = new Studies(folder, model.toString())
                .lasting("1s")
                .vary("b=choice(1, 2)")
                .run(this::elsewhere);
        assertArrayEquals(new double[] {2, 1}, Studies.numbers(results, "y final"));
    }

    private Results interrupt(Studies study, int after) throws IOException {
        try (Attempt attempt = study.prepare().attempt(folder, study)) {
            attempt.run(new Threads(LIBRARY, 1), () -> study.done.get() >= after);
            attempt.finish();
            return attempt.results();
        }
    }

    private List<Path> journals() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("studies"))) {
            return files.toList();
        }
    }

    @Test
    void anInterruptedStudyDoesOnlyTheRestEvenAfterATornLine() throws IOException {
        Results whole = heater().run();
        assertEquals(List.of(), journals());
        Results part = interrupt(heater(), 5);
        assertContains(part.verdict(), "Stopped after 5 of 12 runs");
        assertFalse(part.succeeded());
        String last = Files.readAllLines(journals().get(0)).get(5);
        Files.writeString(journals().get(0), "6" + last.substring(1, last.length() / 2), StandardOpenOption.APPEND);

        Studies again = heater();
        List<Integer> asked = new ArrayList<>();
        Results resumed = again.run((job, cases, done, stop) -> {
            cases.forEach(run -> asked.add(run.number()));
            elsewhere(job, cases, done, stop);
        });
        assertEquals(List.of(6, 7, 8, 9, 10, 11, 12), asked);
        assertContains(again.said.toString(), "Resuming after 5 runs");
        assertEquals(csv(whole), csv(resumed));
        assertArrayEquals(Charts.png(whole.envelopes()), Charts.png(resumed.envelopes()));
        assertEquals(List.of(), journals());
    }

    @Test
    void anotherSeedSettingOrModelStartsAfresh() throws IOException {
        interrupt(heater(), 2);
        interrupt(Studies.of(folder, "", "").vary("m.b=uniform(0, 1)").runs(4), 2);
        Files.writeString(folder.resolve("M.mo"), Studies.MODEL.replace("3 * a", "4 * a"));
        Studies edited = new Studies(folder, folder.resolve("m.loop").toString())
                .vary("m.b=uniform(0, 1)")
                .runs(4);
        for (Studies other : List.of(heater().seed(8), heater().set("heater.T.fault.noise=0.4"), edited)) {
            assertTrue(other.run().isComplete());
            assertEquals(List.of(), other.said);
        }
    }

    @Test
    void aTuningResumesInTheMiddleOfAGeneration() throws IOException {
        Studies.of(folder, "", "");
        Supplier<Studies> tuning =
                () -> new Studies(folder, folder.resolve("m.loop").toString())
                        .by(Method.TUNE)
                        .runs(40)
                        .vary("m.b=uniform(0, 9)")
                        .cost("ise(m.y, 0)");
        String rows = csv(tuning.get().run(this::elsewhere));
        assertEquals(21, interrupt(tuning.get(), 21).rows().size());
        assertEquals(rows, csv(tuning.get().run()));
    }

    @Test
    void withoutAPlaceForItsJournalAStudySaysSoAndGoesOn() throws IOException {
        Files.writeString(folder.resolve("studies"), "in the way");
        Studies study = heater().runs(2);
        assertTrue(study.run().succeeded());
        assertContains(study.said.toString(), "cannot be resumed", "LOOPWRIGHT_HOME");
    }

    @Test
    void theSameStudyTwiceAtOnceDoesNotShareAJournal() {
        Studies second = heater().runs(2);
        try (Attempt first = heater().runs(2).prepare().attempt(folder, heater())) {
            assertTrue(second.run().succeeded());
            assertContains(second.said.toString(), "running already");
            assertEquals(List.of(), first.results().rows());
        }
    }
}
