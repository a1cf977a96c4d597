package org.loopwright.fmi.internal.plant;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.loopwright.api.Parameter;
import org.loopwright.api.Settings;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.fmi.internal.file.Description;
import org.loopwright.fmi.internal.file.Variable;
import org.loopwright.fmi.internal.host.Setup;
import org.loopwright.fmi.internal.host.Type;

/** An FMU's parameters and start values as settings. Only those that the user has changed are sent to it. */
final class Starts {
    /** A larger array is set as a whole only. */
    private static final int MOST_ELEMENTS = 1000;

    private final Description description;
    private final Shapes declared;
    private final Map<String, Parameter> parameters = new LinkedHashMap<>();

    Starts(Description description) {
        this.description = description;
        declared = new Shapes(description, Variable::start);
        declared.checkTotal();
        description.variables().stream().filter(Starts::isSetting).forEach(this::describe);
    }

    private static boolean isSetting(Variable variable) {
        return variable.settable()
                && !(variable.role() == Variable.Role.INPUT && variable.type().isNumber());
    }

    private static String suffix(Variable variable) {
        return variable.role() == Variable.Role.OUTPUT || variable.role() == Variable.Role.LOCAL ? ".start" : "";
    }

    List<Parameter> parameters() {
        return List.copyOf(parameters.values());
    }

    private void describe(Variable variable) {
        List<String> indices = declared.indices(variable);
        List<String> starts = spread(variable.start(), indices.size());
        for (String name : variable.names()) {
            if (!variable.dimensions().isEmpty()) {
                add(Parameter.text(name + suffix(variable), (variable.help() + " (all elements, as {1, 2, 3})").strip())
                        .orElse(""));
            }
            for (int i = 0; i < indices.size() && indices.size() <= MOST_ELEMENTS; i++) {
                add(element(
                        variable, name + indices.get(i) + suffix(variable), i < starts.size() ? starts.get(i) : ""));
            }
        }
    }

    private void add(Parameter parameter) {
        parameters.putIfAbsent(parameter.name(), parameter);
    }

    /** One value stands for all elements. */
    static List<String> spread(List<String> values, int size) {
        return values.size() == 1 ? Collections.nCopies(size, values.get(0)) : values;
    }

    private static Parameter element(Variable variable, String name, String start) {
        Type type = variable.type();
        if (type == Type.BOOLEAN) {
            return Parameter.choice(name, List.of("false", "true"), variable.help())
                    .orElse(start.equals("1") ? "true" : "false");
        }
        if (!type.isNumber() || start.isEmpty() || !Double.isFinite(Double.parseDouble(start))) {
            return Parameter.text(name, variable.help()).orElse(start);
        }
        Parameter parameter = type.isFloat()
                ? Parameter.number(name, variable.unit().toString(), variable.help())
                : Parameter.integer(name, variable.help());
        // A start outside the declared range is the exporter's slip, and must not keep the FMU from running.
        double value = Double.parseDouble(start);
        Range range = new Range(
                Math.min(variable.range().min(), value),
                Math.max(variable.range().max(), value));
        return parameter.within(range).orElse(start.replaceFirst("^\\+", ""));
    }

    /** The sizes under these settings. */
    Shapes shapes(Settings settings) {
        Map<Long, List<String>> sizes = new HashMap<>();
        return new Shapes(
                description,
                holder -> sizes.computeIfAbsent(
                        holder.key(), key -> given(holder, settings, declared).orElse(holder.start())));
    }

    List<Setup.Assignment> assignments(Settings settings, Shapes shapes) {
        List<Setup.Assignment> assignments = new ArrayList<>();
        for (Variable variable : description.variables()) {
            given(variable, settings, shapes)
                    .ifPresent(values -> assignments.add(new Setup.Assignment(
                            shapes.slot(variable),
                            List.copyOf(values),
                            variable.role() == Variable.Role.STRUCTURAL,
                            variable.role() == Variable.Role.INPUT)));
        }
        return assignments;
    }

    /** All its elements, if any of them has been set. */
    private Optional<List<String>> given(Variable variable, Settings settings, Shapes shapes) {
        Optional<List<String>> found = Optional.empty();
        for (String name : isSetting(variable) ? variable.names() : List.<String>of()) {
            Optional<List<String>> values = givenAs(name, variable, settings, shapes);
            if (values.isPresent() && found.isPresent() && !values.equals(found)) {
                throw new InputException(
                        name + " is another name for " + variable.name() + ", and they are set differently. Set one.");
            }
            found = values.isPresent() ? values : found;
        }
        return found;
    }

