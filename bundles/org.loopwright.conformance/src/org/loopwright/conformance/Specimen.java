package org.loopwright.conformance;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.PlantType;
import org.loopwright.base.Durations;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.equations.EquationFunction;
import org.loopwright.model.file.LoopFile;

/** A block under test, as a loop file would give it. Each method changes this specimen and returns it. */
public final class Specimen {
    static final String BLOCK = "specimen";

    private final List<ControllerType> controllers;
    private final List<CompartmentType> compartments;
    private final List<PlantType> plants;
    private final List<EquationFunction> functions = new ArrayList<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Map<String, String> files = new HashMap<>();
    private final StringBuilder rows = new StringBuilder();
    private final StringBuilder neighbours = new StringBuilder();
    private String model = "";
    private Duration period = Duration.ofSeconds(1);

    private Specimen(List<ControllerType> controllers, List<CompartmentType> compartments, List<PlantType> plants) {
        this.plants = plants;
        this.controllers = controllers;
        this.compartments = compartments;
    }

    /** A controller, which is sampled each second. */
    public static Specimen of(ControllerType type) {
        return new Specimen(List.of(type), List.of(), List.of());
    }

    /** A plant, which is read each second. */
    public static Specimen of(CompartmentType type) {
        return new Specimen(List.of(), List.of(type), List.of());
    }

    /** A plant that is computed by code, which is read each second. */
    public static Specimen of(PlantType type) {
        return new Specimen(List.of(), List.of(), List.of(type));
    }

    /** @param values each as {@code NAME=VALUE}, such as {@code integralTime=2 min} or {@code output.max=100} */
    public Specimen set(String... values) {
        settings.putAll(pairs(values));
        return this;
    }

    /** How often a controller is sampled, or a plant read. A contract runs for some hundreds of periods. */
    public Specimen every(Duration span) {
        period = span;
        return this;
    }

    /**
     * Adds a row to one of a controller's tables.
     *
     * @param cells each as {@code COLUMN=VALUE}
     */
    public Specimen row(String table, String name, String... cells) {
        rows.append("<row").append(attribute("table", table)).append(attribute("name", name));
        pairs(cells).forEach((column, value) -> rows.append(attribute(column, value)));
        rows.append("/>");
        return this;
    }

    /** Gives a controller a model file with this text. */
    public Specimen model(String text) {
        files.put(BLOCK + ".mo", text);
        model = attribute("model", BLOCK + ".mo");
        return this;
    }

    /** Draws a compartment, with this text as its model file, for a controller that takes its model from the loop. */
    public Specimen compartment(String name, String text) {
        files.put(name + ".mo", text);
        neighbours.append("<compartment" + attribute("name", name) + attribute("model", name + ".mo") + "/>");
        return this;
    }

    /** Joins two such compartments, each end as {@code BLOCK.PORT}. */
    public Specimen wire(String from, String to) {
        neighbours.append("<signal" + attribute("from", from) + attribute("to", to) + "/>");
        return this;
    }

    /** Installs a function that the equations call. */
    public Specimen function(EquationFunction function) {
        functions.add(function);
        return this;
    }

    /** The id of its type. */
    public String type() {
        return !controllers.isEmpty()
                ? controllerType().id()
                : plants.isEmpty() ? compartments.get(0).id() : plants.get(0).id();
    }

    /**
     * A new controller, made as the engine makes it.
     *
     * @throws InputException if the settings are refused
     */
    public Controller controller() {
        Capture capture = new Capture(controllerType());
        List<Problem> problems = Outline.of(project(), new Library(List.of(capture), List.of(), functions, List.of()))
                .problems();
        return capture.made(problems);
    }

    ControllerType controllerType() {
        return controllers.stream().findFirst().orElseThrow(() -> new IllegalStateException("This is no controller"));
    }

    String description() {
        return !controllers.isEmpty()
                ? controllerType().description()
                : plants.isEmpty()
                        ? compartments.get(0).description()
                        : plants.get(0).description();
    }

    /** Those of a plant that is computed by code. */
    List<Parameter> plantParameters() {
        return plants.isEmpty() ? List.of() : plants.get(0).parameters();
    }

    void setIfAbsent(String name, String value) {
        settings.putIfAbsent(name, value);
    }

    Duration period() {
        return period;
    }

    Library library() {
        return new Library(controllers, compartments, functions, List.of(), List.of(), plants, List.of());
    }

    Project project() {
        String element = controllers.isEmpty() ? "compartment" : "controller";
        StringBuilder xml = new StringBuilder("<loop format='1' name='contract'>" + neighbours);
        xml.append("<" + element + attribute("name", BLOCK) + attribute("type", type()) + model);
        xml.append(controllers.isEmpty() ? ">" : attribute("period", Durations.seconds(period) + " s") + ">");
        settings.forEach(
                (name, value) -> xml.append("<set" + attribute("name", name) + attribute("value", value) + "/>"));
        xml.append(rows).append("</" + element + "></loop>");
        return new Project(
                LoopFile.read(xml.toString().getBytes(StandardCharsets.UTF_8), ""),
                new Texts(Map.copyOf(files)),
                "contract.loop",
                Optional.empty());
    }

    private static Map<String, String> pairs(String... values) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String value : values) {
            String[] parts = value.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("Write '" + value + "' as NAME=VALUE");
            }
            pairs.put(parts[0].strip(), parts[1].strip());
        }
        return pairs;
    }

    private static String attribute(String name, String value) {
        return " " + name + "='"
                + value.replace("&", "&amp;").replace("<", "&lt;").replace("'", "&apos;") + "'";
    }

    private record Texts(Map<String, String> files) implements Folder {
        @Override
        public byte[] bytes(String name) {
            return Optional.ofNullable(files.get(name))
                    .orElseThrow(() -> new InputException(Location.of(name), "The specimen has no such file."))
                    .getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public String label(String name) {
            return name;
        }
    }
}
