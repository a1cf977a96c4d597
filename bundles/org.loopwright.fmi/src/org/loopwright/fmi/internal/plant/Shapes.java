package org.loopwright.fmi.internal.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.loopwright.base.InputException;
import org.loopwright.fmi.internal.file.Description;
import org.loopwright.fmi.internal.file.Variable;
import org.loopwright.fmi.internal.host.Slot;

/**
 * The sizes of an FMU's arrays, which may follow from its structural parameters.
 *
 * @param values gives a structural parameter's value
 */
record Shapes(Description description, Function<Variable, List<String>> values) {
    static final int MOST_NUMBERS = 200_000;

    int size(Variable variable) {
        double size = 1;
        for (Variable.Dimension dimension : variable.dimensions()) {
            size *= length(dimension);
            if (!(size >= 0 && size <= MOST_NUMBERS)) {
                throw tooMany();
            }
        }
        return (int) size;
    }

    /** Refuses an FMU whose arrays are too large together. */
    void checkTotal() {
        if (description.variables().stream().mapToLong(this::size).sum() > MOST_NUMBERS) {
            throw tooMany();
        }
    }

    static InputException tooMany() {
        return new InputException("The FMU has more than the limit of " + MOST_NUMBERS
                + " variables and array elements. Export it with fewer, or make its arrays smaller.");
    }

    private double length(Variable.Dimension dimension) {
        if (!dimension.isKey()) {
            return dimension.value();
        }
        Variable holder = description.variable(dimension.value());
        List<String> given =
                holder.type().isInteger() && holder.dimensions().isEmpty() ? values.apply(holder) : List.of();
        if (given.size() != 1) {
            throw new InputException(holder.name()
                    + " is the size of an array, but is no whole number with a start value. Export the FMU again.");
        }
        return Double.parseDouble(given.get(0));
    }

    /** What follows its name for each element, row by row: "[1,1]", "[1,2]" and so on; one empty text for a scalar. */
    List<String> indices(Variable variable) {
        List<String> indices = new ArrayList<>();
        for (int element = 0, size = size(variable); element < size; element++) {
            List<String> parts = new ArrayList<>();
            for (int d = variable.dimensions().size() - 1, rest = element; d >= 0; d--) {
                int length = (int) length(variable.dimensions().get(d));
                parts.add(0, Integer.toString(rest % length + 1));
                rest /= length;
            }
            indices.add(parts.isEmpty() ? "" : "[" + String.join(",", parts) + "]");
        }
        return indices;
    }

    Slot slot(Variable variable) {
        return new Slot(variable.name(), variable.type(), variable.reference(), size(variable), variable.continuous());
    }
}
