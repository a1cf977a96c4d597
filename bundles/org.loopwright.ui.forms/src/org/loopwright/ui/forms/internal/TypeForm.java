package org.loopwright.ui.forms.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.loopwright.api.Configuration;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Field;
import org.loopwright.equations.EquationFunction;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.ui.Background;
import org.loopwright.ui.Cause;
import org.loopwright.ui.editors.ModelFiles;
import org.loopwright.ui.editors.OpenLoop;

/** The sections that the form of a compartment or a controller is put together from. */
final class TypeForm {
    private static final String UNCERTAINTY = ".uncertainty";
    private static final ExecutorService READER = Background.worker("Model names");

    private final OpenLoop document;
    private final ConfiguredBlock block;
    private final Values values;
    private final Form form;
    /** The settings that the sections above have shown in this refresh. */
    private final Set<String> shown = new HashSet<>();

    private ModelNames names = ModelNames.NONE;
    private Map<String, String> read = Map.of();
    /** Until the model is first read, a setting's section is unknown, and a field would jump while it is typed in. */
    private boolean known;

    private Optional<ModelFiles.Place> placeRead = Optional.empty();
    private Optional<Cause> wanted = Optional.empty();

    TypeForm(Composite parent, OpenLoop loop, ConfiguredBlock block) {
        document = loop;
        this.block = block;
        values = new Values(loop);
        form = new Form(parent, loop);
        known = document.models()
                .placeOf(block)
                .map(document.models()::filesOf)
                .orElse(Map.of())
                .isEmpty();
        form.follow(shown::clear);
        form.follow(this::readModel);
    }

    Form form() {
        return form;
    }

    void reveal(Element owner, String field) {
        if (!form.reveal(owner, field) && !known) {
            wanted = Optional.of(new Cause(owner, field));
        }
    }

    ModelNames names() {
        return names;
    }

    Optional<ControllerType> type() {
        return document.library().controllers().stream()
                .filter(type -> block instanceof Controller && type.id().equals(block.getType()))
                .findFirst();
    }

    List<Parameter> parameters() {
        return type().map(ControllerType::parameters).orElse(List.of());
    }

    private void readModel() {
        Optional<ModelFiles.Place> place = document.models().placeOf(block);
        Map<String, String> texts = place.map(document.models()::filesOf).orElse(Map.of());
        if (!texts.equals(read)) {
            read = texts;
            Display display = Objects.requireNonNull(form.panel().getDisplay());
            List<EquationFunction> functions = document.library().functions();
            Optional<Folder> folder = place.map(document.models()::folder);
            READER.execute(() -> {
                ModelNames found = folder.map(
                                in -> ModelNames.read(in, place.orElseThrow().file(), functions))
                        .orElse(ModelNames.NONE);
                Background.post(display, () -> {
                    // Equations that are half typed keep their fields.
                    names = found.equals(ModelNames.NONE) && place.equals(placeRead) ? names : found;
                    placeRead = place;
                    known = true;
                    form.refresh();
                    Optional<Cause> cause =
                            wanted.filter(waiting -> !form.panel().isDisposed());
                    wanted = Optional.empty();
                    cause.ifPresent(waiting -> form.reveal(waiting.owner(), waiting.field()));
                });
            });
        }
    }

    private void settings(String title, Supplier<List<Property>> properties) {
        form.fields(
                title,
                () -> properties.get().stream()
                        .filter(property -> shown.add(property.name()))
                        .toList());
    }

