package org.loopwright.engine.internal.build;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.api.Parameter;
import org.loopwright.api.TableRow;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.engine.BlockOutline;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.Modifiers;

/** The settings of a block or of one of its rows, read and checked as their descriptions say. */
class ParameterValues implements TableRow {
    private static final Pattern UNIT_REFERENCE = Pattern.compile("\\{(\\w+)}");

    private final String row;
    private final List<Parameter> parameters;
    private final Map<String, Parameter> byName = new HashMap<>();
    private final Context context;
    private final Location location;
    private final Set<String> busy = new HashSet<>();

    /** @param row the row's name, or empty for the block itself */
    ParameterValues(String row, List<Parameter> parameters, Context context, Location location) {
        this.row = row;
        this.parameters = parameters;
        parameters.forEach(parameter -> byName.putIfAbsent(parameter.name(), parameter));
        this.context = context;
        this.location = location;
    }

    void checkAll() {
        for (Parameter parameter : parameters) {
            switch (parameter.kind()) {
                case NUMBER, INTEGER -> number(parameter.name());
                case UNIT -> unit(parameter.name());
                default -> text(parameter.name());
            }
        }
    }

    Optional<Constant> constant(String name) {
        return find(name)
                .filter(found -> found.kind() == Parameter.Kind.NUMBER || found.kind() == Parameter.Kind.INTEGER)
                .map(found -> Constant.of(number(name), unitOf(found)));
    }

    /** The fields that are single numbers, with their values. */
    Map<BlockOutline.Field, Double> numbers() {
        Map<BlockOutline.Field, Double> numbers = new LinkedHashMap<>();
        for (BlockOutline.Field field : fields()) {
            number(field).ifPresent(value -> numbers.put(field, value));
        }
        return numbers;
    }

    OptionalDouble number(BlockOutline.Field field) {
        return constant(field.name().substring(key("").length())).stream()
                .filter(found -> found.shape().length == 0)
                .mapToDouble(found -> found.values()[0])
                .findFirst();
    }

    List<BlockOutline.Field> fields() {
        return parameters.stream()
                .map(parameter -> new BlockOutline.Field(
                        key(parameter.name()),
                        unitOf(parameter).toString(),
                        parameter.defaultValue().orElse(""),
                        parameter.range().describe(unitOf(parameter)),
                        parameter.choices(),
                        parameter.help()))
                .toList();
    }

    @Override
    public String name() {
        return row;
    }

    @Override
    public double number(String name) {
        Parameter parameter = described(name);
        Unit unit = unitOf(parameter);
        if (!busy.add(name)) {
            throw new InputException(location(name), key(name) + " depends on itself. Break the circle.");
        }
        double value;
        try {
            value = context.number(new Modifiers.Modifier(key(name), text(name), location(name)), unit);
        } finally {
            busy.remove(name);
        }
        String shown = key(name) + " is " + unit.format(value);
        if (parameter.kind() == Parameter.Kind.INTEGER && value != Math.rint(value)) {
            throw new InputException(location(name), shown + ". Give a whole number.");
        }
        if (!parameter.range().contains(value)) {
            throw new InputException(
                    location(name),
                    shown + ", which is out of range. " + parameter.range().remedy(unit));
        }
        return value;
    }

    @Override
    public OptionalDouble number(String name, Unit unit) {
        String text = context.modifiers()
                .take(key(name))
                .map(Modifiers.Modifier::text)
                .or(() -> find(name).flatMap(Parameter::defaultValue))
                .orElse("");
        return text.isBlank()
                ? OptionalDouble.empty()
                : OptionalDouble.of(context.number(new Modifiers.Modifier(key(name), text, location(name)), unit));
    }

    @Override
    public Unit unit(String name) {
        return InputException.at(location(name), () -> Unit.parse(text(name)));
    }

    @Override
    public String text(String name) {
        Parameter parameter = described(name);
        String text = context.modifiers()
                .take(key(name))
                .map(Modifiers.Modifier::text)
                .or(parameter::defaultValue)
                .orElseThrow(
                        () -> new InputException(location, key(name) + " is missing. Set it. " + parameter.help()));
        if (parameter.kind() == Parameter.Kind.CHOICE && !parameter.choices().contains(text)) {
            throw new InputException(
                    location(name),
                    key(name) + " cannot be " + Names.quote(text) + ". " + Names.suggest(text, parameter.choices()));
        }
        return text;
    }

    @Override
    public Location location(String name) {
        return context.modifiers()
                .peek(key(name))
                .map(Modifiers.Modifier::location)
                .orElse(location);
    }

    private Unit unitOf(Parameter parameter) {
        if (!parameter.unit().contains("{")) {
            return Unit.parse(parameter.unit());
        }
        Matcher references = UNIT_REFERENCE.matcher(parameter.unit());
        if (references.results().anyMatch(reference -> unit(reference.group(1)).isAbsent())) {
            return Unit.ABSENT;
        }
        if (references.reset().matches()) {
            return unit(references.group(1));
        }
        String text =
                references.replaceAll(reference -> Matcher.quoteReplacement("(" + unit(reference.group(1)) + ")"));
        // Multiplying by one writes it without the brackets.
        return text.equals(parameter.unit()) ? Unit.parse(text) : Unit.ONE.times(Unit.parse(text));
    }

    private String key(String name) {
        return row.isEmpty() ? name : row + "." + name;
    }

    private Optional<Parameter> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    private Parameter described(String name) {
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException("The block type describes no parameter " + name));
    }
}
