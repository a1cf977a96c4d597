package org.loopwright.ui.diagram.internal.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.PlantFormat;
import org.loopwright.base.Folder;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Note;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;

/**
 * An entry of the palette.
 *
 * @param prototype copied for each use
 * @param files the equations that it brings along, by name
 */
public record Part(String category, String title, String help, Named prototype, Map<String, String> files) {
    private static final String PLANT = "Plant";

    /** Complete settings, rows and equations for the types whose parameters alone do not make a working block. */
    private static final Folder STARTERS = Folder.inBundle(Part.class, "starters");

    public static List<Part> of(Library library) {
        List<Part> parts = new ArrayList<>();
        parts.add(source(
                "Constant", "source", "A set point or any other value; give it a schedule to make it change", "0"));
        parts.add(source("Step", "step", "A schedule that steps from one value to another", "0, 1min: 1"));
        List<Block> starters =
                LoopFile.read(STARTERS.bytes("starters.loop"), "starters.loop").getBlocks();
        library.controllers().stream()
                .sorted(Comparator.comparing(type -> !type.id().equals("pid")))
                .forEach(type -> parts.add(controller(type, starters)));
        Compartment blank = LoopFactory.eINSTANCE.createCompartment();
        blank.setName("process");
        parts.add(new Part(PLANT, "New compartment", "A compartment with equations of your own", blank, Map.of()));
        library.formats().forEach(format -> parts.add(file(format)));
        Stream.concat(
                        library.compartments().stream()
                                .map(type -> compartment(type.id(), type.symbol(), type.description())),
                        library.plants().stream()
                                .map(type -> compartment(type.id(), type.symbol(), type.description())))
                .sorted(Comparator.comparing(part -> !part.category.equals(PLANT)))
                .forEach(parts::add);
        Note note = LoopFactory.eINSTANCE.createNote();
        note.setDescription("Note");
        parts.add(new Part("Drawing", "Note", "Text on the diagram", note, Map.of()));
        return parts;
    }

    private static Part file(PlantFormat format) {
        Compartment block = LoopFactory.eINSTANCE.createCompartment();
        block.setName("process");
        block.setModel("*" + format.extension());
        String title = format.extension().substring(1).toUpperCase(Locale.ROOT) + "...";
        return new Part(PLANT, title, format.description(), block, Map.of());
    }

    /** For a part that is a file of the user's: the pattern by which to choose it. */
    public Optional<String> filter() {
        return Optional.of(prototype instanceof Compartment block ? block.getModel() : "")
                .filter(model -> model.startsWith("*"));
    }

    /** The part for the file that was chosen, named after it. */
    public Part from(Path file) {
        Compartment block = LoopFactory.eINSTANCE.createCompartment();
        String name = identifier(file.getFileName().toString().replaceFirst("\\.[^.]*$", ""));
        block.setName(Character.toLowerCase(name.charAt(0)) + name.substring(1));
        block.setModel(file.toAbsolutePath().normalize().toString());
        return new Part(category, file.getFileName().toString(), help, block, Map.of());
    }

    private static Part source(String title, String name, String help, String schedule) {
        Channel channel = LoopFactory.eINSTANCE.createChannel();
        channel.setName("value");
        channel.setSchedule(schedule);
        Source source = LoopFactory.eINSTANCE.createSource();
        source.setName(name);
        source.getChannels().add(channel);
        return new Part("Sources", title, help, source, Map.of());
    }

    private static Part compartment(String id, String symbol, String description) {
        Compartment block = LoopFactory.eINSTANCE.createCompartment();
        block.setName(identifier(id));
        block.setType(id);
        block.setSymbol(symbol);
        String words = id.replace('-', ' ');
        String title = Pattern.compile("^.")
                .matcher(words)
                .replaceFirst(first -> Matcher.quoteReplacement(first.group().toUpperCase(Locale.ROOT)));
        return new Part(symbol.isEmpty() ? "Small parts" : PLANT, title, description, block, Map.of());
    }

    private static Part controller(ControllerType type, List<Block> starters) {
        Controller block = starters.stream()
                .map(Controller.class::cast)
                .filter(starter -> starter.getType().equals(type.id()))
                .findFirst()
                .orElseGet(LoopFactory.eINSTANCE::createController);
        block.setName(identifier(type.id()));
        block.setType(type.id());
        for (Parameter parameter : type.parameters()) {
            boolean numeric = parameter.kind() == Parameter.Kind.NUMBER || parameter.kind() == Parameter.Kind.INTEGER;
            if (numeric
                    && parameter.defaultValue().isEmpty()
                    && block.getSettings().stream()
                            .noneMatch(set -> set.getName().equals(parameter.name()))) {
                double start = parameter.range().clamp(parameter.unit().equals("s") ? 60 : 1);
                block.getSettings().add(setting(parameter.name(), Numbers.brief(start)));
            }
        }
        String model = block.getModel();
        return new Part(
                "Controllers",
                type.title(),
                type.description(),
                block,
                model.isEmpty() ? Map.of() : Map.of(model, STARTERS.text(model)));
    }

    static Setting setting(String name, String value) {
        Setting setting = LoopFactory.eINSTANCE.createSetting();
        setting.setName(name);
        setting.setValue(value);
        return setting;
    }

    /** {@code dead-time} becomes {@code deadTime}. */
    private static String identifier(String id) {
        String name = Pattern.compile("[^\\p{L}\\p{N}_]+([\\p{L}\\p{N}]?)")
                .matcher(id)
                .replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT));
        return Names.isIdentifier(name) ? name : "block";
    }

    public boolean matches(String search) {
        String text = (title + " " + help + " " + category + " " + prototype.getName()).toLowerCase(Locale.ROOT);
        return Stream.of(search.toLowerCase(Locale.ROOT).split("\\s+")).allMatch(text::contains);
    }
}
