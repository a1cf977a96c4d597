package org.loopwright.dropins.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.loopwright.dropins.Contribution;
import org.loopwright.dropins.Contributor;
import org.loopwright.dropins.Contributor.State;
import org.osgi.framework.Bundle;

/** One file, and what has become of it. */
final class Dropin {
    private static final String LOCATION = "dropin:";

    private final Path file;
    private final List<Contribution> contributions = new CopyOnWriteArrayList<>();
    private final List<String> problems = new CopyOnWriteArrayList<>();
    private volatile Optional<Archive> archive = Optional.empty();
    private volatile State state = State.LOADED;

    Dropin(Path file) {
        this.file = file;
    }

    static boolean isOne(Bundle bundle) {
        return bundle.getLocation().startsWith(LOCATION);
    }

    Path file() {
        return file;
    }

    String location() {
        return LOCATION + file;
    }

    /** @throws InputException if it is no sound bundle */
    void read() {
        archive = Optional.of(Archive.read(file));
    }

    Archive archive() {
        return archive.orElseThrow();
    }

    boolean isLoaded() {
        return state == State.LOADED || state == State.PARTLY_LOADED;
    }

    void add(Contribution contribution) {
        contributions.add(contribution);
    }

    void refuse(String problem) {
        state = State.NOT_LOADED;
        problems.add("Not loaded. " + problem);
    }

    void loseAPart(String problem) {
        state = State.PARTLY_LOADED;
        problems.add(problem);
    }

    void leaveToTheWorkbench() {
        state = State.FOR_THE_WORKBENCH;
    }

    Contributor report() {
        return new Contributor(
                archive.map(Archive::name).orElse(file.toFile().getName()),
                archive.map(it -> it.version().toString()).orElse(""),
                Optional.of(file),
                state,
                Inventory.sorted(contributions),
                problems.stream().distinct().toList());
    }
}
