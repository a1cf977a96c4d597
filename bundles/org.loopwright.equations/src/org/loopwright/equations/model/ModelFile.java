package org.loopwright.equations.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.equations.syntax.Definition;
import org.loopwright.equations.syntax.FileParser;
import org.loopwright.equations.syntax.Modification;

/**
 * A parsed .mo file, with the files it imports.
 *
 * @hidden
 */
public final class ModelFile {
    private final Definition root;
    private final Map<String, Definition> imported = new LinkedHashMap<>();
    private final StringBuilder source = new StringBuilder();
    private final String name;

    private ModelFile(Folder folder, String name) {
        this.name = name;
        source.append(folder.text(name));
        root = FileParser.parse(source.toString(), folder.label(name));
        String directory = name.substring(0, Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        Deque<Definition> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            Definition file = open.remove();
            List<Definition> all = withNested(file).toList();
            all.stream().flatMap(ModelFile::needs).forEach(wanted -> {
                String head = wanted.name().split("\\.")[0];
                if (all.stream().noneMatch(own -> own.name().equals(head)) && !imported.containsKey(head)) {
                    Definition loaded = loadImport(folder, directory + head + ".mo", wanted);
                    imported.put(head, loaded);
                    open.add(loaded);
                }
            });
        }
    }

    /** @throws InputException if a file is missing or its syntax is wrong */
    public static ModelFile load(Folder folder, String name) {
        return new ModelFile(folder, name);
    }

    /** The files in the folder that a model needs, as far as they can be read: a broken model can still be copied. */
    public static List<String> filesOf(Folder folder, String name) {
        Set<String> read = new LinkedHashSet<>();
        Folder watched = new Folder() {
            @Override
            public byte[] bytes(String file) {
                byte[] bytes = folder.bytes(file);
                read.add(file);
                return bytes;
            }

            @Override
            public String label(String file) {
                return folder.label(file);
            }
        };
        try {
            load(watched, name);
        } catch (InputException e) {
            return List.copyOf(read); // Checking the loop reports the error.
        }
        return List.copyOf(read);
    }

    /** The text of this file and of those it imports. */
    public String source() {
        return source.toString();
    }

    /** What its model declares itself, in order: each name with its prefix, such as "INPUT". */
    public List<Map.Entry<String, String>> declarations() {
        List<Definition> path = main();
        return path.get(path.size() - 1).declarations().stream()
                .map(declared -> Map.entry(declared.name(), declared.prefix().name()))
                .toList();
    }

    Definition root() {
        return root;
    }

    Optional<Definition> imported(String packageName) {
        return Optional.ofNullable(imported.get(packageName));
    }

    /** The path from the file down to its model: the one named like the file, or else the last. */
    List<Definition> main() {
        List<List<Definition>> models = new ArrayList<>();
        collectModels(List.of(root), models);
        if (models.isEmpty()) {
            throw new InputException(
                    root.location(), "The file holds no model. Write one as 'model Name ... end Name;'.");
        }
        return models.stream()
                .filter(path ->
                        ("/" + name).endsWith("/" + path.get(path.size() - 1).name() + ".mo"))
                .findFirst()
                .orElse(models.get(models.size() - 1));
    }

    private static void collectModels(List<Definition> path, List<List<Definition>> models) {
        for (Definition inner : path.get(path.size() - 1).definitions()) {
            List<Definition> longer =
                    Stream.concat(path.stream(), Stream.of(inner)).toList();
            if (inner.kind() == Definition.Kind.MODEL) {
                models.add(longer);
            } else if (inner.kind() == Definition.Kind.PACKAGE) {
                collectModels(longer, models);
            }
        }
    }

    private Definition loadImport(Folder folder, String file, Definition.Import wanted) {
        if (wanted.name().startsWith("Modelica.")) {
            throw new InputException(
                    wanted.location(),
                    "Importing the Modelica Standard Library is not supported. Declare what you need in this file. Modelica.Constants.pi and Modelica.Math.sin need no import.");
        }
        String text;
        try {
            text = folder.text(file);
        } catch (InputException e) {
            throw new InputException(
                    wanted.location(),
                    "This 'import' or 'extends' needs " + folder.label(file) + ". "
                            + e.problems().get(0).message());
        }
        source.append(text);
        return FileParser.parse(text, folder.label(file));
    }

    /** The model that a clause names: one in a file read so far, that of its own name first. */
    Definition base(Modification clause) {
        return Stream.concat(
                        imported(clause.name()).stream(), Stream.concat(Stream.of(root), imported.values().stream()))
                .flatMap(ModelFile::withNested)
                .filter(found ->
                        found.kind() == Definition.Kind.MODEL && found.name().equals(clause.name()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        clause.location(),
                        "'extends' names " + clause.name() + ", which is no model. Put it in " + clause.name()
                                + ".mo."));
    }

    private static Stream<Definition.Import> needs(Definition definition) {
        return Stream.concat(
                definition.imports().stream(),
                definition.bases().stream().map(base -> new Definition.Import(base.location(), base.name())));
    }

    private static Stream<Definition> withNested(Definition definition) {
        return Stream.concat(
                Stream.of(definition), definition.definitions().stream().flatMap(ModelFile::withNested));
    }
}
