package org.loopwright.base;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The user's input is wrong. It is shown as its problems, never as a stack trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    public InputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public InputException(Location location, String message) {
        this(List.of(Problem.error(location, message)));
    }

    /** For code that does not know where the text came from; a caller adds that with {@link #at}. */
    public InputException(String message) {
        this(Location.NONE, message);
    }

    /** Runs {@code work}, and gives the problems it raises this place unless they have one. */
    public static <T> T at(Location location, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.within("", location);
        }
    }

    public InputException within(String block, Location location) {
        return new InputException(
                problems.stream().map(p -> p.within(block, location)).toList());
    }

    public List<Problem> problems() {
        return problems;
    }
}
