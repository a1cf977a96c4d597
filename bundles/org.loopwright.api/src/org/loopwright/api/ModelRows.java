package org.loopwright.api;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/**
 * For blocks whose tables name the variables of {@link Configuration#equations}.
 *
 * @hidden
 */
public final class ModelRows {
    /** The column that names the variable. */
    public static final Parameter SIGNAL = Parameter.text(
                    "signal", "A variable of the model. Empty is the row's own name.")
            .orElse("");

    public static final Parameter NOMINAL = Parameter.text(
                    "nominal",
                    "Its value at the operating point. Empty is the model's default, or the start of its source.")
            .orElse("");
    public static final Parameter POINT = Parameter.choice(
            "point",
            List.of("steady", "start"),
            "Linearise at the steady state of the nominal inputs, or at the start values.");

    private ModelRows() {}

    /** The variable of any role that the row names. */
    public static Variable variable(FlatModel model, TableRow row) {
        return among(model.variables(), name(row), row.location(SIGNAL.name()), "variable");
    }

    public static Variable state(FlatModel model, TableRow row) {
        return among(model.variables(Variable.Role.STATE), name(row), row.location(SIGNAL.name()), "state");
    }

    /** Where one wire feeds several compartments, any of their inputs names it. */
    public static Variable input(FlatModel model, TableRow row) {
        return input(model, name(row), row.location(SIGNAL.name()));
    }

    public static Variable input(FlatModel model, String name, Location location) {
        List<Variable> inputs = model.variables(Variable.Role.INPUT);
        return model.variables().stream()
                .filter(variable -> variable.name().equals(name))
                .flatMap(named -> inputs.stream()
                        .filter(input ->
                                input.node() == named.node() && input.unit().equals(named.unit())))
                .findFirst()
                .orElseGet(() -> among(inputs, name, location, "input"));
    }

    /** Linearises as the block's {@link #POINT} and the {@link #NOMINAL} cells of these rows of inputs say. */
    public static Linearization linearize(
            Configuration configuration, FlatModel model, List<TableRow> inputs, List<Variable> outputs) {
        return new Linearization(
                model,
                outputs,
                nominal(model, inputs),
                configuration.text(POINT.name()).equals("steady"));
    }

    /** The values in the {@link #NOMINAL} cells, by the names of the inputs. No input may have two rows. */
    public static Map<String, Double> nominal(FlatModel model, List<TableRow> inputs) {
        Map<String, Double> nominal = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (TableRow row : inputs) {
            Variable input = input(model, row);
            if (!seen.add(input.name())) {
                throw new InputException(row.location(SIGNAL.name()), input.name() + " has two rows. Remove one.");
            }
            row.number(NOMINAL.name(), input.unit()).ifPresent(value -> nominal.put(input.name(), value));
        }
        return nominal;
    }

    /** A cell that holds a size in the variable's unit, such as a noise. */
    public static OptionalDouble size(TableRow row, String column, Variable variable, boolean zeroAllowed) {
        OptionalDouble size = row.number(column, variable.unit().difference());
        if (size.orElse(1) < 0 || size.orElse(1) == 0 && !zeroAllowed) {
            throw new InputException(
                    row.location(column),
                    row.name() + "." + column + " is out of range. Give "
                            + (zeroAllowed ? "0 or more." : "more than 0."));
        }
        return size;
    }

    /** Refuses a row of limits that has neither side, or whose low is above its high. An infinite side is open. */
    public static void checkLimit(TableRow row, double low, double high) {
        if (row.text("low").isBlank() && row.text("high").isBlank() || low > high) {
            throw new InputException(
                    row.location("low"),
                    "The limit " + row.name() + " needs low, high, or both with low first. Correct it.");
        }
    }

    private static String name(TableRow row) {
        return row.text(SIGNAL.name()).isBlank() ? row.name() : row.text(SIGNAL.name());
    }

    private static Variable among(List<Variable> variables, String name, Location location, String kind) {
        return variables.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        location,
                        "The model has no " + kind + " " + Names.quote(name) + ". "
                                + Names.suggest(
                                        name,
                                        variables.stream().map(Variable::name).toList())));
    }
}
