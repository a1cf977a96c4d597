package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.equations.graph.Graph;

/** A term, or an array of terms in row order. A single term has an empty shape. */
record Value(int[] shape, List<Term> items) {
    static final int MAX_ITEMS = 200_000;

    static Value of(Term term) {
        return new Value(new int[0], List.of(term));
    }

    static Value of(Constant constant, Graph graph) {
        return new Value(
                constant.shape(),
                Arrays.stream(constant.values())
                        .mapToObj(value -> constant.truth()
                                ? Term.truth(graph.constant(value))
                                : Term.of(graph.constant(value), constant.unit()))
                        .toList());
    }

    /** Stacks values of one shape along a new first dimension. */
    static Value stack(List<Value> parts) {
        int[] inner = parts.isEmpty() ? new int[0] : parts.get(0).shape;
        int[] shape = IntStream.concat(IntStream.of(parts.size()), Arrays.stream(inner))
                .toArray();
        List<Term> items = new ArrayList<>(count(shape));
        parts.forEach(part -> items.addAll(part.shaped(inner).items));
        return new Value(shape, items);
    }

    static int count(int[] shape) {
        double count = 1;
        int longest = 0;
        for (int size : shape) {
            count *= size;
            longest = Math.max(longest, size);
        }
        if (count > MAX_ITEMS || longest > MAX_ITEMS) {
            throw new InputException(
                    "This array is larger than the limit of " + MAX_ITEMS + " elements. Make it smaller.");
        }
        return (int) count;
    }

    /** {@code [2,3]} for an item's place, or nothing for a single term. */
    static String indexText(int[] shape, int item) {
        String[] indices = new String[shape.length];
        int rest = item;
        for (int d = shape.length - 1; d >= 0; d--) {
            indices[d] = Integer.toString(rest % shape[d] + 1);
            rest /= shape[d];
        }
        return shape.length == 0 ? "" : "[" + String.join(",", indices) + "]";
    }

    static String describe(int[] shape) {
        return shape.length == 0 ? "a single value" : "an array of size " + Arrays.toString(shape);
    }

    boolean isSingle() {
        return shape.length == 0;
    }

    Term single() {
        return shaped(new int[0]).items.get(0);
    }

    Value shaped(int[] wanted) {
        if (!Arrays.equals(shape, wanted)) {
            throw new InputException("This is " + describe(shape) + ", where " + describe(wanted)
                    + " is needed. Check the sizes and the indices.");
        }
        return this;
    }

    /** As {@link #shaped}, but a single term stands for every element. */
    Value spread(int[] wanted) {
        return isSingle() && wanted.length > 0
                ? new Value(wanted, Collections.nCopies(count(wanted), items.get(0)))
                : shaped(wanted);
    }

    Value map(UnaryOperator<Term> operation) {
        List<Term> result = new ArrayList<>(items.size());
        for (Term item : items) {
            result.add(operation.apply(item));
        }
        return new Value(shape, result);
    }

    /** Element by element; a single term goes with every element of an array. */
    Value zip(Value other, BinaryOperator<Term> operation) {
        int[] common = isSingle() ? other.shape : shape;
        List<Term> left = spread(common).items;
        List<Term> right = other.spread(common).items;
        List<Term> result = new ArrayList<>(left.size());
        for (int i = 0; i < left.size(); i++) {
            result.add(operation.apply(left.get(i), right.get(i)));
        }
        return new Value(common, result);
    }

    /** The values along the first dimension. */
    List<Value> rows() {
        if (isSingle()) {
            throw new InputException("This is a single value, where an array is needed. Write a range such as 1:n.");
        }
        int[] inner = Arrays.copyOfRange(shape, 1, shape.length);
        int size = count(inner);
        return IntStream.range(0, shape[0])
                .mapToObj(row -> new Value(inner, items.subList(row * size, (row + 1) * size)))
                .toList();
    }

    Value transposed() {
        if (shape.length != 2) {
            throw new InputException("This is " + describe(shape) + ", where a matrix is needed. Check the sizes.");
        }
        return new Value(
                new int[] {shape[1], shape[0]},
                IntStream.range(0, items.size())
                        .mapToObj(i -> items.get(i % shape[0] * shape[1] + i / shape[0]))
                        .toList());
    }

    /** The items, which must be known before the run. */
    double[] numbers(int[] wanted, Location location) {
        List<Term> terms = InputException.at(location, () -> spread(wanted)).items;
        double[] numbers = new double[terms.size()];
        boolean finite = true;
        for (int i = 0; i < numbers.length; i++) {
            if (!terms.get(i).node().isConstant()) {
                throw new InputException(
                        location, "This must be known before the run. Use only numbers, parameters and start values.");
            }
            numbers[i] = terms.get(i).node().value();
            finite &= Double.isFinite(numbers[i]);
        }
        if (!finite) {
            throw new InputException(location, "This is not a finite number. Look for a division by zero.");
        }
        return numbers;
    }

    /** A single whole number that is known before the run. */
    int whole(Location location) {
        double number = numbers(new int[0], location)[0];
        if (Math.abs(number - Math.rint(number)) > 1e-9 || Math.abs(number) > Integer.MAX_VALUE) {
            throw new InputException(
                    location, Numbers.brief(number) + " is no whole number of a usable size. Correct it.");
        }
        return (int) Math.rint(number);
    }
}
