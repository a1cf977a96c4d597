package org.loopwright.api;

import org.loopwright.base.Location;
import org.loopwright.base.Unit;

/** Values by the name of their {@link Parameter}: what the user gave, or else the default. */
public interface Settings {
    /** In the parameter's unit. */
    double number(String name);

    Unit unit(String name);

    String text(String name);

    /** Where the value was given, for messages. */
    Location location(String name);
}
