package org.loopwright.engine.internal.build;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Network;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.api.Table;
import org.loopwright.api.TableRow;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.BlockOutline;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Model;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Row;

/** What a controller type is told about one block. */
final class ControllerConfiguration extends ParameterValues implements Configuration {
    private final ControllerType type;
    private final Context context;
    private final Workshop workshop;
    private final String modelFile;
    private final Location location;
    private final Map<String, List<ParameterValues>> rows = new LinkedHashMap<>();
    private final List<BlockOutline.Field> outputFields = new ArrayList<>();
    private String sources = "";
    private Optional<Model> model = Optional.empty();

    ControllerConfiguration(ConfiguredBlock block, ControllerType type, Context context, Workshop workshop) {
        super("", type.parameters(), context, LoopFile.locate(block));
        this.type = type;
        this.context = context;
        this.workshop = workshop;
        modelFile = block.getModel();
        location = LoopFile.locate(block);
        type.tables().forEach(table -> rows.put(table.name(), new ArrayList<>()));
        Set<String> names = new HashSet<>();
        block.getRows().forEach(row -> InputException.at(LoopFile.locate(row), () -> add(row, names)));
    }

    private boolean add(Row row, Set<String> names) {
        Table table = type.tables().stream()
                .filter(candidate -> candidate.name().equals(row.getTable()))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no table " + Names.quote(row.getTable()) + ". "
                        + Names.suggest(row.getTable(), rows.keySet())));
        Assembly.newName(row.getName(), names);
        return rows.getOrDefault(table.name(), List.of())
                .add(new ParameterValues(row.getName(), table.columns(), context, LoopFile.locate(row)));
    }

    @Override
    void checkAll() {
        super.checkAll();
        allRows().forEach(ParameterValues::checkAll);
    }

    @Override
    List<BlockOutline.Field> fields() {
        return Stream.of(super.fields(), outputFields, model.map(Part::fieldsOf).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    Map<BlockOutline.Field, Double> numbers() {
        Map<BlockOutline.Field, Double> numbers = super.numbers();
        allRows().forEach(row -> numbers.putAll(row.numbers()));
        return numbers;
    }

    @Override
    OptionalDouble number(BlockOutline.Field field) {
        if (field.name().endsWith(".start")) {
            return OptionalDouble.empty();
        }
        return outputFields.contains(field) ? number(field.name(), Unit.parse(field.unit())) : super.number(field);
    }

    List<String> cellNames() {
        return allRows()
                .flatMap(row -> row.fields().stream())
                .map(BlockOutline.Field::name)
                .toList();
    }

    @Override
    Optional<Constant> constant(String name) {
        return super.constant(name).or(() -> modelFile.isEmpty() ? Optional.empty() : model().constant(name));
    }

    List<Problem> problems() {
        if (model.isEmpty() && !modelFile.isEmpty()) {
            return List.of(
                    Problem.error(location, "A block of the type " + type.id() + " uses no model file. Remove it."));
        }
        return model.map(Model::problems).orElse(List.of());
    }

    /** The text of the models that it has used. */
    String sources() {
        return sources;
    }

    @Override
    public Duration period() {
        Modifiers.Modifier given = context.modifiers()
                .take("period")
                .orElseThrow(() -> new InputException(location, "The period is missing. Give one, such as 2s."));
        try {
            return Durations.parsePositive(given.text());
        } catch (InputException e) {
            throw new InputException(
                    given.location(),
                    "The period is wrong: " + e.problems().get(0).message());
        }
    }

    @Override
    public List<TableRow> rows(String table) {
        return List.copyOf(rows.getOrDefault(table, List.of()));
    }

    @Override
    public Port output(String name, Unit unit, String help) {
        describe(name, "min", unit, "Lowest value ever sent.");
        describe(name, "max", unit, "Highest value ever sent.");
        describe(name, "start", unit, "Value before the first sample.");
        Range range = new Range(
                number(name + ".min", unit).orElse(Double.NEGATIVE_INFINITY),
                number(name + ".max", unit).orElse(Double.POSITIVE_INFINITY));
        if (range.min() > range.max()) {
            throw new InputException(location(name + ".min"), name + ".min is above " + name + ".max. Correct one.");
        }
        return new Port(name, unit, help)
                .within(range)
                .startingAt(number(name + ".start", unit).orElse(range.clamp(0)));
    }

    void describe(String output, String attribute, Unit unit, String help) {
        outputFields.add(new BlockOutline.Field(output + "." + attribute, unit.toString(), "", "", List.of(), help));
    }

    @Override
    public Model model() {
        if (modelFile.isEmpty()) {
            throw new InputException(location, "A block of the type " + type.id() + " needs a model file. Name one.");
        }
        if (model.isEmpty()) {
            ModelFile file = workshop.model(workshop.project().folder(), modelFile);
            sources = file.source();
            Model loaded = new Model(file, context);
            Stream.concat(type.parameters().stream().map(Parameter::name), ControllerPart.COMMON.stream())
                    .filter(loaded.constantNames()::contains)
                    .findFirst()
                    .ifPresent(clash -> {
                        throw new InputException(
                                location,
                                clash + " is both a setting of the block and a name in " + modelFile
                                        + ". Rename the latter.");
                    });
            model = Optional.of(loaded);
        }
        return model.get();
    }

    @Override
    public FlatModel equations() {
        List<String> compartments = type.parameters().contains(PLANT) ? Names.split(text(PLANT.name())) : List.of();
        if (compartments.isEmpty() == modelFile.isEmpty() && type.parameters().contains(PLANT)) {
            throw new InputException(
                    location,
                    "It needs either a model file or the setting plant, with the names of compartments. Give one of them.");
        }
        if (compartments.isEmpty()) {
            return model().flat();
        }
        return InputException.at(
                location(PLANT.name()), () -> compartments(compartments).joined());
    }

    @Override
    public Network compartments(List<String> compartments) {
        allRows().filter(row -> compartments.contains(row.name())).findFirst().ifPresent(row -> {
            throw new InputException(
                    location, "The row " + row.name() + " is named like a compartment of the model. Rename the row.");
        });
        List<Modifiers.Modifier> changes = compartments.stream()
                .flatMap(name -> context.modifiers().takeAll(name + ".").stream())
                .toList();
        return DrawnPlant.of(workshop, compartments, changes);
    }

    private Stream<ParameterValues> allRows() {
        return rows.values().stream().flatMap(List::stream);
    }
}
