package org.loopwright.cli.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.opcua.server.Emulator;

/** Reads the values of arguments. Each refusal is an {@link InputException} that names the argument. */
final class Arguments {
    private Arguments() {}

    static Path path(String name, String text) {
        if (text.isBlank()) {
            throw new InputException(Location.of(name), "The path is empty. Give one.");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InputException(
                    Location.of(name),
                    Names.quote(text)
                            + " cannot be a file's name in this locale. Use a UTF-8 locale, or another name.");
        }
    }

    static Duration duration(String name, String text) {
        return InputException.at(Location.of(name), () -> Durations.parsePositive(text));
    }

    static double tolerance(String name, String text) {
        double value = text.strip().matches(Numbers.PATTERN) ? Double.parseDouble(text) : Double.NaN;
        if (!(value > 0 && value < 1)) {
            throw new InputException(
                    Location.of(name),
                    Names.quote(text) + " is not a tolerance. Give a number between 0 and 1, such as 1e-6.");
        }
        return value;
    }

    static int port(String name, String text) {
        if (!text.strip().matches("\\d{1,9}")) {
            throw new InputException(
                    Location.of(name), Names.quote(text) + " is not a port. Give a whole number, such as 4840.");
        }
        return Integer.parseInt(text.strip());
    }

    static double speed(String name, String text) {
        double value = text.strip().matches(Numbers.PATTERN) ? Double.parseDouble(text) : Double.NaN;
        if (!(value > 0 && value <= Emulator.FASTEST)) {
            throw new InputException(
                    Location.of(name),
                    Names.quote(text) + " is not a speed. Give a number above 0 and up to a million, such as 20.");
        }
        return value;
    }

    static List<String> names(String name, String text) {
        List<String> names = Names.split(text);
        if (names.isEmpty()) {
            throw new InputException(Location.of(name), "No signal is named. Give names with commas between them.");
        }
        return names;
    }
}
