package org.loopwright.ui.history.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.history.History;
import org.loopwright.history.Place;
import org.loopwright.ui.operate.internal.Target;

/** One node's history, through the node or in its store. Its reads are not for the UI thread. */
final class Archive {
    private final String title;
    private final List<Supplier<History>> nodes;
    private final Optional<Target> target;

    /** @param nodes this one, and then the others of its loop */
    private Archive(String title, List<Supplier<History>> nodes, Optional<Target> target) {
        this.title = title;
        this.nodes = nodes;
        this.target = target;
    }

    /** @param histories by the names of the target's nodes */
    static List<Archive> of(Target target, Map<String, Supplier<History>> histories) {
        List<Archive> archives = new ArrayList<>();
        histories.forEach((name, own) -> archives.add(new Archive(
                target.name() + (histories.size() > 1 ? ": " + name : ""),
                Stream.concat(Stream.of(own), histories.values().stream())
                        .distinct()
                        .toList(),
                Optional.of(target))));
        return archives;
    }

    /**
     * One for each node that records there.
     *
     * @param where a SQLite file, a node's data folder or a JDBC URL
     */
    static List<Archive> open(String where) {
        Place store = where.contains("://") || where.startsWith("jdbc:") ? Place.server(where, "") : file(where);
        List<String> names = History.nodes(store);
        if (names.isEmpty()) {
            throw new InputException("No node has recorded in " + store + " yet. Start one with it.");
        }
        return names.stream()
                .map(name -> new Archive(
                        store.file()
                                .map(file -> file.getParent().getFileName() + "/" + file.getFileName())
                                .orElse(name + " in " + store),
                        List.of(() -> new History(new Place(store.file(), store.url(), name))),
                        Optional.empty()))
                .toList();
    }

    private static Place file(String where) {
        Path path;
        try {
            path = Path.of(where).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw new InputException(Names.quote(where) + " is not a file name. Correct it.");
        }
        Place place = Files.isDirectory(path) ? Place.in(path) : new Place(Optional.of(path), "", "");
        if (!Files.isRegularFile(place.file().orElseThrow())) {
            throw new InputException("There is no file " + place + ". Choose the history.db in a node's data folder.");
        }
        return place;
    }

    String title() {
        return title;
    }

    /** The plant through whose node it is read. */
    Optional<Target> target() {
        return target;
    }

    <T> T read(Function<History, T> work) {
        try (History history = nodes.get(0).get()) {
            return work.apply(history);
        }
    }

    /** With the histories of all the loop's nodes that answer, this one first. */
    <T> T readAll(Function<List<History>, T> work) {
        return read(own -> work.apply(Stream.concat(
                        Stream.of(own),
                        nodes.stream().skip(1).map(Supplier::get).filter(Archive::answers))
                .toList()));
    }

    private static boolean answers(History history) {
        try {
            return history.newest() > 0;
        } catch (InputException e) {
            return false; // What comes of it says which controllers and signals were missing.
        }
    }
}
