package org.loopwright.engine.live;

import java.util.List;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;

/**
 * What one node tells the others.
 *
 * @param time its loop time in nanoseconds
 */
public record Bulletin(long time, List<Bulletin.Entry> controllers) {
    /** @param saturations for each input, what the controller could not follow */
    public record Entry(Status status, List<Output> outputs, List<Saturation> saturations) {}

    /** @param starts when each step of its plan begins, in seconds; empty without a plan */
    public record Output(double value, Reading.Quality quality, double[] starts, double[] steps) {}
}
