package org.loopwright.fmi.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.engine.Consent;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Library;
import org.loopwright.engine.PlantFile;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Subsystem;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Rollout;
import org.loopwright.runtime.Testbed;

/** FMUs among other blocks, against the same plant as equations. */
class LoopTest {
    private static final String LOOP = """
            <loop format='1' name='two'>
              <source name='wanted'><channel name='value' unit='cm' schedule='100, 10s: 150'/></source>
              <compartment name='pump' model='Pump.mo'/>
              <compartment name='upper' model='FIRST'><set name='direct' value='0.1'/><set name='h.start' value='2'/></compartment>
              <compartment name='pipe' model='Pipe.mo'/>
              <compartment name='lower' model='SECOND'><set name='area' value='upper.area / 2'/></compartment>
              <controller name='pi' type='pid' level='1' period='0.5s'>
                <set name='inputUnit' value='mm'/><set name='outputUnit' value='%'/><set name='gain' value='0.02'/>
                <set name='integralTime' value='6'/><set name='output.min' value='0'/><set name='output.max' value='100'/>
                <set name='output.start' value='lower.h.start * 50 / upper.h.start'/>
              </controller>
              <signal from='wanted.value' to='pi.setpoint'/><signal from='lower.h' to='pi.measurement'/>
              <signal from='pi.output' to='pump.speed'/><signal from='pump.q' to='upper.q'/>
              <signal from='upper.y' to='pipe.head'/><signal from='pipe.q' to='lower.q'/>
              <scenario name='step' duration='30s' every='1s'/>
            </loop>
            """;

    @TempDir
    Path folder;

    private final Library library = Library.installed();

    /** Each test's FMU has a content of its own, and so no consent. */
    private Path loop(int version, String first, String second) throws IOException {
        if (!Files.exists(folder.resolve("Tank.fmu"))) {
            Fmus.tank(version)
                    .edit("feed.q\\[1]", "q")
                    .with("documentation/index.txt", folder.toString())
                    .write(folder.resolve("Tank.fmu"));
        }
        model("Tank", """
                parameter Real area(unit = "m2") = 2; parameter Real k(unit = "m2/s") = 0.5;
                parameter Real direct(unit = "s/m2") = 0; input Real q(unit = "m3/s") = 0;
                output Real h(unit = "m", start = 1); output Real y(unit = "m");
                equation der(h) = (q - k * h) / area; y = h + direct * q;""");
        model("Pump", """
                parameter Real most(unit = "m3/s") = 2; parameter Real tau(unit = "s") = 1;
                input Real speed(unit = "%"); output Real q(unit = "L/s", start = 400);
                equation der(q) = (most * speed - q) / tau;""");
        model("Pipe", """
                parameter Real k(unit = "m2/s") = 0.5; input Real head(unit = "cm"); output Real q(unit = "m3/h");
                equation q = k * head;""");
        return Files.writeString(
                folder.resolve("two.loop"), LOOP.replace("FIRST", first).replace("SECOND", second));
    }

    private void model(String name, String body) throws IOException {
        Files.writeString(folder.resolve(name + ".mo"), "model " + name + " " + body + " end " + name + ";");
    }

    /** Signals cross within ten tolerances, and the levels are about 2 m. */
    @ParameterizedTest
    @CsvSource({"2, model-exchange, co-simulation", "3, co-simulation, model-exchange"})
    void twoInstancesBetweenEquationsUnderAControllerDoAsEquationsDo(int version, String upper, String lower)
            throws IOException {
        Outcome exact = Outcome.simulate(loop(version, "Tank.mo", "Tank.mo"), "--tolerance 1e-10");
        Outcome run = Outcome.simulate(
                loop(version, "Tank.fmu", "Tank.fmu"),
                "--allow-native upper.fmi.interface=" + upper + " lower.fmi.interface=" + lower);
        assertEquals(exact.last("lower.h"), run.last("lower.h"), 2e-5, run.err());
        for (String name : List.of("upper.h", "upper.y", "lower.h")) {
            assertArrayEquals(exact.series(name), run.series(name), 2e-5, name);
        }
    }

    @Test
    void aSteadyStartSeesWhatIsWiredToIt() throws IOException {
        Outcome run = Outcome.simulate(
                loop(2, "Tank.fmu", "Tank.fmu"), "--allow-native --duration 1s upper.trick=8 lower.trick=8");
        assertEquals(0.8, run.series("upper.h")[0], 1e-12);
        assertEquals(0.84, run.series("lower.h")[0], 1e-12);
    }

