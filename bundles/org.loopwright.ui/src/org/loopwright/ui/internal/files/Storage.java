package org.loopwright.ui.internal.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.TextFiles;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Compartment;

/** Where an open loop is kept, and what is known to be there. Nothing that someone else wrote is replaced unasked. */
public final class Storage {
    private static final String UNTITLED = "untitled";
    private static final Folder NOWHERE = new Folder() {
        @Override
        public byte[] bytes(String name) {
            throw new InputException(
                    Location.of(name), "There is no such file. Check the name, or save the loop beside that file.");
        }

        @Override
        public String label(String name) {
            return name;
        }
    };

    private Project project;
    private Overlay overlay;
    /** The loop's file when it was last read or written; empty if it is known to be gone. */
    private byte[] stored;

    public Storage(Project opened) {
        overlay = new Overlay(opened.folder());
        project = new Project(opened.loop(), overlay, opened.label(), opened.file());
        stored = LoopFile.write(opened.loop());
    }

    /** An empty loop that has no folder yet. */
    public static Project untitled(int number) {
        String name = UNTITLED + (number == 1 ? "" : number);
        String text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<loop format=\"" + LoopFile.FORMAT + "\" name=\""
                + name + "\">\n</loop>\n";
        return new Project(LoopFile.read(text.getBytes(StandardCharsets.UTF_8), name), NOWHERE, name, Optional.empty());
    }

    public Project project() {
        return project;
    }

    public Overlay overlay() {
        return overlay;
    }

    private boolean isUntitled() {
        return project.file().isEmpty() && project.label().matches(UNTITLED + "\\d*");
    }

    /** The file that was opened: the loop's, or a lone model. */
    public Optional<Path> origin() {
        return project.isLoneModel() ? Optional.of(Path.of(project.label())) : project.file();
    }

    /** Where Save writes without asking. A lone model can be saved as long as only its equations were edited. */
    public Optional<Path> home() {
        return origin().filter(file -> !project.isLoneModel() || Arrays.equals(stored, LoopFile.write(project.loop())));
    }

    private boolean isHome(Path file) {
        return origin().equals(Optional.of(file));
    }

    private static Path beside(Path file, String name) {
        return file.resolveSibling(name);
    }

