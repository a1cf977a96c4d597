package org.loopwright.equations.syntax;

import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;

/**
 * {@code name(nested) = value}: an attribute, an annotation, or what follows a declared name.
 *
 * @param written the value's text
 */
public record Modification(
        Location location, String name, List<Modification> nested, Optional<Expression> value, String written) {
    public static Optional<Modification> find(List<Modification> among, String name) {
        for (Modification item : among) {
            if (item.name.equals(name)) {
                return Optional.of(item);
            }
        }
        return Optional.empty();
    }

    /** @throws InputException unless the value is a string */
    public String text() {
        if (value.isPresent() && value.get() instanceof Expression.Text text) {
            return text.value();
        }
        throw new InputException(location, name + " must be text in double quotes. Add them.");
    }

    public boolean isTrue() {
        if (value.isPresent() && value.get() instanceof Expression.Truth truth) {
            return truth.value();
        }
        throw new InputException(location, name + " must be true or false. Write one of them.");
    }
}
