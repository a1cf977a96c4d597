package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;

class DataSourceTest {
    private static final String LOOP = """
            <loop format="1" name="fed">
              <source name="feed"><channel name="flow" unit="L/min" schedule="Flow from data/log.csv"/></source>
              <compartment name="tank" model="Tank.mo"/>
              <signal from="feed.flow" to="tank.F"/>
              <scenario name="logged" duration="4min" every="1min"/>
              <scenario name="other" duration="4min"><set name="tank.F" value="2 from other.csv, time-unit min, decimal comma"/></scenario>
            </loop>""";

    @TempDir
    Path folder;

    private Project project;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.createDirectories(folder.resolve("data"));
        Files.writeString(
                folder.resolve("data/log.csv"), "Time;Flow (L/h)\n10:00:00;60\n10:01:00;Bad\n10:02:00;150,0\n");
        Files.writeString(folder.resolve("other.csv"), "t;F\n0;1,250\n1;2,000\n");
        Files.writeString(
                folder.resolve("Tank.mo"),
                "model Tank input Real F(unit=\"L/min\"); output Real V(unit=\"L\", start=0); equation der(V) = F; end Tank;");
        project =
                Project.open(Files.writeString(folder.resolve("fed.loop"), LOOP).toString(), Runs.LIBRARY);
    }

    private static Simulation prepare(Project project, String scenario, String... sets) {
        return Simulation.prepare(
                project,
                Runs.LIBRARY,
                new RunOptions(
                        Optional.of(scenario),
                        Optional.empty(),
                        Optional.empty(),
                        List.of(sets),
                        List.of("tank.V"),
                        OptionalDouble.empty()));
    }

    private static double volume(Simulation simulation) throws IOException {
        double[] last = new double[1];
        simulation.run((time, values) -> last[0] = values[0], () -> false);
        return last[0];
    }

    @Test
    void aColumnIsHeldThroughBadCellsAndConverted() throws IOException {
        Simulation simulation = prepare(project, "logged");
        assertEquals(2 * 1 + 2 * 2.5, volume(simulation), 1e-9);
        assertContains(simulation.warnings().toString(), "log.csv:3: warning", "'Bad'");
    }

    @Test
    void aCopyOfTheLoopHasTheFilesOfEveryScenario() throws IOException {
        assertEquals(List.of("Tank.mo", "data/log.csv", "other.csv"), List.copyOf(project.files()));
        Project copy =
                project.saveAs(Files.createDirectory(folder.resolve("copy")).resolve("fed.loop"));
        Files.delete(folder.resolve("other.csv"));
        assertEquals(1.25 + 3 * 2, volume(prepare(copy, "other")), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tank.F=Flw from FILE | Did you mean Flow?",
                "tank.F=Flow from FILE, zoen UTC | no option",
                "tank.F=Flow from gone.csv | no such file"
            })
    void aWrongReferenceIsExplained(String set, String cause) {
        String given = set.replace("FILE", folder.resolve("data/log.csv").toString());
        assertContains(
                assertThrows(InputException.class, () -> prepare(project, "logged", given))
                        .getMessage(),
                cause);
    }
}
