package org.loopwright.study;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Where the runs of a study are done. */
public interface Spread extends AutoCloseable {
    /**
     * Does each case, and returns when all are done or {@code stop} says so. A tuning calls it many times with one job.
     *
     * @param done takes the outcomes as they arrive, in any order and on any thread; one that comes twice counts once
     * @throws InputException if the job cannot be run there
     * @throws IOException if it cannot go on
     */
    void run(Job job, List<Case> cases, Consumer<Outcome> done, BooleanSupplier stop) throws IOException;

    /** Releases what it has kept between calls. */
    @Override
    default void close() {}
}
