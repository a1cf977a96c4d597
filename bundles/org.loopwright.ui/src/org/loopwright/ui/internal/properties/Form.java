package org.loopwright.ui.internal.properties;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Table;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Field;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Plot;
import org.loopwright.model.loop.Requirement;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.LoopDocument;

/** Lists the properties of a block, a wire or the loop. Values stay the text that was typed; the check judges them. */
final class Form {
    private static final List<String> SYMBOLS =
            List.of("vessel", "column", "tank", "membrane", "exchanger", "cabin", "splitter", "terminal");

    private final LoopDocument document;
    private final List<Property> lines = new ArrayList<>();

    private Form(LoopDocument document) {
        this.document = document;
    }

    static List<Property> of(LoopDocument document) {
        Form form = new Form(document);
        Element selected = document.selection();
        if (selected instanceof Block block) {
            form.block(block);
        } else if (selected instanceof Wire wire) {
            form.wire(wire);
        } else {
            form.loop(document.loop());
        }
        return form.lines;
    }

    private void loop(Loop loop) {
        title("Loop " + loop.getName(), loop);
        for (Scenario scenario : loop.getScenarios()) {
            title("Scenario " + scenario.getName(), scenario);
            attribute(scenario, Literals.SCENARIO__DURATION, "How long it runs, such as 20min or 120d");
            attribute(scenario, Literals.SCENARIO__EVERY, "The time between recorded rows");
            attribute(scenario, Literals.SCENARIO__TOLERANCE, "The relative tolerance of the integrator");
            settings(scenario, Literals.SCENARIO__SETTINGS, scenario.getSettings(), List.of());
            scenario.getRequirements().forEach(r -> requirement(r, "Required in " + scenario.getName()));
        }
        loop.getRequirements().forEach(r -> requirement(r, "Required"));
        for (Plot plot : loop.getPlots()) {
            lines.add(Property.heading("Plot " + plot.getName(), plot.getDescription()));
            attribute(plot, Literals.PLOT__SIGNALS, "The signals drawn, separated by commas");
        }
    }

    private void requirement(Requirement requirement, String lead) {
        lines.add(Property.heading(lead + ": " + requirement.getName(), requirement.getDescription()));
        attribute(requirement, Literals.REQUIREMENT__SIGNAL, "The signal, as block.port");
        List<String> statistics = List.of("always", "mean", "final");
        attribute(
                requirement,
                Literals.REQUIREMENT__STATISTIC,
                new Field("statistic", "", "always", "", statistics, "What is held to the limits"));
        attribute(requirement, Literals.REQUIREMENT__LOW, "The lowest value allowed");
        attribute(requirement, Literals.REQUIREMENT__HIGH, "The highest value allowed");
        attribute(requirement, Literals.REQUIREMENT__FROM, "When it starts to apply");
        attribute(requirement, Literals.REQUIREMENT__TO, "When it ends");
        attribute(requirement, Literals.REQUIREMENT__ALLOWANCE, "How long in all the signal may be outside the limits");
    }

    private void wire(Wire wire) {
        title(wire.eClass().getName(), wire);
        attribute(wire, Literals.WIRE__FROM, "The output, as block.port");
        attribute(wire, Literals.WIRE__TO, "The input, as block.port");
        document.outlines()
                .forEach((block, outline) -> outline.outputs().stream()
                        .filter(port -> wire.getFrom().equals(block + "." + port.name()))
                        .forEach(port -> lines.add(Property.fact(
                                "carries", port.carries().name().toLowerCase(Locale.ROOT), port.unit(), port.help()))));
    }

    private void block(Block block) {
        title(block.eClass().getName() + " " + block.getName(), block);
        if (block instanceof Source source) {
            source.getChannels().forEach(this::channel);
        }
        if (block instanceof ConfiguredBlock configured) {
            configured(configured);
        }
    }

    private void channel(Channel channel) {
        title("Channel " + channel.getName(), channel);
        String help = "Values that hold until the next time, such as 20.8, 3d: 30";
        attribute(channel, Literals.CHANNEL__SCHEDULE, Property.field("schedule", channel.getUnit(), help));
        attribute(channel, Literals.CHANNEL__UNIT, "The unit of the signal");
    }

