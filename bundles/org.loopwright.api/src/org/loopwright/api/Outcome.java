package org.loopwright.api;

import java.util.Optional;

/** How a sample ended. */
public final class Outcome {
    public static final Outcome OK = new Outcome(Optional.empty());

    /** For a controller that gave up since {@link Cycle#expired()} was true. */
    public static final Outcome EXPIRED = failed("it used up its time budget");

    private final Optional<String> failure;

    private Outcome(Optional<String> failure) {
        this.failure = failure;
    }

    /** @param reason a clause that names the cause, such as "the measurement is unusable" */
    public static Outcome failed(String reason) {
        return new Outcome(Optional.of(reason));
    }

    public Optional<String> failure() {
        return failure;
    }
}
