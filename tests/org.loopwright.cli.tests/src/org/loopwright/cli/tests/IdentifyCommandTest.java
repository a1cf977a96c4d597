package org.loopwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Numbers;
import org.loopwright.cli.internal.Commands;
import org.loopwright.cli.internal.Console;
import org.loopwright.engine.Library;

class IdentifyCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    /** A step of 10 % at 20 s into a gain of 0.5 K/%, a lag of 30 s and a dead time of 7 s. */
    @BeforeEach
    void writeFiles() throws IOException {
        var csv = new StringBuilder("Zeit [s];Ventil \"ä\" [%];Temp [°C];Still\n");
        for (int t = 0; t < 200; t += 2) {
            csv.append(String.format(
                    Locale.GERMANY,
                    "%d;%d;%.6f;1%n",
                    t,
                    t < 20 ? 40 : 50,
                    t < 27 ? 20 : 25 - 5 * Math.exp((27 - t) / 30.0)));
        }
        Files.writeString(folder.resolve("step.csv"), csv, Charset.forName("windows-1252"));
        Files.writeString(folder.resolve("Lag.mo"), """
                model Lag
                  parameter Real tau(unit = "min", min = 0.01) = 1;
                  input Real u(unit = "%");
                  output Real T(unit = "degC", start = 20);
                equation
                  tau * der(T) = 20'degC' + 0.5'K/%' * (delay(u, 7's') - 40'%') - T;
                end Lag;""");
    }

    private int identify(String options) {
        List<String> words =
                new ArrayList<>(List.of("identify", folder.resolve("step.csv").toString()));
        Stream.of(options.split(" "))
                .forEach(word -> words.add(
                        word.matches(".*\\.(mo|png)") ? folder.resolve(word).toString() : word));
        return Commands.execute(
                words,
                new Console(new ByteArrayOutputStream(), new PrintWriter(out), new PrintWriter(err), false, false),
                () -> new Library(List.of(), List.of(), List.of(), List.of()));
    }

    private double member(String name) {
        Matcher member =
                Pattern.compile("\"" + name + "\":(" + Numbers.PATTERN + ")").matcher(out.toString());
        assertTrue(member.find(), out.toString());
        return Double.parseDouble(member.group(1));
    }

    @Test
    void printsOneLineOfJsonAndDraws() throws IOException {
        assertEquals(
                0, identify("--input 2 --output temp --time Zeit --model fopdt --json --plot fit.png"), err.toString());
        assertArrayEquals(
                new double[] {0.5, 30, 7, 100},
                Stream.of("gain", "timeConstant", "deadTime", "fit")
                        .mapToDouble(this::member)
                        .toArray(),
                1e-3);
        assertTrue(out.toString().matches("\\{\\p{ASCII}*Ventil \\\\u0022\\\\u00e4\\p{ASCII}*}\n"), out.toString());
        assertEquals("", err.toString());
        assertEquals("PNG", new String(Files.readAllBytes(folder.resolve("fit.png")), 1, 3, StandardCharsets.US_ASCII));
    }

    @Test
    void printsSettingsForTheLoopFile() {
        assertEquals(0, identify("--input 2 --output 3 --tune pid --period 2s --response 66s"), err.toString());
        // SIMC: 30 s / (0.5 K/% * (66 s / 3 + 7 s + 2 s / 2)).
        assertTrue(
                out.toString()
                        .matches("(?s).*gain +0.5 K/% .*name=\"gain\" value=\"2\".*\"integralTime\" value=\"30 s\".*"),
                out.toString());
    }

    @Test
    void fitsAModelFile() {
        assertEquals(0, identify("--model Lag.mo --input 2 --output T=Temp --fit tau --json"), err.toString());
        assertEquals(0.5, member("tau"), 1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --input Still --output Temp                       | 'Still' never moves
            --input 2 --output Temp --from 30s                | never moves
            --input 2 --output Temp --to 5s                   | only 3 good samples
            --input 2 --output Tmp                            | Did you mean Temp?
            --input 2                                         | --output is missing. Choose from
            --input 1 --output 3                              | holds the time
            --input 2 --output 3 --model fodpt                | Did you mean fopdt?
            --input 2 --output 3 --zone Europe/Berln          | Did you mean Europe/Berlin?
            --input 2 --output 3 --fit tau                    | for a model file
            --input 2 --output 3 --plot none/fit.png          | --plot
            --input 2 --output 3 --model Lag.mo               | --fit is missing
            --input 3 --output 3 --model Lag.mo --fit tau     | cannot be converted to %
            --output 3 --model Lag.mo --fit tau               | input u has no value
            """)
    void aMistakeGetsOneLineAndStatus2(String options, String expected) {
        assertEquals(2, identify(options), err.toString());
        assertTrue(err.toString().contains(expected) && err.toString().lines().count() == 1, err.toString());
        assertEquals("", out.toString());
    }
}
