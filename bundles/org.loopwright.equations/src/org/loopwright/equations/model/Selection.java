package org.loopwright.equations.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.equations.syntax.Expression;

/** The elements of an array that a list of indices picks. */
record Selection(int[] shape, int[] items) {
    static Selection of(Expression.Reference reference, int[] from, Translator translator, Scope scope) {
        List<Expression> indices = reference.indices();
        if (indices.size() > from.length) {
            throw new InputException(
                    reference.location(),
                    reference.name() + " is " + Value.describe(from) + " and takes " + from.length
                            + (from.length == 1 ? " index" : " indices") + ". Remove the rest.");
        }
        IntStream.Builder shape = IntStream.builder();
        int[] items = {0};
        for (int d = 0; d < from.length; d++) {
            int size = from[d];
            int[] picked;
            if (d >= indices.size() || indices.get(d) instanceof Expression.All) {
                picked = IntStream.rangeClosed(1, size).toArray();
                shape.add(size);
            } else {
                Expression index = indices.get(d);
                Value value = translator.value(index, scope.with("end", translator.number(size)));
                picked = value.items().stream()
                        .mapToInt(term -> within(reference, Value.of(term).whole(index.location()), size))
                        .toArray();
                Arrays.stream(value.shape()).forEach(shape::add);
            }
            Value.count(new int[] {items.length, picked.length});
            int[] longer = new int[items.length * picked.length];
            for (int i = 0; i < longer.length; i++) {
                longer[i] = items[i / picked.length] * size + picked[i % picked.length] - 1;
            }
            items = longer;
        }
        return new Selection(shape.build().toArray(), items);
    }

    Value from(Value array) {
        return new Value(
                shape, Arrays.stream(items).mapToObj(array.items()::get).toList());
    }

    private static int within(Expression.Reference reference, int index, int size) {
        if (index < 1 || index > size) {
            throw new InputException(
                    reference.location(),
                    reference.name() + " has no element " + index + ". Keep the index from 1 to " + size + ".");
        }
        return index;
    }
}
