package org.loopwright.equations.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.equations.graph.Graph;

/** The built-in functions that make and reshape arrays. */
record ArrayFunctions(Translator translator, List<Value> in, Location location) {
    Value call(String name) {
        Value zero = Value.of(Term.zero(translator.elaboration().graph()));
        return switch (name) {
            case "zeros" -> fill(zero, in);
            case "ones" -> fill(translator.number(1), in);
            case "fill" -> fill(first(name), in.subList(1, in.size()));
            case "cat" -> joined();
            case "size" -> size();
            case "linspace" -> spaced();
            case "transpose" -> Calls.arguments(name, in, 1).get(0).transposed();
            default -> {
                int[] shape = shape(
                        Collections.nCopies(2, Calls.arguments(name, in, 1).get(0)));
                yield new Value(
                        shape,
                        IntStream.range(0, Value.count(shape))
                                .mapToObj(i -> (i % (shape[0] + 1) == 0 ? translator.number(1) : zero).single())
                                .toList());
            }
        };
    }

    private Value first(String name) {
        return (in.size() < 2 ? Calls.arguments(name, in, 2) : in).get(0);
    }

    private Value fill(Value item, List<Value> sizes) {
        int[] shape = IntStream.concat(Arrays.stream(shape(sizes)), Arrays.stream(item.shape()))
                .toArray();
        List<Term> items = item.items();
        return new Value(
                shape,
                IntStream.range(0, Value.count(shape))
                        .mapToObj(i -> items.get(i % items.size()))
                        .toList());
    }

    private int[] shape(List<Value> sizes) {
        int[] shape = sizes.stream().mapToInt(size -> size.whole(location)).toArray();
        if (Arrays.stream(shape).anyMatch(size -> size < 0)) {
            throw new InputException("A size cannot be negative. Correct it.");
        }
        return shape;
    }

    private Value joined() {
        if (first("cat").whole(location) != 1) {
            throw new InputException("cat along any dimension but the first is not supported. Use transpose.");
        }
        return Value.stack(
                in.stream().skip(1).flatMap(part -> part.rows().stream()).toList());
    }

    private Value size() {
        int[] shape = Calls.arguments("size", in, 2).get(0).shape();
        int dimension = in.get(1).whole(location);
        if (dimension < 1 || dimension > shape.length) {
            throw new InputException(
                    "This is " + Value.describe(shape) + ", which has no dimension " + dimension + ". Correct it.");
        }
        return translator.number(shape[dimension - 1]);
    }

    private Value spaced() {
        int count = Value.count(shape(Calls.arguments("linspace", in, 3).subList(2, 3)));
        if (count < 2) {
            throw new InputException("linspace needs at least 2 points. Correct its last argument.");
        }
        Graph graph = translator.elaboration().graph();
        return Value.stack(IntStream.range(0, count)
                .mapToObj(i -> Value.of(translator
                        .arithmetic()
                        .alike(
                                in.get(0).single(),
                                in.get(1).single(),
                                (from, to) ->
                                        graph.add(from, graph.multiply(i / (count - 1.0), graph.subtract(to, from))))))
                .toList());
    }
}
