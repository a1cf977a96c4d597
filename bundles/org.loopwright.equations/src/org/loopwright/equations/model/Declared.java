package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Modification;

/** One declared name of a model or a package. Its size, value and attributes are evaluated when first needed. */
final class Declared {
    static final String VALUE = "";
    static final String START = "start";

    private final String name;
    private final Declaration declaration;
    private final Declaration outer;
    private final Type type;
    private final Scope sizeScope;
    private final Instance owner;
    private final Map<String, double[]> evaluated = new HashMap<>();
    private final Map<String, Location> setAt = new HashMap<>();
    private final Map<Integer, Node> expressions = new HashMap<>();
    private final Set<String> busy = new HashSet<>();
    private int @Nullable [] shape;
    private @Nullable Value value;
    private boolean startUsed;

    /** @param outer the declaration of the stream that this is a member of, or else {@code declaration} again */
    Declared(Declaration declaration, Declaration outer, Type type, Scope sizeScope, Instance owner) {
        this.name = outer == declaration ? declaration.name() : outer.name() + "." + declaration.name();
        this.declaration = declaration;
        this.outer = outer;
        this.type = type;
        this.sizeScope = sizeScope;
        this.owner = owner;
    }

    String name() {
        return name;
    }

    Declaration declaration() {
        return declaration;
    }

    Declaration outer() {
        return outer;
    }

    Type type() {
        return type;
    }

    Declaration.Prefix prefix() {
        return declaration.prefix() == Declaration.Prefix.CONSTANT ? Declaration.Prefix.CONSTANT : outer.prefix();
    }

    /** Whether it is a constant or a parameter. */
    boolean isFixed() {
        return prefix() == Declaration.Prefix.CONSTANT || prefix() == Declaration.Prefix.PARAMETER;
    }

    /** Whether a loop may replace the expression after its equals sign. */
    boolean isFormula() {
        return prefix() == Declaration.Prefix.NONE
                && Modification.find(declaration.annotations(), "formula")
                        .map(Modification::isTrue)
                        .orElse(false);
    }

    int[] shape() {
        int[] known = shape;
        if (known == null) {
            known = declaration.sizes().isEmpty()
                    ? new int[0]
                    : once(
                            "size",
                            () -> Sizes.of(
                                    declaration,
                                    new Translator(owner.elaboration()),
                                    sizeScope,
                                    () -> (isFixed() ? given(VALUE) : Optional.<Value>empty())
                                            .orElse(Value.stack(List.of()))));
            shape = known;
        }
        return known;
    }

    /** Numbers for a constant or a parameter, and symbols for all else. */
    Value value() {
        Value known = value;
        if (known == null) {
            known = isFixed() ? fixedValue() : symbols();
            value = known;
        }
        return known;
    }

    private Value symbols() {
        Elaboration elaboration = owner.elaboration();
        List<Term> items = new ArrayList<>();
        for (int left = Value.count(shape()); left > 0; left--) {
            items.add(type.term(
                    prefix() == Declaration.Prefix.INPUT ? elaboration.graph().symbol() : elaboration.variable()));
        }
        return new Value(shape(), items);
    }

    /** For an expression that reads {@code name.start}. */
    Value start() {
        startUsed = true;
        return isFixed()
                ? value()
                : terms(Arrays.stream(numbers(START))
                        .map(x -> Double.isNaN(x) ? 0 : x)
                        .toArray());
    }

    /** For an expression that reads {@code name.min} or {@code name.max}. */
    Value limit(String attribute) {
        if (Arrays.stream(numbers(attribute)).anyMatch(Double::isNaN)) {
            throw new InputException(name + " has no " + attribute + ". Declare one.");
        }
        return terms(numbers(attribute));
    }

    void useStart() {
        startUsed = true;
    }

    /** Where a setting gave it a start value that nothing uses. */
    Optional<Location> idleStart() {
        return startUsed ? Optional.empty() : Optional.ofNullable(setAt.get(START));
    }

    boolean isSet(String attribute) {
        numbers(attribute);
        return setAt.containsKey(attribute);
    }

    /** An attribute of each element, as settings and the declaration give it; NaN where there is none. */
    double[] numbers(String attribute) {
        double[] known = evaluated.get(attribute);
        if (known == null) {
            known = once(attribute, () -> evaluate(attribute));
            evaluated.put(attribute, known);
            if (attribute.equals(VALUE) || attribute.equals(START)) {
                checkRange(attribute, known);
            }
        }
        return known;
    }

    /** Numbers, but for what is uncertain or computed from something uncertain. */
    private Value fixedValue() {
        double[] numbers = fixedNumbers();
        Optional<Modifiers.Modifier> uncertainty = owner.modifiers().take(name + ".uncertainty");
        List<Term> items = new ArrayList<>(terms(numbers).items());
        for (int i = 0; i < numbers.length; i++) {
            Node expression = expressions.get(i);
            double radius = uncertainty.isPresent() ? radius(uncertainty.get(), numbers[i]) : 0;
            if (radius > 0) {
                items.set(
                        i,
                        type.term(
                                owner.elaboration().uncertain(name + Value.indexText(shape(), i), numbers[i], radius)));
            } else if (expression != null) {
                items.set(i, type.term(expression));
            }
        }
        return new Value(shape(), items);
    }

