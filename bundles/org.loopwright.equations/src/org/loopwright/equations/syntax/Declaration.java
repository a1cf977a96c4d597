package org.loopwright.equations.syntax;

import java.util.List;
import org.loopwright.base.Location;

/** @param modification carries the name, the attributes and the value after the equals sign */
public record Declaration(
        Prefix prefix,
        String type,
        List<Expression> sizes,
        Modification modification,
        String description,
        List<Modification> annotations,
        boolean hidden) {
    public enum Prefix {
        NONE,
        CONSTANT,
        PARAMETER,
        INPUT,
        OUTPUT
    }

    public String name() {
        return modification.name();
    }

    public Location location() {
        return modification.location();
    }
}
