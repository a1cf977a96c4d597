package org.loopwright.ui;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.common.command.IdentityCommand;
import org.eclipse.emf.common.command.UnexecutableCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.loopwright.api.CompartmentType;
import org.loopwright.base.Folder;
import org.loopwright.base.Location;
import org.loopwright.equations.Language;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.ui.editors.ModelFiles;
import org.loopwright.ui.internal.files.Overlay;

/** The model files of a document. */
final class LoopModels implements ModelFiles {

    private static final String TEMPLATE = """
        model %1$s "A first-order process"
          parameter Real gain(unit = "1") = 1 "Change of y for a change of u";
          parameter Real tau(unit = "s", min = 0.001) = 60 "Time constant";
          input Real u(unit = "1") = 0;
          output Real y(unit = "1", start = 0);
        equation
          der(y) = (gain * u - y) / tau;
        end %1$s;
        """;

    private final LoopDocument document;
    private final Map<String, List<Map.Entry<String, String>>> readable = new HashMap<>();
    private Optional<Place> wanted = Optional.empty();

    LoopModels(LoopDocument document) {
        this.document = document;
    }

    private Overlay overlay() {
        return document.storage().overlay();
    }

    @Override
    public List<String> names() {
        return List.copyOf(overlay().usedBy(document.loop()));
    }

    @Override
    public Optional<String> text(String name) {
        return Overlay.find(overlay(), name);
    }

    @Override
    public Optional<String> text(Place place) {
        return Overlay.find(folder(place.type()), place.file());
    }

    @Override
    public String label(Place place) {
        return folder(place.type()).label(place.file());
    }

    @Override
    public Folder folder(Place place) {
        return place.type().isPresent() ? folder(place.type()) : overlay().frozen();
    }

    @Override
    public Map<String, String> filesOf(Place place) {
        return Overlay.filesOf(folder(place.type()), place.file());
    }

    @Override
    public Command use(ConfiguredBlock block, Path file) {
        Folder folder = Folder.onDisk(file.resolveSibling(""));
        String name = file.getFileName().toString();
        boolean isCode = document.library().format(name).isPresent();
        byte[] content = folder.bytes(name);
        if (!isCode) {
            folder.text(name);
        }
        return document.storage()
                .origin()
                .map(origin -> origin.toAbsolutePath().normalize().getParent())
                .filter(file::startsWith)
                .<Command>map(home -> new SetCommand(
                        document.domain(),
                        block,
                        Literals.CONFIGURED_BLOCK__MODEL,
                        Overlay.key(home.relativize(file).toString())))
                .orElseGet(() -> isCode
                        ? new SetCommand(
                                document.domain(),
                                block,
                                Literals.CONFIGURED_BLOCK__MODEL,
                                overlay().bring(name, content))
                        : place("Copy equations", block, Overlay.filesOf(folder, name), true));
    }

    private Folder folder(Optional<CompartmentType> type) {
        return Objects.requireNonNull(type.map(CompartmentType::folder).orElse(overlay()));
    }

    @Override
    public Command edit(String name, String text) {
        return new TextEdit(document, readable, name, text);
    }

    @Override
    public Command newCompartment(Compartment compartment) {
        return newModel(compartment);
    }

    @Override
    public Command newModel(ConfiguredBlock block) {
        String name = block.getName().matches("[A-Za-z]\\w*") ? block.getName() : "process";
        String stem = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        stem += Language.TYPES.contains(stem) ? "Model" : "";
        String free = stem;
        for (int number = 2; text(free + ".mo").isPresent(); number++) {
            free = stem + number;
        }
        return place("New equations", block, Map.of(free + ".mo", TEMPLATE.formatted(free)), false);
    }

    @Override
    public Command editableCopy(Compartment compartment) {
        CompoundCommand copy = new CompoundCommand("Make an editable copy");
        copy.append(copyModel(compartment, compartment));
        type(compartment)
                .filter(type -> compartment.getSymbol().isEmpty())
                .ifPresent(type -> copy.append(
                        new SetCommand(document.domain(), compartment, Literals.COMPARTMENT__SYMBOL, type.symbol())));
        return copy;
    }

