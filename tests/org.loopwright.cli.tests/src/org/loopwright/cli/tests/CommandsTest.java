package org.loopwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.cli.internal.Commands;
import org.loopwright.cli.internal.Console;
import org.loopwright.engine.Library;

/** What is decided before a loop is opened. The tests of the assembled product cover the rest. */
class CommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Console console =
            new Console(new ByteArrayOutputStream(), new PrintWriter(out), new PrintWriter(err), false, false);

    private int execute(String... arguments) {
        return Commands.execute(
                List.of(arguments), console, () -> new Library(List.of(), List.of(), List.of(), List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            simulat a                             | Did you mean simulate?
            --verison                             | Did you mean --version?
            simulate                              | LOOP is missing
            new a                                 | FOLDER is missing
            describe pid                          | 'pid' is no block type, function or driver
            status                                | LOOP is missing
            stop                                  | LOOP is missing
            status nowhere --deployment a         | There is no file or example 'nowhere'
            stop nowhere --deployment a --user b  | There is no file or example 'nowhere'
            new a b                               | 'a' is not an example
            opcua                                 | A command is missing
            opcua red                             | Did you mean read?
            opcua read opc.tcp://127.0.0.1        | NODE is missing
            opcua browse plc1                     | No driver is installed for the address 'plc1'
            trust --own --export client           | more than one thing
            trust --out a.der                     | --out goes with --export
            trust --store-password                | Give the URL, --user NAME
            trust --export server                 | no identity 'server'
            trust 12ab                            | no fingerprint of 64 digits
            node --keep 30                        | Give 1h or more
            node --name a                         | with --history
            node --history jdbc:mysql://127.0.0.1/a | no URL of a PostgreSQL
            history alarm                         | A history has no 'alarm'
            history --from yesterday              | --from: error: 'yesterday' is no time
            history --to 2026-02-30               | --to: error: '2026-02-30' is no time
            history --from 1h --to 2h             | before it begins
            history --data a --port 1             | Give one of them
            history --data nowhere                | There is no history at nowhere
            replay --run-up 1d                    | no number of samples
            simulate a b                          | 'b' is one argument too many
            simulate a --durtion 1d               | Did you mean --duration?
            simulate a --tol=1                    | Did you mean --tolerance?
            simulate a -out b                     | Did you mean --out?
            simulate a --out                      | --out needs its FILE
            simulate a --out --plot b.png         | --out
            simulate a --every 1s --every 2s      | --every is given twice
            simulate a --duration soon            | --duration: error: 'soon' is not a time
            simulate a --duration -5d             | --duration: error: '-5d' is out of range
            simulate a --duration 5kg             | --duration: error: '5kg' is not a time
            simulate a --every 0                  | --every: error: '0' is no time at all
            simulate a --tolerance 0              | --tolerance: error: '0' is not a tolerance
            simulate a --tolerance NaN            | --tolerance: error: 'NaN' is not a tolerance
            simulate a --tolerance 0,001          | --tolerance: error: '0,001' is not a tolerance
            simulate a --record ,                 | --record: error: No signal is named
            simulate a --plot b.svg               | does not end in .png
            simulate a --plot -                   | does not end in .png
            simulate a --out b.xlsx               | are CSV, and no workbook
            study a --out b.xls                   | does not write that kind of workbook
            simulate a --out b/                   | names a folder
            simulate a --out Heater.mo            | is an input file
            simulate a --out b.png --plot ./b.png | are the same file
            """)
    void aMistakeGetsOneLineAndStatus2(String line, String expected) {
        assertEquals(2, execute(line.split(" ")), err.toString());
        assertTrue(err.toString().contains(expected), err.toString());
        assertEquals(1, err.toString().lines().count(), err.toString());
        assertEquals("", out.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ide",
                "list",
                "describe",
                "status",
                "alarms",
                "stop",
                "new",
                "check",
                "simulate",
                "opcua",
                "trust",
                "history",
                "replay"
            })
    void helpShowsAnExample(String command) {
        assertEquals(0, execute(command, "--help"));
        assertTrue(out.toString().matches("(?s).*Examples?:\\s+loopwright " + command + ".*"), out.toString());
    }

    @Test
    void anInternalErrorIsOneLineThatSaysWhereItsTraceIs() throws IOException {
        assertEquals(1, Commands.execute(List.of("list"), console, () -> {
            throw new IllegalStateException("a broken contract");
        }));
        Matcher line =
                Pattern.compile("error: Internal error .* trace in (.*)\\.\\R").matcher(err.toString());
        assertTrue(line.matches(), err.toString());
        Path log = Path.of(line.group(1));
        String trace = Files.readString(log);
        Files.delete(log);
        assertTrue(trace.contains("a broken contract") && trace.contains("\tat "), trace);
    }

    @Test
    void lackOfMemorySaysHowToAllowMore() {
        assertEquals(1, Commands.execute(List.of("list"), console, () -> {
            throw new OutOfMemoryError();
        }));
        assertTrue(
                err.toString().matches("error: Out of memory.*LOOPWRIGHT_JAVA_OPTS=-Xmx\\d+m\\.\\R"), err.toString());
    }
}
