package org.loopwright.ui.editors;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.loopwright.api.Reading;
import org.loopwright.charts.Points;

/**
 * Values from outside the workbench, such as a plant's. While it is open, the diagram and the trends show it and no
 * simulation, so that the two are never taken for each other. Any thread may call it. Once it is closed, calls do nothing.
 *
 * @noimplement Methods may be added.
 */
public interface Feed {
    /**
     * A value in its port's unit.
     *
     * @param age when it is handed over. It goes on ageing, so the values of a feed that falls silent turn grey by themselves
     * @param lifetime the age from which it is grey
     */
    record Value(Reading reading, Duration age, Duration lifetime) {
        public boolean isStale() {
            return age.compareTo(lifetime) >= 0;
        }
    }

    /**
     * A word or two on a block, such as "shadow".
     *
     * @param help shown when the mouse rests on the block
     */
    record Badge(String text, Tone tone, String help) {
        public enum Tone {
            NEUTRAL,
            GOOD,
            WARNING,
            ERROR
        }
    }

    /**
     * Replaces what the diagram shows.
     *
     * @param values by {@code block.port} of an output, and by {@code block.port.flow} for a stream
     * @param badges by the name of the block
     */
    void show(Map<String, Value> values, Map<String, Badge> badges);

    /**
     * Adds a row to the trends.
     *
     * @param seconds loop time, from 0 on. A row before the newest is left out
     * @param values one for each column; NaN is a gap
     */
    void record(double seconds, double[] values);

    /** Replaces the limits that are drawn with a column. */
    void limits(String signal, List<Double> limits);

    /** Replaces what a controller expects of a column. */
    void plan(String signal, Points plan);

    /** Gives the diagram and the trends back to the simulations, and forgets the rows. Closing the loop does too. */
    void close();
}
