package org.loopwright.equations.model;

import java.util.function.Supplier;
import org.loopwright.base.InputException;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Expression;

/** The shape of a declared array. */
final class Sizes {
    private Sizes() {}

    /** @param value gives a size that is written as a colon */
    static int[] of(Declaration declaration, Translator translator, Scope scope, Supplier<Value> value) {
        int[] shape = new int[declaration.sizes().size()];
        for (int d = 0; d < shape.length; d++) {
            Expression size = declaration.sizes().get(d);
            if (size instanceof Expression.All) {
                int[] given = value.get().shape();
                shape[d] = d < given.length ? given[d] : -1;
            } else {
                shape[d] = translator.next().value(size, scope).whole(size.location());
            }
            if (shape[d] < 0) {
                throw new InputException(
                        size.location(),
                        "This size of " + declaration.name() + " is negative or unknown. Give 0 or more.");
            }
        }
        InputException.at(declaration.location(), () -> Value.count(shape));
        return shape;
    }
}