    private void configured(ConfiguredBlock block) {
        if (!block.getType().isEmpty()) {
            String help = type(block).map(ControllerType::description).orElse("");
            lines.add(Property.fact("type", block.getType(), "", help));
        }
        if (!block.getModel().isEmpty()) {
            lines.add(Property.fact("model", block.getModel(), "", "The file that holds its equations"));
        }
        if (block instanceof Controller) {
            attribute(block, Literals.CONTROLLER__LEVEL, "Its place in the hierarchy; higher levels run first");
            attribute(block, Literals.CONTROLLER__PERIOD, "The time between samples, such as 2s or 6min");
            attribute(
                    block, Literals.CONTROLLER__HOLD, "How long outputs are kept after a failure, before they go safe");
        } else {
            attribute(block, Literals.COMPARTMENT__SYMBOL, new Field("symbol", "", "", "", SYMBOLS, "How it is drawn"));
        }
        List<Field> fields = new ArrayList<>(
                document.outline(block).map(BlockOutline::settings).orElse(List.of()));
        if (block instanceof Compartment) {
            fields.addAll(0, unwiredInputs(block));
        }
        if (!fields.isEmpty() || !block.getSettings().isEmpty()) {
            lines.add(Property.heading("Settings", "Clear a value to go back to its default."));
            settings(block, Literals.CONFIGURED_BLOCK__SETTINGS, block.getSettings(), fields);
        }
        block.getRows().forEach(row -> row(block, row));
    }

    /** A setting gives such an input a constant value. */
    private List<Field> unwiredInputs(Block block) {
        Set<String> wired = document.loop().getWires().stream()
                .map(wire -> wire.getTo().replaceFirst("\\[.*", ""))
                .collect(Collectors.toSet());
        return document.outline(block).stream()
                .flatMap(outline -> outline.inputs().stream())
                .filter(port -> port.carries() == BlockOutline.Carries.SIGNAL
                        && !wired.contains(block.getName() + "." + port.name()))
                .map(port -> Property.field(port.name(), port.unit(), port.help()))
                .toList();
    }

    private Optional<ControllerType> type(ConfiguredBlock block) {
        return document.library().controllers().stream()
                .filter(type -> block instanceof Controller && type.id().equals(block.getType()))
                .findFirst();
    }

    private void row(ConfiguredBlock block, Row row) {
        Optional<Table> table = type(block).stream()
                .flatMap(type -> type.tables().stream())
                .filter(t -> t.name().equals(row.getTable()))
                .findFirst();
        lines.add(Property.heading(
                row.getTable() + " " + row.getName(), table.map(Table::help).orElse("")));
        List<Field> columns = table.stream()
                .flatMap(t -> t.columns().stream())
                .map(c -> new Field(c.name(), c.unit(), c.defaultValue().orElse(""), "", c.choices(), c.help()))
                .toList();
        settings(row, Literals.ROW__CELLS, row.getCells(), columns);
    }

    /** Every described field, then whatever else is set, so that a misspelt setting can be seen and cleared. */
    private void settings(Element owner, EReference list, List<Setting> given, List<Field> described) {
        Map<String, Field> fields = new LinkedHashMap<>();
        described.forEach(field -> fields.put(field.name(), field));
        given.forEach(s -> fields.putIfAbsent(s.getName(), Property.field(s.getName(), "", s.getDescription())));
        for (Field field : fields.values()) {
            Supplier<Optional<Setting>> current = () ->
                    given.stream().filter(s -> s.getName().equals(field.name())).reduce((first, last) -> last);
            Function<String, Command> edit = value -> set(owner, list, current.get(), field.name(), value);
            lines.add(new Property(field, current.get().map(Setting::getValue).orElse(""), Optional.of(edit), false));
        }
    }

    private Command set(Element owner, EReference list, Optional<Setting> current, String name, String value) {
        EditingDomain domain = document.domain();
        if (current.isPresent()) {
            return value.isEmpty()
                    ? new RemoveCommand(domain, owner, list, current.get())
                    : new SetCommand(domain, current.get(), Literals.SETTING__VALUE, value);
        }
        Setting setting = LoopFactory.eINSTANCE.createSetting();
        setting.setName(name);
        setting.setValue(value);
        return new AddCommand(domain, owner, list, setting);
    }

    private void title(String title, Element element) {
        lines.add(Property.heading(title, element.getDescription()));
        attribute(element, Literals.ELEMENT__DESCRIPTION, "What it is for, in your own words");
    }

    private void attribute(Element owner, EAttribute attribute, String help) {
        attribute(owner, attribute, Property.field(attribute.getName(), "", help));
    }

    private void attribute(Element owner, EAttribute attribute, Field field) {
        Function<String, Command> edit = value -> new SetCommand(document.domain(), owner, attribute, value);
        lines.add(new Property(field, String.valueOf(owner.eGet(attribute)), Optional.of(edit), false));
    }
}
