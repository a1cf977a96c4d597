package org.loopwright.api;

import java.util.List;
import java.util.Optional;
import org.loopwright.base.Range;

/** Describes one setting of a block, or one column of a table. Without a default it must be given. */
public final class Parameter {
    public enum Kind {
        /** A number, or an expression over parameters and start values. */
        NUMBER,
        INTEGER,
        UNIT,
        CHOICE,
        TEXT
    }

    private final String name;
    private final Kind kind;
    private final String unit;
    private final List<String> choices;
    private final String help;
    private Optional<String> defaultValue = Optional.empty();
    private Range range = Range.ALL;

    private Parameter(String name, Kind kind, String unit, List<String> choices, String help) {
        this.name = name;
        this.kind = kind;
        this.unit = unit;
        this.choices = choices;
        this.help = help;
    }

    /** The unit may name parameters of the kind UNIT in braces: {@code {outputUnit}/{inputUnit}}. */
    public static Parameter number(String name, String unit, String help) {
        return new Parameter(name, Kind.NUMBER, unit, List.of(), help);
    }

    public static Parameter integer(String name, String help) {
        return new Parameter(name, Kind.INTEGER, "", List.of(), help);
    }

    public static Parameter unit(String name, String help) {
        return new Parameter(name, Kind.UNIT, "", List.of(), help).orElse("");
    }

    /** The first choice is the default. */
    public static Parameter choice(String name, List<String> choices, String help) {
        return new Parameter(name, Kind.CHOICE, "", List.copyOf(choices), help).orElse(choices.get(0));
    }

    public static Parameter text(String name, String help) {
        return new Parameter(name, Kind.TEXT, "", List.of(), help);
    }

    /** With a default, written as the user would write it. */
    public Parameter orElse(String value) {
        Parameter parameter = within(range);
        parameter.defaultValue = Optional.of(value);
        return parameter;
    }

    /** With the range allowed, ends included. */
    public Parameter within(Range allowed) {
        Parameter parameter = new Parameter(name, kind, unit, choices, help);
        parameter.defaultValue = defaultValue;
        parameter.range = allowed;
        return parameter;
    }

    public Parameter atLeast(double low) {
        return within(new Range(low, range.max()));
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public String unit() {
        return unit;
    }

    public List<String> choices() {
        return choices;
    }

    public String help() {
        return help;
    }

    public Optional<String> defaultValue() {
        return defaultValue;
    }

    public Range range() {
        return range;
    }
}
