package org.loopwright.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A kind of compartment that is computed by code. Register it as a service. Forms, validation and help are made from its
 * description.
 *
 * <p>Prefer a {@link CompartmentType} where equations will do: only those can be a controller's model, be linearised, carry
 * streams or enter a balance.
 */
public interface PlantType {
    /** What a loop file gives as the compartment's {@code type}. */
    String id();

    /** One sentence for listings. */
    String description();

    /** How a new one is drawn, as a compartment's {@code symbol}; empty for a plain box. */
    default String symbol() {
        return "";
    }

    /** Its parameters, and its start values under names such as {@code level.start}. */
    List<Parameter> parameters();

    /**
     * What a run of this plant on its own takes when the user gives nothing.
     *
     * @param name "StartTime", "StopTime" or "Interval", in seconds, or "Tolerance"
     */
    default OptionalDouble experiment(String name) {
        return OptionalDouble.empty();
    }

    /** Why it cannot run on this computer, and the remedy. Its loop can be drawn and deployed all the same. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /**
     * Makes a plant that has not been opened. This is called whenever a loop is checked, drawn or deployed, so it must be
     * quick and acquire nothing. The parameters have been checked against their descriptions; read them now.
     *
     * @throws org.loopwright.base.InputException if the settings do not fit together
     */
    ComputedPlant create(Settings settings);
}
