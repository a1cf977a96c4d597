package org.loopwright.api;

import java.util.OptionalDouble;
import org.loopwright.base.Location;
import org.loopwright.base.Unit;

/**
 * Values by the name of their {@link Parameter}: what the user gave, or else the default.
 *
 * @noimplement Loopwright gives it to you, and may add methods.
 */
public interface Settings {
    /** In the parameter's unit. */
    double number(String name);

    /** Reads a text as a number in a unit that only the block knows. Empty if the text is. */
    OptionalDouble number(String name, Unit unit);

    Unit unit(String name);

    String text(String name);

    /** Where the value was given, for messages. */
    Location location(String name);
}
