package org.loopwright.equations.model;

import java.util.List;
import java.util.Optional;

/**
 * The other blocks of a loop, as a setting's expression sees them.
 *
 * @hidden
 */
public interface Neighbours {
    Neighbours NONE = name -> Optional.empty();

    /** A parameter or a start value by its full name, such as {@code cabin.O2.start}. */
    Optional<Constant> find(String name);

    /** What {@link #find} knows under the block that this name begins with, for suggestions. */
    default List<String> near(String name) {
        return List.of();
    }
}
