package org.loopwright.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Explanation;
import org.loopwright.api.Reading;
import org.loopwright.api.Trajectory;

/**
 * An instant of a run, after the controllers due then have acted. It is valid only while the watcher is called.
 *
 * @noimplement Loopwright gives it to you, and may add methods.
 */
public interface Moment {
    /** Loop time in seconds. */
    double time();

    /** One value for each column. */
    double[] values();

    /** What a controller expects of a column from its last sample on, in the column's unit. */
    Optional<Trajectory> plan(int column);

    /** The last sample of each controller that explains itself. */
    List<Sample> samples();

    /** How each controller stands, by its name. */
    Map<String, Activity> activities();

    /**
     * @param failure why it is in its fallback; empty if it is not
     * @param safetyMode whether it is in control in place of the level above
     * @param ports by their full names: the inputs as it gets them, with any fault, and the outputs in force
     */
    record Activity(boolean active, String failure, boolean safetyMode, Map<String, Reading> ports) {}

    /** Only those taken at this very instant. */
    default List<Sample> newSamples() {
        return samples().stream().filter(sample -> sample.time() == time()).toList();
    }

    /**
     * @param solveSeconds how long it took on the wall clock
     * @param failure why nothing of it was sent
     */
    record Sample(String block, double time, double solveSeconds, Optional<String> failure, Explanation explanation) {}
}
