package org.loopwright.engine.internal.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.PlantFormat;
import org.loopwright.api.PlantType;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.base.guard.Contributed;
import org.loopwright.engine.Library;
import org.loopwright.engine.PlantFile;
import org.loopwright.engine.Project;
import org.loopwright.engine.internal.cycle.Schedule;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.tables.DataColumn;
import org.loopwright.tables.DataReference;
import org.loopwright.tables.PlantData;

/** What every assembly of one loop shares: its files, read once, and the contributed types. */
public final class Workshop {
    private final Project project;
    private final Library library;
    private final Folder callers;
    private final Map<List<Object>, ModelFile> files = new HashMap<>();
    private final Map<List<Object>, PlantData> data = new HashMap<>();
    private final Map<String, Code> code = new HashMap<>();
    private @Nullable Assembly drawn;

    /** A model file that holds code, and the plant that it describes. */
    record Code(PlantFile file, PlantType type) {}

    public Workshop(Project project, Library library) {
        this(project, library, Folder.onDisk(Path.of("")));
    }

    /** @param callers holds the data files that --set names */
    public Workshop(Project project, Library library, Folder callers) {
        this.callers = callers;
        this.project = project;
        this.library = library;
    }

    Project project() {
        return project;
    }

    Library library() {
        return library;
    }

    /** The blocks as the loop file has them, untouched by any scenario or --set. */
    Assembly drawn() {
        Assembly known = drawn;
        if (known == null) {
            known = new Assembly(this, List.of(), new Problems());
            drawn = known;
        }
        return known;
    }

    Code code(String name) {
        return code.computeIfAbsent(name, first -> {
            PlantFormat format = library.format(name).orElseThrow();
            byte[] content = project.folder().bytes(name);
            PlantFile file = PlantFile.of(project.folder().label(name), content);
            return InputException.at(
                    Location.of(file.label()),
                    () -> new Code(
                            file,
                            Contributed.ask(
                                    "The reader of " + format.extension() + " files",
                                    List.of(format, file),
                                    () -> format.read(content))));
        });
    }

    ModelFile model(Folder folder, String name) {
        if (library.format(name).isPresent()) {
            throw new InputException(name + " holds code, and no equations, which are needed here. Give a .mo file.");
        }
        return files.computeIfAbsent(List.of(folder, name), key -> ModelFile.load(folder, name));
    }

    /** A schedule as it is written out, or from the data file that it names. --set names files from the caller's folder. */
    Schedule schedule(String text, Unit unit, Location location, Consumer<Problem> warnings) {
        Optional<DataReference> reference = DataReference.parse(text);
        if (reference.isEmpty()) {
            return InputException.at(location, () -> Schedule.parse(text, unit));
        }
        DataReference named = reference.get();
        Folder folder = location.file().startsWith("--set") ? callers : project.folder();
        return InputException.at(location, () -> {
            PlantData read = Objects.requireNonNull(
                    data.computeIfAbsent(List.of(folder, named.file(), named.options()), key -> named.read(folder)));
            DataColumn column = read.column(named.column()).in(unit);
            read.warnings().forEach(warnings);
            column.warnings().forEach(warnings);
            return Schedule.of(read.seconds(), column.held());
        });
    }

    static <T> T type(String id, List<T> installed, Function<T, String> idOf) {
        List<String> ids = installed.stream().map(idOf).toList();
        if (!ids.contains(id)) {
            // A third party's id is its bundle's name and one more word, so the file tells what to install.
            String remedy = id.matches("[\\w-]++(\\.[\\w-]++){2,20}")
                            && Names.nearest(id, ids).isEmpty()
                    ? "Put its bundle, by the type's name " + id.substring(0, id.lastIndexOf('.'))
                            + ", among the drop-ins. 'loopwright list' shows where, and why one was not loaded."
                    : "Install the bundle that contributes it, or correct the name. " + Names.suggest(id, ids);
            throw new InputException("The type " + Names.quote(id) + " is not installed. " + remedy);
        }
        return installed.get(ids.indexOf(id));
    }
}