    /** The choice of a model file, and the way to its equations. Left out for a type that takes none. */
    void model() {
        form.fields("", () -> takesModel() ? List.of(modelField()) : List.of());
        Composite buttons = Widgets.panel(form.panel(), 3);
        ModelFiles models = document.models();
        Button open = Widgets.button(
                buttons, document, "Equations", "Show the block's equations", button -> models.open(block));
        Button create = Widgets.button(
                buttons,
                document,
                "New model",
                "Start new equations for this block",
                button -> edit(models.newModel(block)));
        Button copy = Widgets.button(
                buttons,
                document,
                "Make editable copy",
                "Give this block its own copy of the library's equations",
                button -> edit(models.editableCopy((Compartment) block)));
        form.follow(() -> {
            Optional<ModelFiles.Place> place = models.placeOf(block);
            Widgets.include(open, place.isPresent());
            Widgets.include(
                    create, takesModel() && place.isEmpty() && block.getModel().isEmpty());
            Widgets.include(copy, place.flatMap(ModelFiles.Place::type).isPresent());
            Widgets.include(buttons, takesModel() || place.isPresent());
        });
    }

    private void edit(Command newEquations) {
        document.execute(newEquations);
        document.models().open(block);
    }

    private boolean takesModel() {
        return !block.getModel().isEmpty()
                || block.getType().isEmpty()
                || type().filter(ControllerType::takesModel).isPresent();
    }

    private Property modelField() {
        ModelFiles models = document.models();
        Property model = values.attribute(
                        block,
                        Literals.CONFIGURED_BLOCK__MODEL,
                        "",
                        "The .mo file that holds its equations" + (block instanceof Compartment ? ", or an FMU," : ",")
                                + " beside the loop")
                .hinting("choose or create one")
                .completing(models::names);
        for (String file : models.names()) {
            model.offering(file, () -> model.set(document, file));
        }
        for (Block other : document.loop().getBlocks()) {
            if (other instanceof Compartment original
                    && original != block
                    && models.placeOf(original).isPresent()) {
                model.offering(
                        "A copy of the equations of " + other.getName(),
                        () -> document.execute(models.copyModel(block, original)));
            }
        }
        return model.offering("A new model", () -> edit(models.newModel(block)))
                .offering("A file...", this::chooseFile);
    }

    private void chooseFile() {
        FileDialog dialog = new FileDialog(form.panel().getShell(), SWT.OPEN);
        dialog.setText("Choose a Model");
        dialog.setFilterExtensions(new String[] {block instanceof Compartment ? "*.mo;*.fmu" : "*.mo", "*"});
        document.project()
                .file()
                .ifPresent(file ->
                        dialog.setFilterPath(file.toAbsolutePath().getParent().toString()));
        String chosen = dialog.open();
        if (chosen != null) {
            try {
                document.execute(document.models().use(block, Path.of(chosen)));
            } catch (InputException e) {
                MessageDialog.openError(
                        dialog.getParent(),
                        "The model cannot be read",
                        LegacyActionTools.escapeMnemonics(e.getMessage()));
            }
        }
    }

    /** Those of the type's parameters that are wanted here and not shown above. */
    void parameters(String title, Predicate<String> wanted) {
        settings(
                title,
                () -> parameters().stream()
                        .filter(parameter -> wanted.test(parameter.name()))
                        .map(parameter -> values.setting(block, parameter).completing(() -> words(parameter)))
                        .toList());
    }

    private List<String> words(Parameter parameter) {
        if (parameter.name().equals(Configuration.PLANT.name())) {
            return blocks(Compartment.class);
        }
        return parameter.kind() == Parameter.Kind.TEXT ? vocabulary() : List.of();
    }

    private List<String> blocks(Class<? extends Block> kind) {
        return document.loop().getBlocks().stream()
                .filter(other -> kind.isInstance(other) && other != block)
                .map(Block::getName)
                .toList();
    }

    /** What an expression or a row may name: the model's variables and parameters, or else the ports of its compartments. */
    List<String> vocabulary() {
        List<String> plant = Names.split(Values.text(block, Configuration.PLANT.name()));
        return Stream.of(
                        names.variables().stream(),
                        names.settings().stream().map(Field::name).filter(name -> !name.contains(".")),
                        values.signalNames().stream()
                                .filter(name -> plant.contains(name.substring(0, name.indexOf('.')))))
                .flatMap(Function.identity())
                .toList();
    }

