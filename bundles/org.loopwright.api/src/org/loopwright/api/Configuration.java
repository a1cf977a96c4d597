package org.loopwright.api;

import java.time.Duration;
import java.util.List;
import org.loopwright.base.Unit;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Model;

/**
 * Everything that the loop says about one controller.
 *
 * @noimplement Loopwright gives it to you, and may add methods.
 */
public interface Configuration extends Settings {
    Parameter PLANT = Parameter.text("plant", "The compartments that are its model, if it has no model file.")
            .orElse("");

    Duration period();

    List<TableRow> rows(String table);

    /** An output whose limits and start the user gives as {@code name.min}, {@code name.max} and {@code name.start}. */
    Port output(String name, Unit unit, String help);

    /**
     * The controller's own copy of its model file, with the settings that are not parameters applied to it.
     *
     * @throws org.loopwright.base.InputException if the controller names no model, or the model is wrong
     */
    Model model();

    /**
     * The equations of the model file or, for a type that describes {@link #PLANT}, of the compartments named there. Those
     * are as drawn, have their full names, and take settings such as {@code tank.V} under the controller's name.
     */
    FlatModel equations();

    /** The same for these compartments, and each on its own too. */
    Network compartments(List<String> names);
}
