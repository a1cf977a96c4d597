package org.loopwright.ui.internal.properties;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.loopwright.engine.BlockOutline;

/**
 * One line of the form.
 *
 * @param value what the loop says; empty where the default applies
 * @param edit makes the command that gives it another value; empty for a line that is only shown
 */
record Property(BlockOutline.Field field, String value, Optional<Function<String, Command>> edit, boolean heading) {
    /** A longer value may be cut off in its cell. */
    private static final int FITS = 16;

    static Property heading(String title, String help) {
        return new Property(field(title, "", help), "", Optional.empty(), true);
    }

    static Property fact(String name, String value, String unit, String help) {
        return new Property(field(name, unit, help), value, Optional.empty(), false);
    }

    static BlockOutline.Field field(String name, String unit, String help) {
        return new BlockOutline.Field(name, unit, "", "", List.of(), help);
    }

    String shown() {
        return value.isEmpty() ? field.defaultValue() : value;
    }

    /** The help, with unit, range and default. */
    String explanation() {
        StringJoiner text = new StringJoiner(" ");
        Stream.of(
                        sentence("", field.help()),
                        sentence("Value: ", value.length() > FITS ? value : ""),
                        sentence("Unit: ", field.unit()),
                        sentence("Range: ", field.range()),
                        sentence("Default: ", field.defaultValue()))
                .filter(sentence -> !sentence.isEmpty())
                .forEach(text::add);
        return text.toString();
    }

    private static String sentence(String lead, String text) {
        return text.isEmpty() ? "" : lead + text + (text.endsWith(".") ? "" : ".");
    }
}
