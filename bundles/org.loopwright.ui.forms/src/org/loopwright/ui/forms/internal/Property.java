package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.swt.graphics.Color;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;
import org.loopwright.engine.BlockOutline.Field;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.OpenLoop;

/** One value as a field or a cell shows it now. It is made anew after each change. */
final class Property {
    /** An entry of the field's menu. */
    record Action(String label, Runnable work) {}

    private final Element owner;
    private final Field field;
    private final String value;
    private final Optional<Function<String, Command>> edit;
    private final List<Action> actions = new ArrayList<>();
    private String label;
    private String placeholder;
    private Color colour = Colours.INK;
    private Supplier<List<String>> words = List::of;
    private boolean resettable = true;

    /** @param edit may refuse a value with an {@link InputException} */
    Property(Element owner, Field field, String value, Optional<Function<String, Command>> edit) {
        this.owner = owner;
        this.field = field;
        this.value = value;
        this.edit = edit;
        label = field.name();
        placeholder = field.defaultValue();
    }

    static Field field(String name, String unit, String defaultValue, String help) {
        return new Field(name, unit, defaultValue, "", List.of(), help);
    }

    static Field choice(String name, String defaultValue, List<String> choices, String help) {
        return new Field(name, "", defaultValue, "", choices, help);
    }

    /** One field for the same value of several elements. Where they differ it is empty, and says so. */
    static Property together(List<Property> all) {
        Property first = all.get(0);
        boolean same = all.stream()
                .allMatch(each -> each.value.equals(first.value)
                        && (!each.value.isEmpty() || each.placeholder.equals(first.placeholder)));
        Function<String, Command> edit = text -> {
            CompoundCommand command = new CompoundCommand("Set " + first.label);
            all.stream()
                    .filter(each -> !each.value.equals(text))
                    .forEach(each -> command.append(each.edit.orElseThrow().apply(text)));
            return command;
        };
        return new Property(first.owner, first.field, same ? first.value : "", Optional.of(edit))
                .hinting(same ? first.placeholder : "they differ");
    }

    /** Shown, but not edited. */
    static Property fact(Element owner, String name, String value, String help) {
        return new Property(owner, field(name, "", "", help), value, Optional.empty());
    }

    Property labelled(String text) {
        label = text;
        return this;
    }

    /** What an empty field shows, if not its default. */
    Property hinting(String text) {
        placeholder = text;
        return this;
    }

    Property coloured(Color ink) {
        colour = ink;
        return this;
    }

    /** The names that are offered while typing. */
    Property completing(Supplier<List<String>> names) {
        words = names;
        return this;
    }

    Property offering(String action, Runnable work) {
        actions.add(new Action(action, work));
        return this;
    }

    Property withoutDefault() {
        resettable = false;
        return this;
    }

    Element owner() {
        return owner;
    }

    String name() {
        return field.name();
    }

    String label() {
        return label;
    }

    /** Empty where the default applies. */
    String value() {
        return value;
    }

    String placeholder() {
        return placeholder;
    }

    Color colour() {
        return colour;
    }

    boolean isEditable() {
        return edit.isPresent();
    }

    List<String> choices() {
        return field.choices();
    }

    List<String> words() {
        return choices().isEmpty() ? words.get() : choices();
    }

    List<Problem> problems(OpenLoop loop) {
        return loop.problems(owner, name());
    }

    /** Makes the edit, and says why not if it is refused. */
    Optional<String> set(OpenLoop loop, String text) {
        try {
            if (!text.equals(value)) {
                edit.ifPresent(command -> loop.execute(command.apply(text)));
            }
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.problems().get(0).message());
        }
    }

    /** Its choices, its own actions, and the way back to its default. */
    List<Action> menu(Consumer<String> set) {
        List<Action> menu = new ArrayList<>();
        choices().forEach(choice -> menu.add(new Action(choice, () -> set.accept(choice))));
        menu.addAll(actions);
        if (isEditable() && resettable && !value.isEmpty()) {
            String normal = field.defaultValue();
            menu.add(new Action(normal.isEmpty() ? "Clear" : "Reset to " + Names.quote(normal), () -> set.accept("")));
        }
        return menu;
    }

    String unit() {
        return field.unit().equals("1") ? "" : field.unit();
    }

    /** The value in the field's unit, if it was typed in another; else empty. */
    String converted() {
        try {
            Quantity typed = Quantity.parse(value);
            Unit unit = Unit.parse(field.unit());
            return typed.unit().isEmpty()
                            || unit.isAbsent()
                            || typed.unit().get().equals(unit)
                    ? ""
                    : "= " + unit.format(typed.in(unit));
        } catch (InputException noQuantity) {
            return ""; // An expression, or a mistake that the check reports.
        }
    }

    /** The help, with unit, range and default. */
    String explanation() {
        return Stream.of(
                        sentence("", field.help()),
                        sentence("Unit: ", unit()),
                        sentence("Range: ", field.range()),
                        sentence("Default: ", field.defaultValue()))
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" ", label + ": ", ""));
    }

    private static String sentence(String lead, String text) {
        return text.isEmpty() ? "" : lead + text + (text.endsWith(".") ? "" : ".");
    }
}
