package org.loopwright.engine.internal.build;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;

/** Collects problems, so that one check can report them all. */
public final class Problems {
    private final Set<Problem> found = new LinkedHashSet<>();

    public void add(Problem problem) {
        found.add(problem);
    }

    /** Runs the work; if it raises problems, they get this block and place unless they have their own. */
    public <T> Optional<T> attempt(String block, Location location, Supplier<T> work) {
        try {
            return Optional.of(Objects.requireNonNull(work.get()));
        } catch (InputException e) {
            found.addAll(e.within(block, location).problems());
            return Optional.empty();
        }
    }

    public void check(String block, Location location, Runnable work) {
        attempt(block, location, () -> {
            work.run();
            return true;
        });
    }

    public boolean hasErrors() {
        return found.stream().anyMatch(Problem::isError);
    }

    public void throwErrors() {
        if (hasErrors()) {
            throw new InputException(found.stream().filter(Problem::isError).toList());
        }
    }

    public List<Problem> list() {
        return List.copyOf(found);
    }
}