    /** Every table of the type, and any other that the block has rows in. */
    List<Table> tables() {
        Map<String, Table> tables = new LinkedHashMap<>();
        type().ifPresent(type -> type.tables().forEach(table -> tables.put(table.name(), table)));
        block.getRows().forEach(row -> tables.putIfAbsent(row.getTable(), new Table(row.getTable(), "", List.of())));
        return List.copyOf(tables.values());
    }

    RowListing rows(Table table) {
        return new RowListing(document, block, table, this::vocabulary);
    }

    /** The model's values, the outputs' limits, the unwired inputs, and whatever else is set. */
    void rest() {
        onceKnown(block instanceof Controller ? "Parameters of the model" : "Parameters", () -> modelValues(false));
        onceKnown("Start values", () -> modelValues(true));
        onceKnown("Output settings", () -> described(field -> field.name().contains(".")));
        onceKnown("Unwired inputs", this::unwiredInputs);
        onceKnown("More", () -> {
            List<Property> more =
                    new ArrayList<>(described(field -> !field.name().contains(".")));
            more.addAll(values.others(block, shown));
            more.add(another());
            return more;
        });
    }

    private void onceKnown(String title, Supplier<List<Property>> properties) {
        settings(title, () -> known ? properties.get() : List.of());
    }

    private List<Field> outlined() {
        return document.outline(block).map(BlockOutline::settings).orElse(List.of());
    }

    /** While the block is broken, the outline may tell of a model that it no longer has. */
    private List<Property> described(Predicate<Field> wanted) {
        return outlined().stream()
                .filter(wanted)
                .map(field -> values.setting(block, field)
                        .completing(() -> field.name().equals("fallback") ? blocks(Controller.class) : List.of()))
                .toList();
    }

    private List<Property> modelValues(boolean starts) {
        List<Property> lines = new ArrayList<>();
        // The outline has ranges that follow this block's settings.
        Map<String, Field> checked = new HashMap<>();
        outlined().forEach(field -> checked.put(field.name(), field));
        List<Field> declared =
                names.settings().isEmpty() && block instanceof Compartment ? outlined() : names.settings();
        for (Field field : declared) {
            if (field.name().endsWith(".start") == starts) {
                Property value = values.setting(block, checked.getOrDefault(field.name(), field));
                lines.add(value);
                String doubt = field.name() + UNCERTAINTY;
                if (!Values.text(block, doubt).isEmpty()) {
                    String help = "How far " + field.name()
                            + " may be off, either way: a share such as 20 %, or an amount in its unit";
                    lines.add(values.setting(block, Property.field(doubt, "", "", help))
                            .labelled("   \u00b1 uncertainty"));
                } else if (!starts
                        && field.choices().isEmpty()
                        && document.models().placeOf(block).isPresent()) {
                    value.offering("Mark as uncertain", () -> {
                        document.execute(values.set(block, doubt, "10 %"));
                        form.reveal(block, doubt);
                    });
                }
            }
        }
        return lines;
    }

    /** A setting gives such an input a constant value. */
    private List<Property> unwiredInputs() {
        Set<String> wired = document.loop().getWires().stream()
                .map(wire -> wire.getTo().replaceFirst("\\[.*", ""))
                .collect(Collectors.toSet());
        return document.outline(block).stream()
                .flatMap(outline -> outline.inputs().stream())
                .filter(port -> port.carries() == BlockOutline.Carries.SIGNAL
                        && !wired.contains(block.getName() + "." + port.name()))
                .map(port -> values.setting(block, Property.field(port.name(), port.unit(), "", port.help()))
                        .hinting(port.optional() ? "optional" : "wire it, or give a value"))
                .toList();
    }

    private Property another() {
        Field field = Property.field("add a setting", "", "", "One that has no field above, such as k[2] = 3");
        return new Property(block, field, "", Optional.of(text -> {
                    String[] parts = text.split("=", 2);
                    if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
                        throw new InputException(Names.quote(text) + " is incomplete. Write name = value.");
                    }
                    return values.set(block, parts[0].strip(), parts[1].strip());
                }))
                .hinting("name = value");
    }
}