    private Optional<List<String>> givenAs(String name, Variable variable, Settings settings, Shapes shapes) {
        List<String> indices = shapes.indices(variable);
        String whole = name + suffix(variable);
        boolean changed = !variable.dimensions().isEmpty() && isChanged(whole, settings);
        List<String> values =
                new ArrayList<>(spread(changed ? items(variable, whole, settings) : variable.start(), indices.size()));
        for (int i = 0; i < indices.size(); i++) {
            String element = name + indices.get(i) + suffix(variable);
            if (isChanged(element, settings)) {
                changed = true;
                if (indices.size() == 1) {
                    values = new ArrayList<>(List.of(""));
                }
                requireSize(values, indices.size(), whole, settings);
                values.set(i, value(variable, element, settings));
            }
        }
        for (String index : variable.dimensions().isEmpty() ? List.<String>of() : declared.indices(variable)) {
            if (isChanged(name + index + suffix(variable), settings) && !indices.contains(index)) {
                throw new InputException(
                        name + " has no element " + index + " at its present size. Remove the setting.");
            }
        }
        if (changed) {
            requireSize(values, indices.size(), whole, settings);
        }
        return changed ? Optional.of(values) : Optional.empty();
    }

    private static void requireSize(List<String> values, int size, String name, Settings settings) {
        if (values.size() != size) {
            throw new InputException(
                    settings.location(name),
                    name + " has " + size + " elements, but " + values.size() + " values. Set all, as " + name
                            + "={1, 2}.");
        }
    }

    private boolean isChanged(String name, Settings settings) {
        Parameter parameter = parameters.get(name);
        return parameter != null && !parameter.defaultValue().equals(Optional.of(settings.text(name)));
    }

    private String value(Variable variable, String name, Settings settings) {
        String text = settings.text(name);
        Parameter.Kind kind = Objects.requireNonNull(parameters.get(name)).kind();
        boolean evaluated = kind == Parameter.Kind.NUMBER || kind == Parameter.Kind.INTEGER && !text.matches("-?\\d+");
        String plain = evaluated ? Double.toString(settings.number(name)) : text;
        return InputException.at(settings.location(name), () -> checked(variable, name, plain));
    }

    private static List<String> items(Variable variable, String name, Settings settings) {
        return InputException.at(
                settings.location(name),
                () -> Arrays.stream(settings.text(name).replaceAll("[{}]", "").split(",", -1))
                        .map(item -> checked(variable, name, item.strip()))
                        .toList());
    }

    /** One value as the host takes it. */
    private static String checked(Variable variable, String name, String text) {
        Type type = variable.type();
        if (!type.isNumber()) {
            if (type == Type.BINARY && (text.length() % 2 != 0 || !text.matches("\\p{XDigit}*"))) {
                throw new InputException(name + " is binary. Give pairs of hexadecimal digits, such as 0aff.");
            }
            return text;
        }
        String digits = type == Type.BOOLEAN ? text.replace("true", "1").replace("false", "0") : text;
        double value = Quantity.parse(digits).in(variable.unit());
        if (!variable.range().contains(value)) {
            throw new InputException(name + " is " + variable.unit().format(value) + ", which is out of range. "
                    + variable.range().remedy(variable.unit()));
        }
        if (type.isFloat()) {
            return Double.toString(value);
        }
        if (value != Math.rint(value)
                || !variable.items().isEmpty() && !variable.items().containsKey((long) value)) {
            throw new InputException(name + " cannot be " + Names.quote(text) + ". Give "
                    + (variable.items().isEmpty() ? "a whole number." : "one of " + variable.items() + "."));
        }
        return whole(
                type, name, digits.matches("-?\\d+") ? new BigInteger(digits) : new BigDecimal(value).toBigInteger());
    }

    /** The largest 64-bit integers cannot be told from the next ones as doubles. */
    private static String whole(Type type, String name, BigInteger value) {
        if (value.bitLength() > (type == Type.UINT64 ? Long.SIZE : Long.SIZE - 1)) {
            throw new InputException(
                    name + " is " + value + ", which its type " + type.word() + " cannot hold. Give a smaller number.");
        }
        return value.toString();
    }
}
