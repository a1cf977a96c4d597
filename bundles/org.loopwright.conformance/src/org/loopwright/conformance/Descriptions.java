package org.loopwright.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.loopwright.api.Parameter;
import org.loopwright.base.Numbers;

/** What forms, listings and the manual need of every description. */
final class Descriptions {
    /** Numbers that a user may type into any field. */
    static final List<String> ODD_VALUES = List.of("0", "-1", "1e-300", "1e300", "2000000000");

    private Descriptions() {}

    static void checkType(String id, String description) {
        assertTrue(id.matches("[A-Za-z][\\w.+-]*"), "An id is one word, such as dead-time, and not '" + id + "'");
        checkLine("The description of " + id, description);
    }

    static void checkLine(String what, String text) {
        assertFalse(text.isBlank() || text.contains("\n"), what + " must be one line of text");
    }

    static void checkDistinct(String what, List<String> names) {
        assertEquals(names.stream().distinct().toList(), names, "Two " + what + " have one name");
    }

    static void checkParameters(List<Parameter> parameters) {
        checkDistinct("parameters", parameters.stream().map(Parameter::name).toList());
        for (Parameter parameter : parameters) {
            String name = parameter.name();
            assertTrue(name.matches("[A-Za-z_][\\w.-]*"), "'" + name + "' cannot be typed as the name of a setting");
            checkLine("The help of " + name, parameter.help());
            assertTrue(parameter.range().min() <= parameter.range().max(), "The range of " + name + " is empty");
            parameter.defaultValue().ifPresent(value -> checkDefault(parameter, value));
        }
    }

    private static void checkDefault(Parameter parameter, String value) {
        boolean allowed = switch (parameter.kind()) {
            case CHOICE -> parameter.choices().contains(value);
            case NUMBER, INTEGER ->
                !value.matches(Numbers.PATTERN) || parameter.range().contains(Double.parseDouble(value));
            default -> true;
        };
        assertTrue(allowed, "The default of " + parameter.name() + ", " + value + ", is not allowed for it");
    }
}