    private static Optional<byte[]> read(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(TextFiles.bytes(file)) : Optional.empty();
        } catch (InputException unreadable) {
            return Optional.of(new byte[0]); // It counts as changed, so it is not replaced unasked.
        }
    }

    private static boolean holds(Path file, byte[] bytes) {
        return read(file).filter(found -> Arrays.equals(found, bytes)).isPresent();
    }

    private Map<Path, byte[]> known() {
        Map<Path, byte[]> known = new LinkedHashMap<>();
        project.file().filter(file -> stored.length > 0).ifPresent(file -> known.put(file, stored));
        origin().ifPresent(file -> overlay.stored().forEach((name, bytes) -> known.put(beside(file, name), bytes)));
        return known;
    }

    /** Lists the files that were changed or deleted by someone else. The answer may be asked for on any thread. */
    public Supplier<List<Path>> changedOnDisk() {
        Map<Path, byte[]> known = known();
        return () -> known.entrySet().stream()
                .filter(file -> !holds(file.getKey(), file.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Takes note of what is on disk now, so that the next save replaces it with what the workbench has. */
    public void keepMine() {
        project.file().ifPresent(file -> stored = read(file).orElse(new byte[0]));
        changedModels().forEach((name, now) -> {
            overlay.put(name, Overlay.find(overlay, name));
            now.ifPresentOrElse(
                    bytes -> overlay.stored().put(name, bytes),
                    () -> overlay.stored().remove(name));
        });
    }

    public boolean hasEditsInChangedModels() {
        return changedModels().keySet().stream()
                .anyMatch(name ->
                        !Arrays.equals(overlay.bytes(name), overlay.stored().get(name)));
    }

    /** Drops what the workbench has of the models that changed on disk, so that they are read again. */
    public void takeChangedModels() {
        for (String name : changedModels().keySet()) {
            overlay.put(name, Optional.empty());
            overlay.stored().remove(name);
        }
    }

    /** The models that changed on disk, each with what is there now. */
    private Map<String, Optional<byte[]>> changedModels() {
        Map<String, Optional<byte[]>> changed = new TreeMap<>();
        origin().ifPresent(file -> overlay.stored().forEach((name, bytes) -> {
            if (!holds(beside(file, name), bytes)) {
                changed.put(name, read(beside(file, name)));
            }
        }));
        return changed;
    }

    private Set<String> used() {
        Set<String> names = overlay.usedBy(project.loop());
        project.dataFiles().forEach(name -> names.add(Overlay.key(name)));
        // Models that are code have no text, and so are not among those above.
        project.loop().getBlocks().stream()
                .filter(Compartment.class::isInstance)
                .map(block -> Overlay.key(((Compartment) block).getModel()))
                .filter(name -> !name.isEmpty() && overlay.content(name).isPresent())
                .forEach(names::add);
        return names;
    }

    /** The files that saving there would write, the loop's last. */
    private Map<Path, byte[]> plan(Path file) {
        Map<Path, byte[]> plan = new LinkedHashMap<>();
        Set<String> names = used();
        if (isHome(file)) {
            overlay.texts().keySet().stream()
                    .filter(overlay.stored()::containsKey)
                    .forEach(names::add);
        }
        for (String name : names) {
            Path target = beside(file, name);
            byte[] bytes = overlay.bytes(name);
            boolean untouched =
                    isHome(file) && Arrays.equals(bytes, overlay.stored().get(name)) && Files.exists(target);
            if (!untouched && !holds(target, bytes)) {
                if (!isHome(file)
                        && !target.toAbsolutePath()
                                .normalize()
                                .startsWith(beside(file, "").toAbsolutePath().normalize())) {
                    throw new InputException("The file " + name + " lies outside the loop's folder and is not copied."
                            + " Move it beside the loop, or copy it to " + target.normalize() + ".");
                }
                plan.put(target, bytes);
            }
        }
        byte[] loop = LoopFile.write(project.loop());
        if (!(isHome(file) && project.isLoneModel()) && !holds(file, loop)) {
            plan.put(file, loop);
        }
        return plan;
    }

    /** The files that saving there would replace although the workbench has not seen what they hold. */
    public List<Path> conflicts(Path file) {
        Map<Path, byte[]> known = isHome(file) ? known() : Map.of();
        return plan(file).keySet().stream()
                .filter(Files::exists)
                .filter(target -> Optional.ofNullable(known.get(target))
                        .filter(bytes -> holds(target, bytes))
                        .isEmpty())
                .toList();
    }

    /**
     * Writes the loop and the models that differ. No file is replaced until all have been written beside their places.
     *
     * @param allowed the {@link #conflicts} that the user has agreed to
     * @throws InputException if there are others, or a file cannot be written
     */
    public void save(Path file, List<Path> allowed) {
        String name = project.loop().getName();
        if (isUntitled() && name.matches(UNTITLED + "\\d*")) {
            project.loop().setName(file.getFileName().toString().replaceFirst("\\.loop$", ""));
        }
        Map<Path, byte[]> plan;
        try {
            conflicts(file).stream()
                    .filter(target -> !allowed.contains(target))
                    .findFirst()
                    .ifPresent(target -> {
                        throw new InputException(
                                Location.of(target.toString()),
                                "This file holds something else. Reload it, or save in another folder.");
                    });
            plan = plan(file);
            write(List.copyOf(plan.entrySet()), 0);
        } catch (InputException e) {
            project.loop().setName(name);
            throw e;
        }
        if (!isHome(file)) {
            moveTo(file);
        }
        for (String model : overlay.texts().keySet()) {
            byte[] bytes = plan.getOrDefault(beside(file, model), overlay.bytes(model));
            if (holds(beside(file, model), bytes)) {
                overlay.stored().put(model, bytes);
            }
        }
        overlay.brought().forEach((model, bytes) -> {
            if (holds(beside(file, model), bytes)) {
                overlay.stored().put(model, bytes);
                overlay.brought().remove(model);
            }
        });
        stored = LoopFile.write(project.loop());
    }

    /** Stages the files from the last to the first, and so commits them from the first to the last. */
    private static void write(List<Map.Entry<Path, byte[]>> files, int staged) {
        if (staged == files.size()) {
            return;
        }
        Map.Entry<Path, byte[]> next = files.get(files.size() - 1 - staged);
        try {
            Path folder = next.getKey().toAbsolutePath().getParent();
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (AtomicFile file = AtomicFile.create(next.getKey())) {
                file.stream().write(next.getValue());
                file.stream().flush();
                write(files, staged + 1);
                file.commit();
            }
        } catch (IOException e) {
            throw new InputException(AtomicFile.explain(next.getKey(), e));
        }
    }

    /** Models that no block uses now come along in memory, since undo may bring their blocks back. */
    private void moveTo(Path file) {
        Overlay moved = new Overlay(Folder.onDisk(beside(file, "")));
        Set<String> used = used();
        used.forEach(name -> moved.stored().put(name, overlay.bytes(name)));
        Stream.concat(overlay.stored().keySet().stream(), overlay.texts().keySet().stream())
                .filter(name -> !used.contains(name))
                .forEach(name -> moved.put(name, Overlay.find(overlay, name)));
        Stream.concat(overlay.stored().entrySet().stream(), overlay.brought().entrySet().stream())
                .filter(kept -> !used.contains(kept.getKey())
                        && Overlay.decoded(kept.getValue()).isEmpty())
                .forEach(kept -> moved.brought().put(kept.getKey(), kept.getValue()));
        overlay = moved;
        project = new Project(project.loop(), moved, file.toString(), Optional.of(file));
    }

    byte[] stored() {
        return stored;
    }

    void stored(byte[] bytes) {
        stored = bytes;
    }
}
