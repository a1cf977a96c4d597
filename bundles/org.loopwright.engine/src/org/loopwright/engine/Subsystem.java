package org.loopwright.engine;

import java.util.List;
import java.util.Optional;
import org.loopwright.engine.internal.build.DrawnPlant;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.equations.model.FlatModel;

/**
 * The equations of chosen compartments, for analysis.
 *
 * @hidden
 */
public final class Subsystem {
    private Subsystem() {}

    /**
     * The compartments as drawn, joined by the wires among them. Variables have their full names. Its inputs are what
     * reaches it from outside, each with a nominal value as its fallback.
     *
     * @param sets other values for parameters, start values and inputs, each as {@code NAME=VALUE}
     * @throws org.loopwright.base.InputException if a compartment or a setting is wrong
     */
    public static FlatModel of(Project project, Library library, List<String> compartments, List<String> sets) {
        return DrawnPlant.of(new Workshop(project, library), compartments, Overrides.of(Optional.empty(), sets))
                .joined();
    }
}
