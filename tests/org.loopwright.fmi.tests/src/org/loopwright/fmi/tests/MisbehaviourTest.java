package org.loopwright.fmi.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.engine.Consent;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;

/** Native code that fails, crashes or hangs ends its own run, and leaves nothing behind. */
class MisbehaviourTest {
    @TempDir
    Path folder;

    private final String usual = System.getProperty("java.io.tmpdir");
    private Path scratch;

    @BeforeEach
    void useOwnTemporaryFolder() throws IOException {
        scratch = Files.createDirectory(folder.resolve("tmp"));
        System.setProperty("java.io.tmpdir", scratch.toString());
    }

    @AfterEach
    void nothingIsLeft() {
        System.setProperty("java.io.tmpdir", usual);
        assertArrayEquals(new String[0], scratch.toFile().list());
        assertEquals(0, ProcessHandle.current().children().count());
    }

    private Outcome run(Fmus fmu, String options) throws IOException {
        return Outcome.simulate(fmu.write(folder.resolve("tank.fmu")), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | trick=1               | native code crashed (SIGSEGV in
            3 | trick=2               | left its process, with status 7
            2 | trick=4               | with Error. Check its parameters and inputs. It says: Level 1.50 of the tank is beyond 90 %, 0.001
            3 | trick=4               | It says: Level 1.50 of the tank
            3 | trick=9               | no finite derivative of its state 1
            """)
    void theRunFailsWithTheCauseAndKeepsItsRows(int version, String options, String message) throws IOException {
        Outcome run = run(Fmus.tank(version), options).says(1, "tank: At time 1 s", message);
        assertArrayEquals(new double[] {0, 0.5, 1}, run.series("time"));
    }

    @Test
    void anFmuThatHangsIsGivenUp() throws IOException {
        run(Fmus.tank(2), "trick=3 fmi.timeout=2s").says(1, "has not answered for 2 s", "fmi.timeout");
    }

    @Test
    void aRunCanBeStoppedWhileTheFmuHangs() throws IOException {
        Library library = Library.installed();
        Path file = Fmus.tank(2).write(folder.resolve("a.fmu"));
        Project project = Project.open(file.toString(), library);
        project.plantFiles(library).forEach(Consent::giveForNow);
        var options = new RunOptions(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of("trick=3"),
                List.of(),
                OptionalDouble.empty());
        // Only the watch over a stuck call asks from a thread that writes no rows.
        Set<Thread> writers = ConcurrentHashMap.newKeySet();
        RunReport report = Simulation.prepare(project, library, options)
                .run((time, row) -> writers.add(Thread.currentThread()), () -> isStranger(writers));
        assertTrue(report.failure().orElseThrow().message().contains("ended in the middle of a step"));
        assertFalse(Thread.interrupted());
    }

    private static boolean isStranger(Set<Thread> writers) {
        return !writers.isEmpty() && !writers.contains(Thread.currentThread());
    }

    @Test
    void messagesAndPrintsGoToStandardErrorAlone() throws IOException {
        Outcome run = run(Fmus.tank(2), "trick=5 fmi.log=true")
                .says(0, "The FMU says: Mind the gap", "The FMU printed: Hello from C", "The FMU says: Terminated");
        assertEquals(10, run.out().lines().count());
    }

    @Test
    void aBinaryThatCannotBeUsedIsBadInputAndSparesAnEarlierResult() throws IOException {
        Fmus fmu = Fmus.tank(2);
        Path result = Files.writeString(folder.resolve("run.csv"), "earlier");
        Path file = fmu.with(fmu.binary(), "No program").write(folder.resolve("a.fmu"));
        Outcome.of("simulate", file.toString(), "--out", result.toString()).says(2, "m.so cannot be loaded");
        assertEquals("earlier", Files.readString(result));
        Outcome.of("check", file.toString()).says(0);

        run(fmu.with(fmu.binary(), Fmus.compile("tank", "-DNO_STEP")), "fmi.interface=co-simulation")
                .says(2, "lacks the function fmi2DoStep");
        run(fmu.with(fmu.binary(), Fmus.compile("tank", "-DNEEDS_LIBRARY")), "").says(2, "undefined symbol: helper");
        run(Fmus.tank(3).edit("\\{test}", "{other}"), "").says(2, "refused to be instantiated", "Wrong token {other}");
    }

    @Test
    void aLibraryIsFoundBesideTheBinaryAndNamedWhenItIsNot() throws IOException {
        byte[] helper = Fmus.compile("chain", "-Wl,-soname,libhelper.so,--defsym,helper=fmi2Terminate");
        Path linked = Files.write(folder.resolve("libhelper.so"), helper);
        Fmus fmu = Fmus.tank(3);
        fmu.with(fmu.binary(), Fmus.compile("tank", "-DNEEDS_LIBRARY", linked.toString()));
        run(fmu, "").says(2, "needs the library libhelper.so");
        assertEquals(
                Math.exp(-1),
                run(fmu.with(fmu.binary().replace("m.so", "libhelper.so"), helper), "")
                        .last("h"),
                1e-6);
    }
}
