package org.loopwright.cli.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.loopwright.base.InputException;

/** Asks the user, on the terminal or on standard input. */
final class Prompts {
    private static final int LONGEST_LINE = 4096;

    private Prompts() {}

    /** A terminal does not show it as it is typed. Empty if the input has ended. */
    static Optional<String> secret(String question) {
        Optional<java.io.Console> terminal = Optional.ofNullable(System.console());
        return terminal.isPresent()
                ? Optional.ofNullable(terminal.get().readPassword("%s", question))
                        .map(String::new)
                : line();
    }

    /** Empty if the input has ended. */
    static Optional<String> ask(Console console, String question) {
        console.err().print(question);
        console.err().flush();
        Optional<String> answer = line();
        if (answer.isEmpty() || System.console() == null) {
            console.err().println();
        }
        return answer;
    }

    private static Optional<String> line() {
        var line = new ByteArrayOutputStream();
        try {
            int next = System.in.read();
            if (next < 0) {
                return Optional.empty();
            }
            for (; next >= 0 && next != '\n'; next = System.in.read()) {
                line.write(next);
                if (line.size() > LONGEST_LINE) {
                    throw new InputException(
                            "The line on standard input has more than " + LONGEST_LINE + " bytes. Give a shorter one.");
                }
            }
        } catch (IOException e) {
            throw new InputException("Cannot read standard input: " + e.getMessage() + ". Run this in a terminal.");
        }
        return Optional.of(line.toString(StandardCharsets.UTF_8).replaceFirst("\r$", ""));
    }
}