    @Override
    public Command copyModel(ConfiguredBlock block, ConfiguredBlock original) {
        Map<String, String> files = placeOf(original).map(this::filesOf).orElse(Map.of());
        return files.isEmpty()
                ? Objects.requireNonNull(UnexecutableCommand.INSTANCE)
                : place("Copy equations", block, files, false);
    }

    @Override
    public Map<String, String> filesOf(ConfiguredBlock block) {
        return Overlay.filesOf(overlay(), block.getModel());
    }

    @Override
    public Command adopt(ConfiguredBlock block, Map<String, String> files) {
        String model = Overlay.key(block.getModel());
        String main = files.get(model);
        if (main == null || files.equals(filesOf(block))) {
            return new IdentityCommand();
        }
        Map<String, String> ordered = new LinkedHashMap<>(Map.of(model, main));
        ordered.putAll(files);
        return place("Paste equations", block, ordered, true);
    }

    /** Models are found and imported by their files' names, so files whose names are taken go to a folder of their own. */
    private Command place(String label, ConfiguredBlock block, Map<String, String> files, boolean share) {
        Map<String, String> bare = new LinkedHashMap<>();
        files.forEach((name, text) -> bare.put(Overlay.key(name).replaceFirst(".*/", ""), text));
        String main = bare.keySet().iterator().next();
        String own = block.getName().matches("\\w+") ? block.getName() : "copy";
        // The place is chosen when the command runs, after others of the same paste have taken theirs.
        return new CompoundCommand(label) {
            @Override
            protected boolean prepare() {
                return true;
            }

            @Override
            public void execute() {
                String folder = "";
                for (int number = 1;
                        !fits(folder, bare) || !share && text(folder + main).isPresent();
                        number++) {
                    folder = own + (number == 1 ? "" : number) + "/";
                }
                for (Map.Entry<String, String> file : bare.entrySet()) {
                    appendAndExecute(edit(folder + file.getKey(), file.getValue()));
                }
                appendAndExecute(
                        new SetCommand(document.domain(), block, Literals.CONFIGURED_BLOCK__MODEL, folder + main));
                if (block instanceof Compartment) {
                    appendAndExecute(new SetCommand(document.domain(), block, Literals.CONFIGURED_BLOCK__TYPE, ""));
                }
            }
        };
    }

    private boolean fits(String folder, Map<String, String> files) {
        return files.entrySet().stream()
                .allMatch(file -> text(folder + file.getKey())
                        .map(file.getValue()::equals)
                        .orElse(true));
    }

    private Optional<CompartmentType> type(ConfiguredBlock block) {
        return document.library().compartments().stream()
                .filter(type -> block instanceof Compartment && type.id().equals(block.getType()))
                .findFirst();
    }

    @Override
    public Optional<Place> placeOf(ConfiguredBlock block) {
        if (document.library().format(block.getModel()).isPresent()) {
            return Optional.empty();
        }
        return block.getModel().isEmpty()
                ? type(block).map(type -> new Place(Optional.of(type), type.file(), 0, 0))
                : Optional.of(new Place(Optional.empty(), Overlay.key(block.getModel()), 0, 0));
    }

    /** The place that a problem names, if it is in one of the loop's own model files. */
    Optional<Place> placeOf(Location location) {
        return names().stream()
                .filter(name -> overlay().label(name).equals(location.file()))
                .findFirst()
                .map(name -> new Place(Optional.empty(), name, location.line(), location.column()));
    }

    @Override
    public void open(ConfiguredBlock block) {
        placeOf(block).ifPresent(place -> {
            document.select(block);
            open(place);
        });
    }

    void open(Place place) {
        document.commitTyping();
        wanted = Optional.of(place);
        document.fire(LoopDocument.Change.EQUATIONS);
    }

    @Override
    public Optional<Place> wanted() {
        return wanted;
    }
}
