package org.loopwright.api;

import java.util.List;

/** A kind of sampled block. Register it as a service. Forms, validation and help are made from its description. */
public interface ControllerType {
    /** What a loop file gives as the controller's {@code type}. */
    String id();

    /** A short name for the diagram, such as "PID". */
    String title();

    /** One sentence for listings. */
    String description();

    List<Parameter> parameters();

    default List<Table> tables() {
        return List.of();
    }

    /** Whether a block of this type may name a model file, so that its form offers to choose one. */
    default boolean takesModel() {
        return false;
    }

    /**
     * Makes a controller in its starting state. The parameters have been checked against their descriptions.
     *
     * @throws org.loopwright.base.InputException if the settings do not fit together
     */
    Controller create(Configuration configuration);
}
