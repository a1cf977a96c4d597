package org.loopwright.fmi.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.loopwright.cli.internal.Commands;
import org.loopwright.cli.internal.Console;
import org.loopwright.engine.Library;

/** What a command did. */
record Outcome(int status, String out, String err) {
    static Outcome of(String... arguments) {
        var bytes = new ByteArrayOutputStream();
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Commands.execute(
                List.of(arguments),
                new Console(bytes, new PrintWriter(out), new PrintWriter(err), false, false),
                Library::installed);
        return new Outcome(status, out + bytes.toString(StandardCharsets.UTF_8), err.toString());
    }

    /** @param options separated by spaces; one with an equals sign is a --set */
    static Outcome simulate(Path file, String options) {
        List<String> arguments = new ArrayList<>(List.of("simulate", file.toString(), "--out", "-"));
        for (String word : options.strip().split(" +")) {
            arguments.addAll(word.contains("=") ? List.of("--set", word) : word.isEmpty() ? List.of() : List.of(word));
        }
        return of(arguments.toArray(String[]::new));
    }

    String header() {
        return out.lines().findFirst().orElse("");
    }

    double[] series(String name) {
        int column = Stream.of(header().split(","))
                .map(title -> title.replaceFirst(" \\[.*", ""))
                .toList()
                .indexOf(name);
        assertTrue(column >= 0, () -> name + " is missing: " + this);
        return out.lines()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[column]))
                .toArray();
    }

    double last(String name) {
        assertEquals(0, status, err);
        return series(name)[series(name).length - 1];
    }

    Outcome says(int expected, String... parts) {
        assertEquals(expected, status, err);
        for (String part : parts) {
            assertTrue(err.contains(part), () -> "Expected <" + part + "> in: " + err);
        }
        return this;
    }
}