    /** A percentage is a share of the value; all else is in the parameter's unit. */
    private double radius(Modifiers.Modifier setting, double nominal) {
        Quantity given = InputException.at(setting.location(), () -> Quantity.parse(setting.text()));
        if (given.value() < 0 || !type.base().equals("Real") || prefix() != Declaration.Prefix.PARAMETER) {
            throw new InputException(
                    setting.location(),
                    "Only a Real parameter has an uncertainty, and it is not negative. Correct it.");
        }
        return setting.text().endsWith("%")
                ? Math.abs(nominal) * given.value() / 100
                : InputException.at(
                        setting.location(), () -> given.in(type.unit().difference()));
    }

    private double[] nominalNumbers(Value given, int[] size, Location location) {
        return given.map(term -> term.with(owner.elaboration().nominal(term.node())))
                .numbers(size, location);
    }

    private double[] fixedNumbers() {
        if (prefix() == Declaration.Prefix.CONSTANT) {
            owner.modifiers().peek(name).ifPresent(setting -> {
                throw new InputException(
                        setting.location(), name + " is a constant. Declare it as a parameter to set it.");
            });
        }
        double[] numbers = numbers(VALUE);
        if (Arrays.stream(numbers).anyMatch(Double::isNaN)) {
            throw new InputException(
                    declaration.location(), name + " has no value. Give it one here, in the loop, or with --set.");
        }
        return numbers;
    }

    private Value terms(double[] numbers) {
        Graph graph = owner.elaboration().graph();
        List<Term> items = new ArrayList<>(numbers.length);
        for (double number : numbers) {
            items.add(type.term(graph.constant(number)));
        }
        return new Value(shape(), items);
    }

    private Optional<Value> given(String attribute) {
        Optional<Modifiers.Modifier> setting = owner.modifiers().take(name + suffix(attribute));
        if (setting.isPresent()) {
            setAt.put(attribute, setting.get().location());
            type.attribute(attribute)
                    .flatMap(written -> Pitfalls.ofSetting(setting.get(), written.value(), type.unit()))
                    .ifPresent(message -> owner.elaboration().warn(setting.get().location(), message));
            return Optional.of(SettingText.evaluate(owner.elaboration(), owner, setting.get(), type));
        }
        // As in Modelica, a parameter without a value takes its start value.
        return type.attribute(attribute)
                .or(() -> attribute.equals(VALUE) ? type.attribute(START) : Optional.empty())
                .map(written -> new Translator(owner.elaboration())
                        .bound(written.value(), written.scope(), type.unit(), type.isTruth()));
    }

    private double[] evaluate(String attribute) {
        int[] size = shape();
        Optional<Value> given = given(attribute);
        double[] numbers = given.map(whole -> nominalNumbers(whole, size, place(attribute)))
                .orElseGet(() -> absent(size));
        if (attribute.equals(VALUE) && given.isPresent()) {
            List<Term> items = given.get().spread(size).items();
            for (int i = 0; i < items.size(); i++) {
                expressions.put(i, items.get(i).node());
            }
        }
        for (Modifiers.Modifier setting : owner.modifiers().takeElements(name, suffix(attribute))) {
            int item = IntStream.range(0, numbers.length)
                    .filter(i -> setting.name().equals(name + Value.indexText(size, i) + suffix(attribute)))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            setting.location(),
                            "There is no " + setting.name() + ": " + name + " is " + Value.describe(size)
                                    + ". Correct the index."));
            Value element = SettingText.evaluate(owner.elaboration(), owner, setting, type);
            numbers[item] = nominalNumbers(element, new int[0], setting.location())[0];
            if (attribute.equals(VALUE)) {
                expressions.put(item, element.single().node());
            }
            setAt.put(attribute, setting.location());
        }
        return numbers;
    }

    private static double[] absent(int[] size) {
        double[] numbers = new double[Value.count(size)];
        Arrays.fill(numbers, Double.NaN);
        return numbers;
    }

    private void checkRange(String attribute, double[] numbers) {
        // A controller's first move may start from a value outside its limits.
        boolean limited = prefix() != Declaration.Prefix.INPUT;
        for (int i = 0; i < numbers.length; i++) {
            if (type.base().equals("Integer") && Math.abs(numbers[i] - Math.rint(numbers[i])) > 1e-9) {
                throw new InputException(
                        place(attribute),
                        shown(attribute, i, numbers[i]) + ", but it is an Integer. Give a whole number.");
            }
            Range range = range(i);
            if (limited && !Double.isNaN(numbers[i]) && !range.contains(numbers[i])) {
                throw new InputException(
                        place(attribute),
                        shown(attribute, i, numbers[i]) + ", which is out of range. " + range.remedy(type.unit()));
            }
        }
    }

    private String shown(String attribute, int item, double number) {
        return name + Value.indexText(shape(), item) + suffix(attribute) + " is "
                + type.unit().format(number);
    }

    Range range(int item) {
        double min = numbers("min")[item];
        double max = numbers("max")[item];
        Range range = new Range(
                Double.isNaN(min) ? Double.NEGATIVE_INFINITY : min, Double.isNaN(max) ? Double.POSITIVE_INFINITY : max);
        if (min > max) {
            throw new InputException(
                    setAt.getOrDefault("max", place("min")), "The min of " + name + " is above its max. Correct one.");
        }
        return range;
    }

    private Location place(String attribute) {
        return setAt.getOrDefault(attribute, declaration.location());
    }

    private static String suffix(String attribute) {
        return attribute.isEmpty() ? "" : "." + attribute;
    }

    private <T> T once(String what, Supplier<T> evaluation) {
        if (!busy.add(what)) {
            throw new InputException(place(what), name + suffix(what) + " depends on itself. Break the circle.");
        }
        try {
            return evaluation.get();
        } finally {
            busy.remove(what);
        }
    }
}
