package org.loopwright.ui.forms.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.loopwright.api.Parameter;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Field;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;
import org.loopwright.ui.editors.OpenLoop;

/** Ties descriptions to the places in a loop that hold their values. */
final class Values {
    private static final Pattern UNIT_REFERENCE = Pattern.compile("\\{(\\w+)}");

    private final OpenLoop loop;

    Values(OpenLoop loop) {
        this.loop = loop;
    }

    Property attribute(Element owner, EAttribute attribute, String normal, String help) {
        return attribute(owner, attribute, Property.field(attribute.getName(), "", normal, help));
    }

    Property attribute(Element owner, EAttribute attribute, Field field) {
        return new Property(
                owner,
                field,
                String.valueOf(owner.eGet(attribute)),
                Optional.of(text -> new SetCommand(loop.domain(), owner, attribute, text)));
    }

    Property name(Named owner, String help) {
        return new Property(
                        owner,
                        Property.field("name", "", "", help),
                        owner.getName(),
                        Optional.of(text -> Rename.command(loop.domain(), owner, text)))
                .withoutDefault();
    }

    Property description(Element owner) {
        return attribute(owner, Literals.ELEMENT__DESCRIPTION, "", "What it is for, in your own words")
                .withoutDefault();
    }

    private static EReference listOf(Element owner) {
        return Objects.requireNonNull(owner instanceof Row ? Literals.ROW__CELLS : Literals.CONFIGURED_BLOCK__SETTINGS);
    }

    /** The settings of a block, or the cells of a row. */
    static List<Setting> settings(Element owner) {
        return List.copyOf(owner instanceof Row row ? row.getCells() : ((ConfiguredBlock) owner).getSettings());
    }

    private static Optional<Setting> find(Element owner, String name) {
        return settings(owner).stream().filter(s -> s.getName().equals(name)).reduce((first, last) -> last);
    }

    static String text(Element owner, String name) {
        return find(owner, name).map(Setting::getValue).orElse("");
    }

    Property setting(Element owner, Field field) {
        return new Property(
                owner, field, text(owner, field.name()), Optional.of(text -> set(owner, field.name(), text)));
    }

    /** From the type's description alone, which needs no sound block. */
    Property setting(Element owner, Parameter parameter) {
        Unit unit = unit(owner, parameter);
        Field field = new Field(
                parameter.name(),
                unit.toString(),
                parameter.defaultValue().orElse(""),
                parameter.range().describe(unit),
                parameter.choices(),
                parameter.help());
        return setting(owner, field).hinting(parameter.defaultValue().orElse("required"));
    }

    private static Unit unit(Element owner, Parameter parameter) {
        Matcher references = UNIT_REFERENCE.matcher(parameter.unit());
        if (references.results().anyMatch(found -> text(owner, found.group(1)).isBlank())) {
            return Unit.ABSENT;
        }
        try {
            if (references.reset().matches()) {
                return Unit.parse(text(owner, references.group(1)));
            }
            String text =
                    references.replaceAll(found -> Matcher.quoteReplacement("(" + text(owner, found.group(1)) + ")"));
            return text.equals(parameter.unit()) ? Unit.parse(text) : Unit.ONE.times(Unit.parse(text));
        } catch (InputException mistyped) {
            return Unit.ABSENT; // The check reports it at the unit's own field.
        }
    }

    /** What is set but not among {@code described}, so that a misspelt name can be seen and cleared. */
    List<Property> others(Element owner, Collection<String> described) {
        return settings(owner).stream()
                .map(Setting::getName)
                .distinct()
                .filter(name -> !described.contains(name))
                .map(name -> setting(owner, Property.field(name, "", "", "Clear the value to remove this setting")))
                .toList();
    }

    /** An empty text removes the setting. */
    Command set(Element owner, String name, String text) {
        Optional<Setting> current = find(owner, name);
        if (current.isPresent()) {
            return text.isEmpty()
                    ? new RemoveCommand(loop.domain(), owner, listOf(owner), current.get())
                    : new SetCommand(loop.domain(), current.get(), Literals.SETTING__VALUE, text);
        }
        return new AddCommand(loop.domain(), owner, listOf(owner), newSetting(name, text));
    }

    static Setting newSetting(String name, String text) {
        Setting setting = LoopFactory.eINSTANCE.createSetting();
        setting.setName(name);
        setting.setValue(text);
        return setting;
    }

    /** The stem with the first number that none of the others has. */
    static String freeName(String stem, List<? extends Named> others) {
        Set<String> taken = others.stream().map(Named::getName).collect(Collectors.toSet());
        int number = 1;
        while (taken.contains(stem + number)) {
            number++;
        }
        return stem + number;
    }

    /** Every port, as block.port, with its unit. */
    Map<String, String> signals() {
        Map<String, String> units = new LinkedHashMap<>();
        for (Block block : loop.loop().getBlocks()) {
            loop.outline(block)
                    .ifPresent(outline -> Stream.concat(outline.outputs().stream(), outline.inputs().stream())
                            .forEach(port -> {
                                String name = block.getName() + "." + port.name();
                                if (port.carries() == BlockOutline.Carries.SIGNAL) {
                                    units.put(name, port.unit());
                                } else {
                                    port.members().forEach(member -> units.put(name + "." + member, ""));
                                }
                            }));
        }
        return units;
    }

    List<String> signalNames() {
        return List.copyOf(signals().keySet());
    }
}
