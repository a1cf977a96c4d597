package org.loopwright.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.api.Example;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.TextFiles;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Setting;
import org.loopwright.tables.DataReference;

/**
 * A loop, and the folder that holds its model and data files.
 *
 * @param label how messages name the file
 * @param file where the loop can be saved; empty for an example and for a lone model file
 */
public record Project(Loop loop, Folder folder, String label, Optional<Path> file) {
    /**
     * Opens a .loop file, a lone model file or an example. A file wins over an example of the same name.
     *
     * @throws InputException if there is none, or the file is no loop
     */
    public static Project open(String pathOrExample, Library library) {
        Path path;
        try {
            path = Path.of(pathOrExample);
        } catch (InvalidPathException e) {
            throw new InputException(Names.quote(pathOrExample) + " is not a file name. Correct it.");
        }
        Optional<Example> example = library.example(pathOrExample);
        if (example.isPresent() && !Files.isRegularFile(path)) {
            Folder folder = example.get().folder();
            String name = pathOrExample + ".loop";
            return new Project(
                    LoopFile.read(folder.bytes(name), folder.label(name)),
                    folder,
                    folder.label(name),
                    Optional.empty());
        }
        if (!Files.exists(path) && !pathOrExample.matches(".*[./\\\\].*") || pathOrExample.isEmpty()) {
            List<String> names = library.examples().stream().map(Example::name).toList();
            throw new InputException("There is no file or example " + Names.quote(pathOrExample) + ". "
                    + Names.suggest(pathOrExample, names));
        }
        byte[] bytes = TextFiles.bytes(path);
        Folder folder = Folder.onDisk(Objects.requireNonNullElse(path.getParent(), Path.of("")));
        return isModel(pathOrExample) || library.format(pathOrExample).isPresent()
                ? new Project(around(path.getFileName().toString()), folder, pathOrExample, Optional.empty())
                : new Project(LoopFile.read(bytes, pathOrExample), folder, pathOrExample, Optional.of(path));
    }

    /** Whether this is a lone model file, whose names have no block in front. */
    public boolean isLoneModel() {
        String name = label.replaceFirst("(?s).*[/\\\\]", "");
        return file.isEmpty() && (isModel(label) || !name.isEmpty() && models().anyMatch(name::equals));
    }

    private Stream<String> models() {
        return loop.getBlocks().stream()
                .filter(Compartment.class::isInstance)
                .map(block -> ((Compartment) block).getModel());
    }

    /**
     * The model files that hold code, as far as they can be read.
     *
     * @hidden
     */
    public List<PlantFile> plantFiles(Library library) {
        return models().filter(name -> library.format(name).isPresent() && isReadable(name))
                .distinct()
                .map(name -> PlantFile.of(folder.label(name), folder.bytes(name)))
                .toList();
    }

    /**
     * Writes the loop, over any file of that name, and copies the {@link #files} it uses beside it.
     *
     * @throws InputException before anything is written, if that would replace a different file
     */
    public Project saveAs(Path loopFile) throws IOException {
        Path directory = Objects.requireNonNullElse(loopFile.getParent(), Path.of(""));
        Map<Path, byte[]> copies = new LinkedHashMap<>();
        for (String name : files()) {
            Path target = directory.resolve(name.replace('\\', '/'));
            byte[] bytes = folder.bytes(name);
            if (Files.exists(target) && !Arrays.equals(bytes, TextFiles.bytes(target))) {
                throw new InputException(
                        Location.of(target.toString()),
                        "A different file of this name is there already. Choose another folder, or move that file away.");
            }
            if (!Files.exists(target)) {
                if (!target.toAbsolutePath()
                        .normalize()
                        .startsWith(directory.toAbsolutePath().normalize())) {
                    throw new InputException("The file " + name + " lies outside the loop's folder and is not copied."
                            + " Move it beside the loop, or copy it to " + target.normalize() + ".");
                }
                copies.put(target, bytes);
            }
        }
        for (Map.Entry<Path, byte[]> copy : copies.entrySet()) {
            Files.createDirectories(copy.getKey().toAbsolutePath().getParent());
            AtomicFile.write(copy.getKey(), copy.getValue());
        }
        LoopFile.save(loop, loopFile);
        return new Project(loop, Folder.onDisk(directory), loopFile.toString(), Optional.of(loopFile));
    }

    /** Every file in {@link #folder} that the loop needs under any scenario, as far as it can be read: models and data. */
    public Set<String> files() {
        Set<String> names = new LinkedHashSet<>();
        for (Block block : loop.getBlocks()) {
            if (block instanceof ConfiguredBlock configured
                    && !configured.getModel().isEmpty()) {
                names.addAll(ModelFile.filesOf(folder, configured.getModel()));
            }
        }
        names.addAll(dataFiles());
        return names;
    }

    /** Those of the {@link #files} from which schedules are read. */
    public Set<String> dataFiles() {
        Set<String> names = new LinkedHashSet<>();
        loop.eAllContents().forEachRemaining(element -> {
            String text = element instanceof Channel channel
                    ? channel.getSchedule()
                    : element instanceof Setting setting ? setting.getValue() : "";
            DataReference.parse(text).ifPresent(reference -> names.add(reference.file()));
        });
        names.removeIf(name -> !isReadable(name));
        return names;
    }

    /**
     * Where the data files lie that the loop, or one of these values of the command line, names.
     *
     * @hidden
     */
    public List<Path> dataPaths(Stream<String> values) {
        Stream<Path> own = file.stream()
                .flatMap(
                        loopFile -> dataFiles().stream().map(name -> loopFile.resolveSibling(name.replace('\\', '/'))));
        return Stream.concat(own, DataReference.existing(values).stream()).toList();
    }

    private boolean isReadable(String name) {
        try {
            folder.bytes(name);
            return true;
        } catch (InputException e) {
            return false; // Checking the loop reports it.
        }
    }

    private static boolean isModel(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".mo");
    }

    private static Loop around(String modelFile) {
        String stem = modelFile.substring(0, modelFile.lastIndexOf('.'));
        Compartment compartment = LoopFactory.eINSTANCE.createCompartment();
        compartment.setName(Names.isIdentifier(stem) ? stem : "plant");
        compartment.setModel(modelFile);
        Loop loop = LoopFactory.eINSTANCE.createLoop();
        loop.setName(stem);
        loop.getBlocks().add(compartment);
        return loop;
    }
}