    @Test
    void aLoopRunsItsFmuOnlyWithConsentToThatContent() throws IOException {
        Path loop = loop(3, "Tank.fmu", "Tank.mo");
        Outcome.of("check", loop.toString()).says(0);
        Outcome.simulate(loop, "").says(2, "--allow-native", "loopwright consent " + folder.resolve("Tank.fmu"));
        Outcome.of("emulate", loop.toString(), "--port", "0").says(2, "--allow-native");

        Consent consent = new Consent(folder.resolve("home"));
        PlantFile file =
                Project.open(loop.toString(), library).plantFiles(library).get(0);
        consent.remember(file);
        assertEquals(List.of(file), consent.remembered());
        assertTrue(consent.covers(PlantFile.of("elsewhere", Files.readAllBytes(folder.resolve("Tank.fmu")))));
        assertFalse(consent.covers(PlantFile.of(file.label(), new byte[1])));
        assertTrue(consent.withdraw(file));
        assertFalse(consent.covers(file));
    }

    @Test
    void aStudyNeedsConsentOnceAndVariesAnFmusParameter() throws IOException {
        String loop = loop(2, "Tank.fmu", "Tank.mo").toString();
        Outcome.of("study", loop, "--vary", "upper.area=choice(1, 3)").says(2, "--allow-native");

        Outcome study = Outcome.of("study", loop, "--vary", "upper.area=choice(1, 3)", "--allow-native", "--out", "-")
                .says(0);
        assertEquals(
                Outcome.simulate(Path.of(loop), "upper.area=3").last("upper.h"),
                study.series("upper.h final")[1],
                1e-9);
        assertNotEquals(study.series("upper.h final")[0], study.series("upper.h final")[1], 1e-3);
    }

    @Test
    void anEmulatedFmuAnswersToWrites() throws IOException {
        Path file = Fmus.tank(2).write(folder.resolve("lone.fmu"));
        Project project = Project.open(file.toString(), library);
        project.plantFiles(library).forEach(Consent::giveForNow);
        Emulation emulation = Emulation.prepare(project, library, RunOptions.of(Optional.empty()));
        try {
            assertEquals(
                    List.of("feed.q[1]", "h", "y"),
                    emulation.points().stream().map(Emulation.Point::name).toList());
            emulation.write(0, 1);
            emulation.advance(8, () -> false);
            assertEquals(2 - Math.exp(-2), emulation.read(1), 1e-6);
        } finally {
            emulation.close();
        }
    }

    @Test
    void controllersAreDeployedWithoutTheFmusCodeAndSteerItsEmulation() throws Exception {
        Project project = Project.open(loop(2, "Tank.fmu", "Tank.mo").toString(), library);
        project.plantFiles(library).forEach(Consent::giveForNow);
        try (var testbed =
                new Testbed(project, library, RunOptions.of(Optional.empty()), Optional.empty(), 2, event -> {})) {
            String revision = testbed.setup(project).revision(library);
            // A file that has no consent, and no binary for this computer, makes the very same deployment.
            Fmus foreign = Fmus.tank(2).edit("feed.q\\[1]", "q").with("binaries/win64/m.dll", "MZ");
            foreign.without(foreign.binary()).write(folder.resolve("Tank.fmu"));
            Outcome.of("check", project.label()).says(0, "warning", "no binary for this platform");
            try (var rollout = Rollout.prepare(testbed.setup(project), Modes.CLOSED, testbed.login());
                    var node = new NodeClient(rollout.proposals().get(0).url(), testbed.login())) {
                assertEquals(revision, rollout.revision());
                rollout.commit();
                for (int look = 0; !steers(node); look++) {
                    assertTrue(look < 1200, "The controller never raised the pump's speed");
                    Thread.sleep(200);
                }
                assertEquals(1, ProcessHandle.current().children().count());
            }
        }
        assertEquals(0, ProcessHandle.current().children().count());
    }

    private static boolean steers(NodeClient node) throws IOException {
        return node.overview()
                .running()
                .flatMap(Overview.Running::snapshot)
                .filter(now -> now.values()[now.indexOf("pump.speed")] > 30)
                .isPresent();
    }

    @Test
    void aControllerCannotTakeAnFmuForItsModel() throws IOException {
        Project project = Project.open(loop(2, "Tank.fmu", "Tank.mo").toString(), library);
        assertTrue(assertThrows(InputException.class, () -> Subsystem.of(project, library, List.of("upper"), List.of()))
                .getMessage()
                .contains("upper is computed by code"));
    }
}
