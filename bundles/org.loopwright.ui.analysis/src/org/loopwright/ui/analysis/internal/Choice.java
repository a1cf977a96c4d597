package org.loopwright.ui.analysis.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.loopwright.base.InputException;
import org.loopwright.base.Quantity;
import org.loopwright.equations.model.Variable;

/**
 * What the user has ticked and typed.
 *
 * @param cells by the variable's name; a blank one is left to the model
 * @param steady whether to linearise at the steady state, or else at the start values
 * @param fallback whether a controller that an MPC displaces becomes its fallback, or else inactive
 */
public record Choice(
        List<String> inputs, List<String> outputs, Map<Cell, String> cells, boolean steady, boolean fallback) {
    public enum Kind {
        NOMINAL,
        MIN,
        MAX,
        SETPOINT
    }

    public record Cell(String variable, Kind kind) {}

    public String text(Variable variable, Kind kind) {
        return cells.getOrDefault(new Cell(variable.name(), kind), "").strip();
    }

    /** In the variable's unit. */
    OptionalDouble number(Variable variable, Kind kind) {
        String text = text(variable, kind);
        if (text.isEmpty()) {
            return OptionalDouble.empty();
        }
        String what = "The " + kind.name().toLowerCase(Locale.ROOT) + " value of " + variable.name();
        double value;
        try {
            value = Quantity.parse(text).in(variable.unit());
        } catch (InputException e) {
            throw new InputException(what + " is wrong: " + e.problems().get(0).message());
        }
        if (!variable.attributes().range().contains(value)) {
            throw new InputException(
                    what + " is out of range. " + variable.attributes().range().remedy(variable.unit()));
        }
        return OptionalDouble.of(value);
    }

    public Choice at(boolean steadyState) {
        return new Choice(inputs, outputs, cells, steadyState, fallback);
    }
}
