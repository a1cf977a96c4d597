package org.loopwright.engine.internal.build;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.equations.model.ModelFile;

/** What every assembly of one loop shares: its files, read once, and the contributed types. */
public final class Workshop {
    private final Project project;
    private final Library library;
    private final Map<List<Object>, ModelFile> files = new HashMap<>();
    private @Nullable Assembly drawn;

    public Workshop(Project project, Library library) {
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

    ModelFile model(Folder folder, String name) {
        return files.computeIfAbsent(List.of(folder, name), key -> ModelFile.load(folder, name));
    }

    static <T> T type(String id, List<T> installed, Function<T, String> idOf) {
        List<String> ids = installed.stream().map(idOf).toList();
        if (!ids.contains(id)) {
            throw new InputException("The type " + Names.quote(id)
                    + " is not installed. Install the bundle that contributes it, or correct the name. "
                    + Names.suggest(id, ids));
        }
        return installed.get(ids.indexOf(id));
    }
}
