package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Driver;
import org.loopwright.api.Parameter;
import org.loopwright.api.PlantType;
import org.loopwright.api.Table;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.cli.internal.Article.Grid;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.engine.Library;
import org.loopwright.equations.EquationFunction;

/** Makes articles from the descriptions that bundles contribute. */
final class Reference {
    private static final List<String> SETTINGS = List.of("Unit", "Default", "Allowed", "Meaning");
    private static final Parameter ROW_NAME = Parameter.text("name", "Of the row.");

    /** An article that is written only when it is wanted, since that compiles a model or makes a controller. */
    record Entry(String section, String name, Function<Entry, Article> writer) {
        Article article() {
            try {
                return writer.apply(this);
            } catch (InputException e) {
                return with(
                        List.of("It cannot be described: " + e.problems().get(0).message()), List.of());
            } catch (RuntimeException | LinkageError e) {
                return with(
                        List.of("Its description failed with " + e + ". Tell the author of its bundle."), List.of());
            }
        }

        private Article with(List<String> paragraphs, List<Grid> grids) {
            return new Article(section, name, paragraphs, grids);
        }
    }

    private Reference() {}

    static List<Entry> of(Library library) {
        var specimens = new Specimens(library);
        List<Entry> entries = new ArrayList<>();
        for (ControllerType type : library.controllers()) {
            entries.add(new Entry("Controllers", type.id(), entry -> controller(entry, type, specimens.ports(type))));
        }
        for (CompartmentType type : library.compartments()) {
            entries.add(new Entry("Compartments", type.id(), it -> compartment(it, type.description(), specimens)));
        }
        for (PlantType type : library.plants()) {
            entries.add(new Entry("Compartments", type.id(), it -> compartment(it, type.description(), specimens)));
        }
        for (EquationFunction function : library.functions()) {
            entries.add(new Entry("Equation functions", function.name(), entry -> function(entry, function)));
        }
        for (Driver driver : library.drivers()) {
            entries.add(new Entry(
                    "Drivers",
                    driver.scheme(),
                    entry -> entry.with(
                            List.of(sentence(driver.description())),
                            List.of(settings("", "Setting", driver.settings())))));
        }
        return entries;
    }

    private static Article controller(Entry entry, ControllerType type, Optional<BlockOutline> outline) {
        List<Grid> grids = new ArrayList<>();
        outline.ifPresent(found -> grids.add(ports(found)));
        grids.add(settings("", "Setting", type.parameters()));
        for (Table table : type.tables()) {
            List<Parameter> columns =
                    Stream.concat(Stream.of(ROW_NAME), table.columns().stream()).toList();
            grids.add(settings("Rows of the table " + table.name() + ": " + sentence(table.help()), "Column", columns));
        }
        String model = type.takesModel() ? "It takes a model file. " : "";
        String ports = outline.isPresent() ? "" : "Its ports follow from how it is set up.";
        return entry.with(List.of(sentence(type.description()), model + ports), grids);
    }

    private static Article compartment(Entry entry, String description, Specimens specimens) {
        BlockOutline outline = specimens.outline(entry.name());
        List<List<String>> rows = outline.settings().stream()
                .map(field -> List.of(
                        field.name(),
                        field.unit(),
                        field.defaultValue(),
                        field.choices().isEmpty() ? field.range() : String.join(", ", field.choices()),
                        field.help()))
                .toList();
        return entry.with(
                List.of(sentence(description)), List.of(ports(outline), new Grid("", header("Setting"), rows)));
    }

    private static Article function(Entry entry, EquationFunction function) {
        List<String> units = function.argumentUnits();
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < units.size(); i++) {
            rows.add(List.of("argument " + (i + 1), units.get(i)));
        }
        rows.add(List.of("the result", function.resultUnit()));
        return entry.with(
                List.of(sentence(function.description())), List.of(new Grid("", List.of("Value", "Unit"), rows)));
    }

    private static Grid ports(BlockOutline outline) {
        Stream<List<String>> inputs =
                outline.inputs().stream().map(port -> port(port, port.optional() ? "Optional input" : "Input"));
        Stream<List<String>> outputs = outline.outputs().stream().map(port -> port(port, "Output"));
        return new Grid(
                "",
                List.of("Port", "Direction", "Unit", "Meaning"),
                Stream.concat(inputs, outputs).toList());
    }

    private static List<String> port(Terminal port, String direction) {
        String carried = port.carries() != BlockOutline.Carries.SIGNAL
                ? ", " + port.carries().name().toLowerCase(Locale.ROOT) + " stream"
                : port.members().size() > 1 ? ", " + port.members().size() + " values" : "";
        return List.of(port.name(), direction + carried, port.unit(), port.help());
    }

    private static Grid settings(String caption, String heading, List<Parameter> parameters) {
        List<List<String>> rows = parameters.stream()
                .map(parameter -> List.of(
                        parameter.name(),
                        parameter.unit(),
                        parameter.defaultValue().orElse("Required"),
                        allowed(parameter),
                        parameter.help()))
                .toList();
        return new Grid(caption, header(heading), rows);
    }

    private static String allowed(Parameter parameter) {
        String range = parameter.range().describe(Unit.ONE);
        return switch (parameter.kind()) {
            case NUMBER -> range;
            case INTEGER -> range.isEmpty() ? "whole" : "whole, " + range;
            case UNIT -> "a unit";
            case CHOICE -> String.join(", ", parameter.choices());
            case TEXT -> "";
        };
    }

    private static List<String> header(String first) {
        return Stream.concat(Stream.of(first), SETTINGS.stream()).toList();
    }

    private static String sentence(String text) {
        return text.isBlank() || text.strip().endsWith(".") ? text : text.strip() + ".";
    }
}
