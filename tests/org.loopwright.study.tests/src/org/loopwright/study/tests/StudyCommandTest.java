package org.loopwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.study.tests.Studies.assertContains;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.cli.internal.Commands;
import org.loopwright.cli.internal.Console;
import org.loopwright.engine.Project;

/** What the command line decides before any run. The tests of the assembled product cover the rest. */
class StudyCommandTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate|LOOP|--out|OWN",
                "simulate|LOOP|--explain|OWN",
                "simulate|heater|--set|heater.Q=T from OTHER|--out|OTHER",
                "emulate|LOOP|--port|0|--tags|OWN",
                "run|LOOP|--out|OWN",
                "study|LOOP|--method|drill|--out|OWN",
                "study|heater|--vary|setpoint.value=choice(50; T from OTHER)|--out|OTHER"
            })
    void noResultReplacesDataThatTheRunReads(String line, @TempDir Path folder) throws IOException {
        String rows = "time [s],T\n0,30\n100,35\n";
        Path own = Files.writeString(folder.resolve("own.csv"), rows);
        Path other = Files.writeString(folder.resolve("other.csv"), rows);
        Path loop = folder.resolve("heater.loop");
        Project.open("heater", Studies.LIBRARY).saveAs(loop);
        Files.writeString(loop, Files.readString(loop).replace("schedule=\"50\"", "schedule=\"T from own.csv\""));
        String[] words = line.replace("LOOP", loop.toString())
                .replace("OWN", own.toString())
                .replace("OTHER", other.toString())
                .split("\\|");

        var err = new StringWriter();
        var console =
                new Console(new ByteArrayOutputStream(), new PrintWriter(err), new PrintWriter(err), false, false);
        assertEquals(2, Commands.execute(List.of(words), console, () -> Studies.LIBRARY), err.toString());
        assertContains(err.toString(), "holds data that the run reads");
        assertEquals(rows + rows, Files.readString(own) + Files.readString(other));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            study                                    | LOOP is missing
            study heater                             | Nothing is varied
            study heater --runs 0                    | --runs: error: '0' cannot be used. Give a whole number from 1 to 100000
            study heater --runs 1e3                  | --runs: error: '1e3' cannot be used
            study heater --seed 99999999999999999999 | --seed: error:
            study heater --method latin-hypercub     | Did you mean latin-hypercube?
            study heater --jobs 0                    | --jobs: error:
            study heater --report a.pdf              | does not end in .html
            study heater --out Heater.mo             | is an input file
            study heater --out /nowhere/runs.csv     | --out: error:
            study heater --fault-for 1min            | Only a drill has this
            study-worker /nowhere                    | There is no study's job here
            deploy heater --rollback --rehearse      | cannot be rehearsed
            """)
    void aMistakeGetsOneLineAndStatus2(String line, String expected) {
        var data = new ByteArrayOutputStream();
        var err = new StringWriter();
        var console = new Console(data, new PrintWriter(data), new PrintWriter(err), false, false);
        assertEquals(2, Commands.execute(List.of(line.split(" ")), console, () -> Studies.LIBRARY), err.toString());
        assertContains(err.toString(), expected);
        assertEquals(1, err.toString().lines().count(), err.toString());
        assertEquals(0, data.size());
    }
}
